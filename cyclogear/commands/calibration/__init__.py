"""Test pieces for finding a printer's fits: `cyclogear calibrate`."""
