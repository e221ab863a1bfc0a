"""The `gearbox` and `compare` commands: one search over every kind of machine, for one job."""
