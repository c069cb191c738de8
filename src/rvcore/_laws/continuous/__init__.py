"""Named laws with a density."""
