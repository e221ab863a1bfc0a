"""Spur gears: `cyclogear pair`."""
