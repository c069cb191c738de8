"""Laws built from other laws."""
