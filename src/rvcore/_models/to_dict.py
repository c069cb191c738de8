"""Distributions and processes as plain data.

This is format 1, which has no key for its version. A later format will add one.
"""

import math
import sys
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from rvcore._models.model import Model

# Their entries may be any text, so there "inf" is no number, and a tuple is no list.
LABELS = ("values", "states", "data")


def document_of(model: "Model") -> dict[str, Any]:
    kind = model._factory or type(model).__name__
    document: dict[str, Any] = {model._kind_key: kind}
    for name, value in model._arguments().items():
        document[name] = _plain(value, f"{kind}'s {name}", name in LABELS)
    return document


def _plain(value: Any, place: str, label: bool) -> Any:
    sparse = sys.modules.get("scipy.sparse")
    if hasattr(value, "_kind_key") and not isinstance(value, type):
        return document_of(value)
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biufUO":
        if not value.size and (value.ndim > 1 or value.dtype.kind == "i"):
            # An empty list has neither a shape nor a type.
            return {"empty": list(value.shape), "integers": value.dtype.kind == "i"}
        if value.dtype.kind in "biuU" or (value.dtype.kind == "f" and np.isfinite(value).all()):
            return value.tolist()
        return _plain(value.tolist(), place, label)
    if type(value) in (list, tuple):
        items = [_plain(item, place, label) for item in value]
        return {"tuple": items} if label and type(value) is tuple else items
    if type(value) is float and math.isinf(value):
        return {"float": str(value)} if label else str(value)
    if type(value) in (bool, int, float, str, type(None)) and value == value:
        return value
    if sparse and sparse.issparse(value):
        matrix = value.tocoo()
        rows, columns, entries = (part.tolist() for part in (matrix.row, matrix.col, matrix.data))
        return {"shape": list(matrix.shape), "rows": rows, "columns": columns, "entries": entries}
    raise TypeError(f"{place} cannot be written as plain data: it holds {value!r}")
