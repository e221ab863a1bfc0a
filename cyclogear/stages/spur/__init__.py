"""Spur stages on parallel arbors, and the plates that hold them."""
