"""A planetary gearbox's gears within the common casing, in the order in which they go together."""
