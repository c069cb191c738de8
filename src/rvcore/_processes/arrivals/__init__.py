"""Point processes on the line."""
