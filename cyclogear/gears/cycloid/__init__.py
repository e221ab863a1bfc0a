"""Cycloidal teeth, with the clock teeth and the lanterns that derive from them."""
