"""A user's function of one number, which may take arrays, take only floats, or be compiled."""

import contextlib
import math
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.mistakes import require_function
from rvcore._driver.function import NativeFunction, call_compiled, capsule_contents

_TO_INTEGERS = (int, round, math.floor, math.ceil, math.trunc)
# Ctrl-C waits for a call of compiled code to return, so a slow function gets few points at a time.
_SECONDS_A_CALL = 0.05
_FIRST_BLOCK, _LONGEST_BLOCK = 128, 2**14


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """A function may warn of the extreme points that it is tried at."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        yield


class Pace:
    """Cuts vectors into blocks that a function gets through soon enough for Ctrl-C."""

    def __init__(self) -> None:
        self._block = _FIRST_BLOCK

    def blocks(self, x: NDArray[Any]) -> Iterator[NDArray[Any]]:
        """It times what the caller does with each."""
        while len(x):
            block, x = x[: self._block], x[self._block :]
            start = time.perf_counter()
            yield block
            fitting = len(block) * _SECONDS_A_CALL / max(time.perf_counter() - start, 1e-9)
            if fitting < len(block) or len(block) >= self._block:
                self._block = int(min(max(fitting, 16), _LONGEST_BLOCK))


class UserFunction:
    """`probes` are a few points, more than one, at which the function is tried to learn its kind.

    Their dtype, int64 or float64, is that of all later points. The images are float64, unless
    `keeps_integers` and the function gives integers.
    """

    def __init__(
        self, name: str, function: Any, probes: NDArray[Any], *, keeps_integers: bool = False
    ) -> None:
        self.name, self._function = name, function
        self._pace = Pace()
        self._integer_in = probes.dtype.kind == "i"
        self._compiled = _compiled_parts(name, function)
        if not self._compiled:
            require_function(name, function, "a function of one number")
        images = None if self._compiled else array_images(function, probes)
        self.takes_arrays = images is not None
        self.is_fast = self.takes_arrays or bool(self._compiled)
        # Compiled code, Numba's included, may crash where Python would raise an IndexError.
        self.is_unchecked = bool(self._compiled) or hasattr(function, "py_func")
        if not keeps_integers or self._compiled:
            self.integer = False
        elif images is not None:
            self.integer = images.dtype.kind in "biu"
        else:
            # max(0, x) returns an int at some points only, so floats in must give floats out.
            self.integer = function in _TO_INTEGERS or (
                self._integer_in and self._one_by_one(probes, lenient=False).dtype.kind in "biu"
            )

    def __call__(self, x: NDArray[Any], *, lenient: bool = False) -> NDArray[Any]:
        """The images of a vector. With `lenient`, NaN and arithmetic errors give NaN."""
        if len(x) <= _FIRST_BLOCK or not self.is_fast:
            return self._images(x, lenient)
        parts = [self._images(block, lenient) for block in self._pace.blocks(x)]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _images(self, x: NDArray[Any], lenient: bool) -> NDArray[Any]:
        if self._compiled:
            images = np.array(x, np.float64, order="C")
            call_compiled(*self._compiled, images)
        elif self.takes_arrays:
            with np.errstate(all="ignore"):
                images = np.asarray(self._function(x.copy()))
        else:
            images = self._one_by_one(x, lenient)
        return checked_images(self.name, x, images, integer=self.integer, lenient=lenient)

    def overflows_at(self, x: float) -> bool:
        """Whether a step of its formula does, as far as the processor's flags tell."""
        seen = []

        def evaluate(_: object) -> None:
            if self._compiled:
                call_compiled(*self._compiled, np.array([x], np.float64))
            else:
                _forgiving(self._function)(np.array([x]) if self.takes_arrays else x)

        # As a ufunc, it has NumPy read the flags that code other than NumPy's leaves raised.
        with np.errstate(all="ignore", over="call", call=lambda kind, _: seen.append(kind)):
            np.frompyfunc(evaluate, 1, 1)(0)
        return bool(seen)

    def with_wider_floats(self, x: float) -> float:
        """Its image in long doubles, which on most machines reach 1e4932. NaN if it takes none."""
        takes_them = self.takes_arrays and not self.is_unchecked
        images = array_images(self._function, np.full(2, x, np.longdouble)) if takes_them else None
        return math.nan if images is None else float(images[0])

    def _one_by_one(self, x: NDArray[Any], lenient: bool) -> NDArray[Any]:
        function = _forgiving(self._function) if lenient else self._function
        with np.errstate(all="ignore"):
            images = list(map(function, x.tolist()))
        try:
            return np.array(images)
        except ValueError:
            raise TypeError(f"{self.name} must return one number for each point") from None

    def native(self) -> NativeFunction:
        """For a kernel's argument of kind ``f``."""
        native = NativeFunction(lambda x, _: self(x), self._integer_in, self.integer)
        if self._compiled:
            native.call_directly(self.name, *self._compiled)
        return native


def checked_images(
    name: str, x: NDArray[Any], images: NDArray[Any], *, integer: bool, lenient: bool = False
) -> NDArray[Any]:
    """What a user's function gave for the vector `x`, as int64 or float64."""
    if images.shape != x.shape:
        raise ValueError(f"{name} must return shape {x.shape} like its input, got {images.shape}")
    if images.dtype == object and all(hasattr(image, "__float__") for image in images):
        images = images.astype(np.float64)
    if images.dtype.kind not in "biuf":
        raise TypeError(f"{name} must return real numbers, got {images.item(0)!r}")
    if integer:
        if images.dtype.kind == "f":
            raise TypeError(f"{name} returned integers at first and then floats; return floats")
        return images.astype(np.int64, copy=False)
    if not lenient and (missing := np.isnan(images)).any():
        raise ValueError(f"{name} must return a number, got nan at {x[missing].item(0)!r}")
    return images.astype(np.float64, copy=False)


def array_images(
    function: Callable[..., Any], probes: NDArray[Any], *others: object
) -> NDArray[Any] | None:
    """None unless the function takes the array, and gives one value for each of its points."""
    with quietly():
        try:
            images = np.asarray(function(probes.copy(), *others))
        except Exception:
            # If arrays are not the cause, the call with one float raises it again.
            return None
    return images if images.shape == probes.shape else None


def _forgiving(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def image(x: float) -> Any:
        try:
            return function(x)
        except (OverflowError, ZeroDivisionError):
            return math.nan
        except ValueError as error:
            if "domain error" in str(error) or str(error).startswith("expected a "):
                return math.nan
            raise

    return image


def _compiled_parts(name: str, function: Any) -> tuple[int, int | None] | None:
    """The address of a compiled function, and of its data if it takes any."""
    wanted = f"{name} must have the signature double (double)"
    scipy, ctypes = sys.modules.get("scipy"), sys.modules.get("ctypes")
    if scipy and isinstance(function, scipy.LowLevelCallable):
        if function.signature not in ("double (double)", "double (double, void *)"):
            raise TypeError(f"{wanted} or double (double, void *), got {function.signature}")
        address, data = capsule_contents(tuple.__getitem__(function, 0))
        return address, data if "void" in function.signature else None
    pointer = getattr(function, "ctypes", function)  # numba.cfunc
    if not (ctypes and isinstance(pointer, ctypes._CFuncPtr)):
        return None
    if (pointer.restype, *(pointer.argtypes or ())) != (ctypes.c_double, ctypes.c_double):
        raise TypeError(f"{wanted}: set restype and argtypes to c_double")
    return ctypes.cast(pointer, ctypes.c_void_p).value, None
