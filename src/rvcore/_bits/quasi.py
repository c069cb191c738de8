"""SciPy's quasi-Monte Carlo engines as sources of words."""

import math
import sys
from typing import Any

import numpy as np

from rvcore._arguments.caller import warn_caller
from rvcore._driver.reader import Reader

Shape = tuple[int, ...]


def is_qmc_engine(rng: object) -> bool:
    # No program can hold one without having imported SciPy.
    stats = sys.modules.get("scipy.stats")
    return stats is not None and isinstance(rng, stats.qmc.QMCEngine)


def reader_of_points(
    engine: Any, shape: Shape, width: int, unit: str, used: int, batch_shape: Shape = ()
) -> Reader:
    """Words for an array of variates, from a point for each of its rows.

    A variate has `width` coordinates, one for each `unit`, and reads the first `used` of them.
    """
    count = 0 if 0 in batch_shape else _count_points(engine, shape, width, unit, batch_shape)
    points = np.asarray(engine.random(count) if count else np.empty((0, engine.d)), np.float64)
    if points.shape != (count, engine.d):
        raise ValueError(f"rng must give {count} points when asked to, got shape {points.shape}")
    if points.size and not 0 <= points.min() <= points.max() <= 1:
        raise ValueError(
            f"rng must give points in the unit cube, got some from {points.min()} to {points.max()}"
        )
    # Imported late, as every program imports this module.
    from rvcore._bits.replay import Replay

    levels = points.reshape(math.prod(shape), width)[:, :used]
    return Reader(Replay(np.minimum(levels, 1 - 2**-53).ravel()))


def _count_points(engine: Any, shape: Shape, width: int, unit: str, batch_shape: Shape) -> int:
    """The last axes of `shape` lie within a point, and the first ones count the points.

    Points are even only as a run: every fourth Sobol point, say, lies in one quarter. So a column
    or an element that took every fourth would have the wrong distribution.
    """
    first = 0 if len(batch_shape) == len(shape) else 1
    dimensions = {width * math.prod(shape[k:]): k for k in range(first, len(shape) + 1)}
    whole = width * math.prod(shape[first:])
    if engine.d not in dimensions:
        columns = " of each column" if whole != width else ""
        raise ValueError(
            f"rng must be a QMC engine with d={whole}, one for each {unit}{columns}, "
            f"got d={engine.d}"
        )
    axes = dimensions[engine.d]
    lengths = shape[:axes]
    differ = math.prod(((1,) * (len(shape) - len(batch_shape)) + batch_shape)[:axes]) > 1
    remedy = f"pass an engine with d={whole}, which gives a point to each row"
    if sum(length > 1 for length in lengths) > 1:
        problem = (
            f"rng is a QMC engine with d={engine.d}, whose points would be dealt out across the "
            f"columns of shape {shape}, so that no column has the right distribution; {remedy}"
        )
        if differ:
            raise ValueError(problem)
        warn_caller(f"{problem}, or draw a flat array")
    elif differ and engine.num_generated:
        raise ValueError(
            f"rng is a QMC engine with d={engine.d} that has been used, and a point for each "
            f"element would give each the wrong distribution over the calls; {remedy}"
        )
    return math.prod(lengths)
