import numpy as np

class StdlibBits(np.random.BitGenerator):
    def __init__(self) -> None: ...
