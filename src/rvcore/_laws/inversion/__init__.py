"""Quantiles of laws that have only a distribution function."""
