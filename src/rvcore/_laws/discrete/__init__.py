"""Named laws on the integers."""
