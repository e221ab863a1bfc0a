"""Curves, and how they become polygons."""
