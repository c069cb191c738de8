"""Laws whose variates are vectors."""
