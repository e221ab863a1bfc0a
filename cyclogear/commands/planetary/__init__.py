"""A planetary gearbox with a fixed ring: `cyclogear mechanism planetary`."""
