"""The cycloidal stage: lobed discs on eccentrics, inside a ring of pins."""
