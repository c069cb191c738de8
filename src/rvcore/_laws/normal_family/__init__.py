"""The normal law, and those made from it or shaped like it."""
