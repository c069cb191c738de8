ADDRESSES: dict[str, int]
SHARED: str
LOCAL_BYTES: int
