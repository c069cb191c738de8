"""Generators of every coefficient and table in the C sources: ``python -m tools.tables``."""
