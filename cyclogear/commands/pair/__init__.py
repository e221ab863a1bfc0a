"""Two gears that mesh: `cyclogear pair`."""
