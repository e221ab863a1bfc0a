"""Design files: designs kept as TOML, and built in batches."""

FORMAT_VERSION = 2
