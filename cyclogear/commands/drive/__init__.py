"""The cycloidal reducer: `cyclogear cycloid-drive`."""
