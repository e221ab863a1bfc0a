"""A gear train for any ratio, as a whole machine: `cyclogear train`."""
