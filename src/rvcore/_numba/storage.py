"""Puts a generator on the stack of the function that makes it, where it cannot outlive its turn.

It then needs no allocation and no lock. Any other is on the heap, and is locked for each draw.
"""

from collections.abc import Iterator
from typing import Any

from numba.core import ir, types
from numba.core.rewrites import register_rewrite
from numba.extending import intrinsic

from rvcore._drop_in.generator import default_rng
from rvcore._numba.generator_type import GENERATOR
from rvcore._numba.keyed import KEYED, default_rng_in, generator_in
from rvcore._numba.native import WORD, as_pointer
from rvcore._numba.rewriting import FunctionPass, is_built_from, names_used
from rvcore._numba.sources import LOCAL_BYTES


@intrinsic
def _stack_storage(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        with builder.goto_entry_block():
            room = builder.alloca(WORD, LOCAL_BYTES // 8)
        room.align = 32
        return as_pointer(builder, room)

    return types.voidptr(), generate


def _can_refer(kind: Any) -> bool:
    """Whether a value of that type can refer to a generator."""
    bases = types.NumPyRandomGeneratorType, types.NumPyRandomBitGeneratorType, types.PyObject
    return is_built_from(kind, lambda part: isinstance(part, bases))


def _can_keep(kind: Any) -> bool:
    """The same, but for the generator itself and its methods."""
    return _can_refer(kind) and GENERATOR not in (kind, getattr(kind, "this", None))


@register_rewrite("after-inference")
class _PutOnStack(FunctionPass):
    def find(self) -> Iterator[Any]:
        if self.state.func_ir.is_generator or GENERATOR not in self.typemap.values():
            return
        for block, statement in self.calls():
            stream, method = self.receiver_of(statement.value, KEYED)
            function = getattr(self.typemap[statement.value.func.name], "typing_key", None)
            if method == "generator" or function is default_rng:
                aliases = self._aliases_of(statement.target.name)
                if aliases and not aliases & self._live_across(block, statement):
                    yield block, statement, stream

    def change(self, found: Any) -> None:
        block, statement, stream = found
        call, storage = statement.value, self.variable(block, types.voidptr)
        maker = (generator_in, storage, stream) if stream else (default_rng_in, storage)
        made = self.assign(statement.target, *maker, *call.args, **dict(call.kws))
        self.replace(block, statement, self.assign(storage, _stack_storage) + made)

    def _aliases_of(self, name: str) -> set[str]:
        """The variables that may refer to it, or none if it may be kept anywhere else."""
        aliases, count = {name}, 0
        while len(aliases) > count:
            count = len(aliases)
            for statement in (each for block in self.blocks.values() for each in block.body):
                if aliases & (used := names_used(statement)):
                    if not isinstance(statement, ir.Assign):
                        return set()
                    target = statement.target.name
                    if any(_can_keep(self.typemap[each]) for each in (*used, target)):
                        return set()
                    if _can_refer(self.typemap[target]):
                        aliases.add(target)
        return aliases

    def _live_across(self, block: Any, statement: Any) -> set[str]:
        """What is still needed when the statement runs: an earlier turn's generator, perhaps."""
        on_entry = self.live_on_entry()
        live = {name for label in block.terminator.get_targets() for name in on_entry[label]}
        for each in reversed(block.body):
            if isinstance(each, ir.Assign):
                live.discard(each.target.name)
            live |= names_used(each)
            if each is statement:
                break
        return live
