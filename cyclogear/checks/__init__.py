"""Checks that any design can run on its finished parts."""
