"""The gamma law, and laws made from gamma variates."""
