"""Tests of a sampler against a law."""
