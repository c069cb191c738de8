"""Processes with continuous paths, drawn on a grid of times."""
