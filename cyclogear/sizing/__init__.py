"""One policy for every kind of machine: the lightest candidate that does its duty, or else the strongest."""
