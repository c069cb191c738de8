"""Streams, replications and parallel sampling."""
