ADDRESSES: dict[str, int]
BUFFERED: int
BUILD: str
OFFSETS: dict[str, int]
THREAD_IN_REGISTER: bool
ZIGGURAT: dict[str, int]

def signature_of(call: str) -> str: ...
