"""The parts of a casing. `CasingParts` in `whole` puts them together."""
