from enum import IntEnum

ADDRESSES: dict[str, int]

class Form(IntEnum):
    NOTHING = 0
    NUMBER = 1
    ARRAY = 2
    TARGET = 3
    LIST = 4
    TUPLE = 5
    TEXT = 6
    DTYPE = 7
