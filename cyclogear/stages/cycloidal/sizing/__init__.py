"""The first step: from what the user fixed to a choice of every size."""
