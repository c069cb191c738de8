"""Puts a single draw straight into the function that asks for it.

Behind an overload, its way of raising hides from Numba's pruning of reference counts, and each draw
would pay for two atomic operations.
"""

import inspect
from collections.abc import Iterator
from types import MethodType
from typing import Any

from numba.core import ir, types
from numba.core.rewrites import register_rewrite

from rvcore._numba.calls import KINDS, PLAIN_CALLS, single_draw
from rvcore._numba.generator_type import GENERATOR, OWN_STATE, own_state
from rvcore._numba.layout import signature_of
from rvcore._numba.rewriting import FunctionPass


def _converts_plainly(kind: Any, letter: str) -> bool:
    if isinstance(kind, types.Integer):
        return letter == "d" or types.unliteral(kind) != types.uint64
    return letter == "d" and isinstance(kind, types.Float)


@register_rewrite("after-inference")
class _DrawDirectly(FunctionPass):
    def find(self) -> Iterator[Any]:
        for block, statement in self.calls():
            call = statement.value
            rng, method = self.receiver_of(call, GENERATOR)
            callee = method or getattr(self.typemap[call.func.name], "typing_key", None)
            if (method or isinstance(callee, MethodType)) and callee in PLAIN_CALLS:
                name, signature = PLAIN_CALLS[callee]
                if (given := self._parameters(call, name, signature)) is not None:
                    yield block, statement, rng, name, given

    def change(self, found: Any) -> None:
        block, statement, rng, name, given = found
        before = []
        if rng is None:
            rng = self.variable(block, OWN_STATE)
            before += self.assign(rng, own_state)
        for i, each in enumerate(given):
            if not isinstance(each, ir.Var):
                given[i] = self.variable(block, KINDS[signature_of(name)[i]])
                before.append(ir.Assign(ir.Const(each, statement.loc), given[i], statement.loc))
        kinds = types.BaseTuple.from_types([self.typemap[each.name] for each in given])
        arguments = self.variable(block, kinds)
        before.append(
            ir.Assign(ir.Expr.build_tuple(given, statement.loc), arguments, statement.loc)
        )
        draw = self.assign(statement.target, single_draw(name), rng, arguments)
        self.replace(block, statement, before + draw)
        self.drop_if_unused(statement.value.func)

    def _parameters(self, call: Any, name: str, signature: inspect.Signature) -> list[Any] | None:
        """Variables and defaults, or None unless it is one draw with numbers alone."""
        letters = signature_of(name).partition(">")[0]
        listed = list(signature.parameters.values())[: len(letters)]
        bound = signature.bind(*call.args, **dict(call.kws)).arguments
        if not bound.keys() <= {each.name for each in listed}:
            return None
        given = [bound.get(each.name, each.default) for each in listed]
        if name == "integers" and given[1] is None:
            given = [0, given[0]]
        for each, letter in zip(given, letters, strict=True):
            if isinstance(each, ir.Var) and not _converts_plainly(self.typemap[each.name], letter):
                return None
        return given
