"""Section 3 of the paper, for three players with positive values."""
