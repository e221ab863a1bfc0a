"""Involute teeth, as a standard rack cuts them."""
