"""Choosing a planetary gearbox: one stage, a stack of them, or a split ring."""
