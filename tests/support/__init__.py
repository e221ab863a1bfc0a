"""What the tests share. Nothing here uses the formulas under test."""
