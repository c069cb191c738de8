"""Parameters for an `Elements` row, from one positive number or an array of them."""

import numpy as np


def whole(a):
    return np.ceil(a).astype(np.int64)


def share(a):
    return a / (10 + a)


def three_weights(a):
    return np.stack(np.broadcast_arrays(a, 10, 1 / a), axis=-1)
