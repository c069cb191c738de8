"""Builds a distribution or a process from the plain data of to_dict.py."""

from __future__ import annotations

import difflib
import inspect
import math
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from rvcore._models.model import Model
from rvcore._models.to_dict import LABELS
from rvcore._public import HOMES, load

MOST_DEPTH = 100

_KIND_KEYS = ("distribution", "process")
_FACTORIES = ("from_quantiles",)
_INFINITIES = {"inf": math.inf, "-inf": -math.inf}
_SPARSE_KEYS = {"shape", "rows", "columns", "entries"}


def from_dict(document: Mapping[str, Any]) -> Any:
    """The distribution or process that ``to_dict`` wrote, or that a configuration file describes.

    It builds rvcore's own classes only, and evaluates no text. Dicts and lists may nest 100 deep.

    Parameters
    ----------
    document : dict
        The class's name under ``"distribution"`` or ``"process"``, and its arguments by name. An
        infinite number is ``"inf"`` or ``"-inf"``.

    Examples
    --------
    >>> rv.from_dict({"distribution": "Gamma", "shape": 2.5, "scale": 2.0})
    Gamma(shape=2.5, scale=2.0)
    >>> rv.Truncated(rv.Poisson(3), low=1).to_dict()["high"]
    'inf'
    """
    if not isinstance(document, Mapping):
        raise TypeError(f"document must be a dict, got {type(document).__name__}")
    return _build(document, "document", 1)


def _build(document: Mapping[str, Any], place: str, depth: int) -> Model:
    key = next((key for key in _KIND_KEYS if key in document), None)
    if key is None:
        raise ValueError(
            f"{place} must name a class under 'distribution' or 'process', "
            f"got the keys {list(document)}"
        )
    classes, kind = _public_classes(), document[key]
    if not isinstance(kind, str) or kind not in classes:
        raise ValueError(f"{place} names the unknown {key} {kind!r}; {_nearest(kind, classes)}")
    builder = classes[kind]
    parameters = dict(
        inspect.signature(builder if kind in _FACTORIES else builder.__init__).parameters
    )
    parameters.pop("self", None)
    # Sum takes its *terms by name too.
    named = {name: p for name, p in parameters.items() if p.kind is not p.VAR_KEYWORD}
    arguments = {name: value for name, value in document.items() if name != key}
    for name in arguments:
        if name not in named:
            raise ValueError(f"{place}: {kind} has no key {name!r}; {_nearest(name, named)}")
    for name, parameter in named.items():
        if parameter.default is parameter.empty and name not in arguments:
            raise ValueError(f"{place}: {kind} needs the key {name!r}")
    for name, value in arguments.items():
        arguments[name] = _read(value, f"{place}[{name!r}]", name in LABELS, depth + 1)
    try:
        model: Model = builder(**arguments)
    except (TypeError, ValueError) as error:
        error.add_note(f"in {place}, a {kind}")
        raise
    return model


def _read(value: Any, place: str, label: bool, depth: int) -> Any:
    if isinstance(value, str):
        return value if label else _INFINITIES.get(value, value)
    if value is None or isinstance(value, int | float | np.number | np.ndarray):
        return value
    if depth > MOST_DEPTH:
        raise ValueError(f"document must nest at most {MOST_DEPTH} deep")
    if isinstance(value, list | tuple):
        if set(map(type, value)) <= {int, float}:
            return list(value)
        return [_read(item, f"{place}[{i}]", label, depth + 1) for i, item in enumerate(value)]
    if not isinstance(value, Mapping):
        raise TypeError(f"{place} must be plain data, got {value!r}")
    match value:
        case {"tuple": list(items)} if label:
            return tuple(_read(items, place, label, depth + 1))
        case {"float": "inf" | "-inf" as text}:
            return _INFINITIES[text]
        case {"empty": list(shape), "integers": bool(whole)} if 0 in shape:
            return np.empty(shape, np.int64 if whole else np.float64)
    if value.keys() == _SPARSE_KEYS:
        return _sparse_matrix(value, place)
    return _build(value, place, depth)


def _sparse_matrix(value: Mapping[str, Any], place: str) -> Any:
    from scipy import sparse

    try:
        coordinates = (np.array(value["rows"], np.int64), np.array(value["columns"], np.int64))
        entries = np.array(value["entries"], np.float64)
        return sparse.coo_array((entries, coordinates), shape=tuple(value["shape"]))
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{place} is no sparse matrix: {error}") from None


def _public_classes() -> dict[str, Any]:
    members = {name: load(name) for name in HOMES}
    return {
        name: member
        for name, member in members.items()
        if name in _FACTORIES
        or (isinstance(member, type) and issubclass(member, Model) and hasattr(member, "methods"))
    }


def _nearest(name: object, known: Collection[str]) -> str:
    by_lower = {candidate.lower(): candidate for candidate in known}
    [match] = difflib.get_close_matches(str(name).lower(), by_lower, 1, 0)
    return f"the nearest is {by_lower[match]!r}"
