"""Laws made from observations."""
