"""Designs into files. Nothing here knows about gears."""
