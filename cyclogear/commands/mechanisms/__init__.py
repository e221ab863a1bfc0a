"""Planetary machines: `cyclogear mechanism`."""
