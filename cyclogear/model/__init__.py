"""The design: the only thing that checks and exporters see of a machine."""
