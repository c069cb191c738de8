"""What the passes over Numba's typed code share."""

from collections.abc import Callable, Iterator
from typing import Any

from numba.core import analysis, ir, ir_utils, types
from numba.core.rewrites import Rewrite


def is_built_from(
    item: Any, is_wanted: Callable[[Any], bool], seen: set[int] | None = None
) -> bool:
    """Whether a Numba type is a wanted one, or holds one: in a list, a jitclass, and so on."""
    seen = set() if seen is None else seen
    if isinstance(item, types.Type) and id(item) not in seen:
        if is_wanted(item):
            return True
        seen.add(id(item))
        item = vars(item)
    if isinstance(item, dict):
        item = list(item.values())
    return isinstance(item, list | tuple) and any(is_built_from(e, is_wanted, seen) for e in item)


def names_used(statement: Any) -> set[str]:
    if isinstance(statement, ir.Del):
        return set()
    if isinstance(statement, ir.Assign):
        value = statement.value
        used = value.list_vars() if isinstance(value, ir.Expr) else [value]
    else:
        used = statement.list_vars()
    return {each.name for each in used if isinstance(each, ir.Var)}


class FunctionPass(Rewrite):
    """Numba offers every function that it compiles, a block at a time. This takes it whole."""

    def __init__(self, state: Any) -> None:
        super().__init__(state)
        self.state, self.blocks, self.typemap = state, state.func_ir.blocks, state.typemap
        self._is_due = True

    def find(self) -> Iterator[Any]:
        raise NotImplementedError

    def change(self, found: Any) -> None:
        raise NotImplementedError

    def match(self, func_ir: Any, block: Any, typemap: Any, calltypes: Any) -> bool:
        self._found = list(self.find()) if self._is_due else []
        self._is_due, self._block = False, block
        return bool(self._found)

    def apply(self) -> Any:
        for found in self._found:
            self.change(found)
        self.state.func_ir._definitions = ir_utils.build_definitions(self.blocks)
        return self._block

    def calls(self) -> Iterator[tuple[Any, Any]]:
        """Each call whose arguments are listed, and its block."""
        for block in self.blocks.values():
            for statement in block.find_insts(ir.Assign):
                if getattr(statement.value, "op", None) == "call" and not statement.value.vararg:
                    yield block, statement

    def receiver_of(self, call: Any, kind: Any) -> tuple[Any, str]:
        """The variable and the method's name, for a call such as ``rng.normal()``."""
        if getattr(self.typemap[call.func.name], "this", None) == kind:
            definitions = self.state.func_ir._definitions[call.func.name]
            # A method that was put by for later has a name of the user's.
            is_temporary = call.func.name.startswith("$") and len(definitions) == 1
            if is_temporary and getattr(definitions[0], "op", None) == "getattr":
                return definitions[0].value, definitions[0].attr
        return None, ""

    def replace(self, block: Any, statement: Any, statements: list[Any]) -> None:
        place = next(i for i, each in enumerate(block.body) if each is statement)
        block.body[place : place + 1] = statements

    def drop_if_unused(self, method: Any) -> None:
        """A bound method holds a reference to its object."""
        blocks = self.blocks.values()
        if not any(method.name in names_used(each) for block in blocks for each in block.body):
            for block in blocks:
                for each in list(block.find_insts(ir.Assign)):
                    if each.target.name == method.name:
                        self.replace(block, each, [])

    def live_on_entry(self) -> dict[int, set[str]]:
        """By block."""
        graph = analysis.compute_cfg_from_blocks(self.blocks)
        found = analysis.compute_use_defs(self.blocks)
        live: dict[int, set[str]]
        live = analysis.compute_live_map(graph, self.blocks, found.usemap, found.defmap)
        return live

    def variable(self, near: Any, kind: Any) -> Any:
        variable = near.scope.redefine(ir_utils.mk_unique_var("$rvcore"), near.loc)
        self.typemap[variable.name] = kind
        return variable

    def assign(self, target: Any, function: Any, *args: Any, **keywords: Any) -> list[Any]:
        """The typed statements of ``target = function(*args, **keywords)``."""
        context, loc = self.state.typingctx, target.loc
        context.refresh()
        kind = context.resolve_value_type(function)
        callee = self.variable(target, kind)
        call = ir.Expr.call(callee, list(args), list(keywords.items()), loc)
        self.state.calltypes[call] = kind.get_call_type(
            context,
            tuple(self.typemap[each.name] for each in args),
            {name: self.typemap[each.name] for name, each in keywords.items()},
        )
        return [
            ir.Assign(ir.Global(function.__name__, function, loc), callee, loc),
            ir.Assign(call, target, loc),
        ]
