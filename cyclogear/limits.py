"""The sizes past which a request is refused before the work starts. docs/limits.md lists them for users."""

TEETH = 2000
RATIO = 200
MODULE = (0.05, 100.0)
LENGTH = (0.001, 20_000.0)
RESOLUTION = (0.0005, 5.0)
CUTTER = 13.0
SPEED = 100_000
BUILDS = 2000
CUSPS = 100
TURNS = 30
MODULUS = 12
POINTS = 1_000_000
FRAMES = 1000
FRAME_POINTS = 50_000_000
DESIGNS_PER_FILE = 5000
FILE_BYTES = 1_000_000
NESTING = 8
TEXT = 200
