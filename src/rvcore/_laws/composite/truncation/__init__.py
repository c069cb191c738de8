"""How `Truncated` works: generic.py for any law, and a file for each kind that does better."""
