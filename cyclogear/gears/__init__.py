"""Meshing gears, as a library for the commands: proportions, outlines, the rolling check, bores and hubs."""
