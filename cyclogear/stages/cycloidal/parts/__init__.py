"""The second step: from the chosen sizes to parts, and the order in which they go together."""
