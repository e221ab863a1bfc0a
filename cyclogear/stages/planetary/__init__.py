"""Planetary stages: one, a stack of them, or a split ring."""
