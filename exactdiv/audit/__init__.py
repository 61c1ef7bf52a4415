"""Judging somebody else's allocation: its repair, its gaps and the better trade."""
