"""Other named laws on the integers."""
