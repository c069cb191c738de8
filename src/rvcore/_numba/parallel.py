"""Adds the calls of `failures.pyx` to each parallel loop that may draw."""

from collections.abc import Iterator
from typing import Any

from numba.core import cgutils, errors, types
from numba.core.analysis import compute_cfg_from_blocks
from numba.core.rewrites import register_rewrite
from numba.extending import intrinsic, models, register_model

from rvcore._numba import native
from rvcore._numba.generator_type import GENERATOR
from rvcore._numba.reach import may_draw
from rvcore._numba.rewriting import FunctionPass
from rvcore._numba.sources import SHARED

# Numba turns an array's comprehension into a loop over the second.
_PARALLEL_RANGES = ("prange", "internal_prange", "pndindex")


class _LoopType(types.Type):
    def __init__(self) -> None:
        super().__init__("rvcore.loop")


_LOOP = _LoopType()


@register_model(_LoopType)
class _LoopModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _LoopType) -> None:
        super().__init__(manager, kind, cgutils.intp_t)

    def from_argument(self, builder: Any, value: Any) -> Any:
        # Numba makes a function of a parallel loop's body, and calls it for each thread's share.
        if "numba_parfor_gufunc" in builder.function.name:
            native.call(None, builder, "serve_loop", cgutils.intp_t, value)
        return value


@intrinsic
def _no_loop(typing_context: Any) -> Any:
    return _LOOP(), lambda context, builder, sig, args: cgutils.intp_t(0)


@intrinsic
def _begin(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        return native.call(context, builder, "begin_loop", cgutils.intp_t)

    return _LOOP(), generate


@intrinsic
def _mention(typing_context: Any, number: Any) -> Any:
    """It costs nothing, but makes the loop's number an argument of the body."""
    return types.intp(number), lambda context, builder, sig, args: args[0]


@intrinsic
def _end(typing_context: Any, number: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        failed = native.call(context, builder, "end_loop", cgutils.intp_t, *args)
        native.raise_if(context, builder, failed)
        return failed

    return types.intp(number), generate


@register_rewrite("after-inference")
class _WatchLoops(FunctionPass):
    def find(self) -> Iterator[Any]:
        if not self.state.flags.auto_parallel.enabled:
            return
        loops = list(
            filter(self._is_parallel, compute_cfg_from_blocks(self.blocks).loops().values())
        )
        for loop in loops:
            # Numba runs an inner loop in one thread.
            if not any(loop.body < other.body for other in loops):
                statements = [each for label in loop.body for each in self.blocks[label].body]
                used = {variable.name for each in statements for variable in each.list_vars()}
                if may_draw([self.typemap.get(name) for name in used]):
                    self._refuse_sharing(loop, used)
                    yield loop

    def change(self, loop: Any) -> None:
        first, header = self.blocks[min(self.blocks)], self.blocks[loop.header]
        [before], [after] = loop.entries, loop.exits
        [body] = set(header.terminator.get_targets()) - loop.exits
        number = self.variable(header, _LOOP)
        # The block after the loop may have other ways in.
        first.body[:0] = self.assign(number, _no_loop)
        self.blocks[before].body[-1:-1] = self.assign(number, _begin)
        for label, function in (body, _mention), (after, _end):
            unused = self.variable(header, types.intp)
            self.blocks[label].body[:0] = self.assign(unused, function, number)

    def _refuse_sharing(self, loop: Any, used: set[str]) -> None:
        """One in a container may be the iteration's own, so that is checked as the loop runs."""
        for name in used & self.live_on_entry()[loop.header]:
            kind = self.typemap[name]
            if GENERATOR in (kind, getattr(kind, "this", None)):
                raise errors.UnsupportedError(SHARED, loc=self.blocks[loop.header].loc)

    def _is_parallel(self, loop: Any) -> bool:
        # Numba runs any other loop in the calling thread.
        if not len(loop.entries) == len(loop.exits) == 1:
            return False
        [before] = loop.entries
        for call in self.blocks[before].find_exprs("call"):
            function = getattr(self.typemap[call.func.name], "typing_key", None)
            if getattr(function, "__name__", None) in _PARALLEL_RANGES:
                return True
        return False
