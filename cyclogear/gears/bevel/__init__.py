"""Straight bevel gears, whose teeth are true curves on a sphere about the apex."""
