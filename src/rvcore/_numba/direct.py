"""Calls a Generator's method without binding it.

A bound method holds a reference, and where Numba cannot prune that, each draw would pay for two
atomic operations.
"""

from collections.abc import Iterator
from typing import Any

from numba.core.rewrites import register_rewrite

from rvcore._numba.calls import METHODS
from rvcore._numba.generator_type import GENERATOR
from rvcore._numba.rewriting import FunctionPass


@register_rewrite("after-inference")
class _DrawDirectly(FunctionPass):
    def find(self) -> Iterator[Any]:
        for block, statement in self.calls():
            rng, name = self.receiver_of(statement.value, GENERATOR)
            if name in METHODS:
                yield block, statement, rng, METHODS[name]

    def change(self, found: Any) -> None:
        block, statement, rng, method = found
        call = statement.value
        draw = self.assign(statement.target, method, rng, *call.args, **dict(call.kws))
        self.replace(block, statement, draw)
        self.drop_if_unused(call.func)
