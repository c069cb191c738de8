"""Notes the calls that Python makes to the C exports, with their arguments as they then stood."""

import importlib
import sys
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

import rvcore as rv
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from tools import kernel_build

SIGNATURES = kernel_build.exports()
# Building a table calls one routine over and over.
MOST_CALLS_OF_A_ROUTINE = 40


@dataclass
class Call:
    name: str
    arguments: list[Any]
    # For a kernel: the same law without labels.
    kernel: Prepared | None = None
    # If not, it is only prepared, for the kernels that build on it.
    runs: bool = True


calls: list[Call] = []
# A kernel's place in `calls`.
places: dict[Prepared, int] = {}
# For each function, the bits of its result by the bits of its argument.
answers: dict[NativeFunction, dict[int, int]] = {}
_counts: Counter[str] = Counter()


def _aligned_copy(array: Any) -> Any:
    """On a cache line as in replay.c, since a routine may lay out its scratch space by address."""
    room = np.empty(array.nbytes + 64, np.uint8)
    copy = room[-room.ctypes.data % 64 :][: array.nbytes].view(array.dtype).reshape(array.shape)
    copy[...] = array
    return copy


def copied(arguments: Any) -> list[Any]:
    return [_aligned_copy(each) if isinstance(each, np.ndarray) else each for each in arguments]


def columns_among(name: str, arguments: Any) -> int:
    """A bit for each number that is given as an array."""
    lettered = zip(SIGNATURES[name], arguments, strict=True)
    numbers = [each for letter, each in lettered if letter in "di"]
    return sum(isinstance(each, np.ndarray) << i for i, each in enumerate(numbers))


def _held(arguments: Any) -> list[Any]:
    flat = [each for given in arguments for each in (given if isinstance(given, list) else [given])]
    return [each for each in flat if isinstance(each, Prepared | NativeFunction)]


def _are_known(arguments: Any) -> bool:
    """Whether a replay will have every function and kernel among them."""
    return all(each in places or each in answers for each in _held(arguments))


class _StandsForKernel(type):
    def __instancecheck__(cls, instance: object) -> bool:
        return isinstance(instance, Prepared)


class NotedKernel(metaclass=_StandsForKernel):
    def __new__(cls, name: str, *arguments: Any, labels: Any = None, **keywords: Any) -> Any:
        kernel = Prepared(name, *arguments, labels=labels, **keywords)
        # A replay has no rows to put in a kernel's output.
        if name.endswith("_by_row") or not _are_known(arguments):
            return kernel
        places[kernel] = len(calls)
        bare = kernel if labels is None else Prepared(name, *arguments, **keywords)
        # A kernel with columns must be told its rows.
        has_rows = kernel.has_rows or columns_among(name, arguments)
        calls.append(Call(name, copied(arguments), bare, runs=not has_rows))
        return kernel


def noted_run(name: str, *arguments: Any, **keywords: Any) -> Any:
    _counts[name] += 1
    if _counts[name] <= MOST_CALLS_OF_A_ROUTINE and _are_known(arguments):
        calls.append(Call(name, copied(arguments)))
    return run(name, *arguments, **keywords)


def noted_function(on_block: Any, integer_in: bool, integer_out: bool) -> NativeFunction:
    # It draws, so no table of answers can stand for it.
    if isinstance(getattr(on_block, "__self__", None), rv.Compound):
        return NativeFunction(on_block, integer_in, integer_out)

    def noting(block: Any, reader: Any) -> Any:
        given = block.view(np.uint64).tolist()
        images = np.array(on_block(block, reader), np.int64 if integer_out else np.float64)
        answers[function].update(zip(given, images.ravel().view(np.uint64).tolist(), strict=True))
        return images

    function = NativeFunction(noting, integer_in, integer_out)
    answers[function] = {}
    return function


def install() -> None:
    """Call it before the laws are imported, as some modules make a kernel as they load."""
    # Compiled modules check the real types as they load, so they come first.
    source = kernel_build.C_ROOT.parents[1]
    for path in source.rglob("*.pyx"):
        importlib.import_module(".".join(path.relative_to(source).with_suffix("").parts))
    stand_ins = {Prepared: NotedKernel, run: noted_run, NativeFunction: noted_function}
    for module in [module for name, module in sys.modules.items() if name.startswith("rvcore.")]:
        for name, value in list(vars(module).items()):
            for real, stand_in in stand_ins.items():
                if value is real:
                    setattr(module, name, stand_in)
