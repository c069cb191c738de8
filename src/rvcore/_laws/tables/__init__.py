"""Laws given by a table of weights."""
