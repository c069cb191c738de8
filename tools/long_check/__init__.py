"""The statistical checks that are too long for CI: python -m tools.long_check --help."""
