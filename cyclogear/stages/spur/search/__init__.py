"""Finding tooth counts for a ratio. Only numpy is imported here, so that a list of trains comes quickly."""
