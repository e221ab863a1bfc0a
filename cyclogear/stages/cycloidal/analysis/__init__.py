"""The third step: what the reducer can take, how it runs, and whether its parts do what was asked."""
