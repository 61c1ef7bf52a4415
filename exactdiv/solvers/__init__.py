"""The paper's walk, the same walk for any number of players, and the allocation on a final face."""
