"""Other named laws on the integers."""

__all__: list[str] = []
