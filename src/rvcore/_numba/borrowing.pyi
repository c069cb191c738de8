ADDRESSES: dict[str, int]
IN_PARALLEL: str
