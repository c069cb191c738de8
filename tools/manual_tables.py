"""The manual's tables of distributions, from their descriptions and their rows in tests/table."""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import rvcore as rv
from rvcore._driver.dispatch import call_names
from rvcore._fitting.fit import FOR_COUNTS, FOR_REALS
from tests.support.listings import Remarks, Translation
from tests.support.named import NAMED, own_rows
from tests.support.rows import Call, Law
from tests.table import rows_of
from tools.gallery import GALLERY


def table(*rows: Iterable[str]) -> str:
    """The first row has the titles."""
    titles, *others = [[cell.replace("|", r"\|") for cell in row] for row in rows]
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *others))


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def remarks_on(cls: type) -> Remarks:
    return next(iter(own_rows(cls, Remarks)), Remarks(cls))


def parameters_of(function: Callable[..., Any], without: Iterable[str]) -> str:
    given = inspect.signature(function).parameters.values()
    kept = [each.replace(annotation=each.empty) for each in given if each.name not in without]
    return str(inspect.Signature(kept))[1:-1].replace("'", '"')


def inverts_by_table(cls: Any) -> bool:
    if "inversion" not in cls.methods:
        return False
    # A class whose parameters are lists has no description, and no formula for its quantile.
    described = getattr(cls, "_description", None)
    return not described or described.methods["inversion"].export == described.curve


def class_cell(cls: type) -> str:
    remarks = remarks_on(cls)
    parameters = remarks.parameters or parameters_of(cls, ["method"])
    cell = f"`{cls.__name__}({parameters})`" + " †" * inverts_by_table(cls)
    return f"{cell}, {remarks.values}" if remarks.values else cell


def methods_cell(cls: Any) -> str:
    """The table's rows lie on both sides of each switch, so they meet every default."""
    rows, notes = own_rows(cls, Law), remarks_on(cls).methods
    defaults = {row.build().method for row in rows}
    approximate = {method for row in rows for method in row.approximate}

    def shown(method: str) -> str:
        name = f"**`{method}`**" if method in defaults else f"`{method}`"
        return f"{name} ({notes[method]})" if method in notes else name

    others = [method for method in cls.methods if method not in {*defaults, "inversion"}]
    exact = [method for method in cls.methods if method in defaults]
    exact += [method for method in others if method not in approximate]
    rough = [method for method in others if method in approximate]
    return "; approximate: ".join(", ".join(map(shown, each)) for each in (exact, rough) if each)


def laws(discrete: bool) -> str:
    chosen = [cls for cls in NAMED if hasattr(own_rows(cls, Law)[0].build(), "pmf") == discrete]
    return table(("class", "methods"), *((class_cell(cls), methods_cell(cls)) for cls in chosen))


def method_ranges() -> str:
    methods = defaultdict(list)
    for described in (cls._description for cls in NAMED if hasattr(cls, "_description")):
        for method in described.methods.values():
            if needs := "; ".join(map(in_words, method.limits)):
                methods[described.name, needs].append(method.name)
    rows = ((f"`{name}`", listed(each), needs) for (name, needs), each in methods.items())
    return table(("class", "method", "needs"), *rows)


def in_words(limit: Any) -> str:
    is_phrase = limit.name.startswith("the ")
    return f"{limit.name if is_phrase else listed([limit.name])} is {limit.allowed}"


def from_scipy() -> str:
    rows = ((f"`{theirs}`", f"`{ours}`") for theirs, ours in sorted(rows_of(Translation)))
    return table(("`scipy.stats`", "rvcore"), *rows)


def candidates() -> str:
    return table(
        ("data", "default candidates"),
        ("All whole numbers", listed(FOR_COUNTS)),
        ("Other numbers", listed(FOR_REALS)),
    )


def fitting_notes() -> str:
    names = defaultdict(list)
    for cls in NAMED:
        for note in remarks_on(cls).fitting:
            names[note].append(cls.__name__)
    widest_first = sorted(names, key=lambda note: -len(names[note]))
    return table(("distribution", "note"), *((listed(names[note]), note) for note in widest_first))


def generator_methods() -> str:
    classes = {row.method: [cls.__name__] for cls in NAMED for row in own_rows(cls, Call)}
    methods = defaultdict(list)
    for name in sorted({*call_names()} & {*dir(rv.Generator)}):
        methods[listed(classes.get(name, [])) or "None"].append(name)
    rows = sorted(methods, key=lambda cell: cell == "None")
    return table(("method", "class"), *((listed(methods[cell]), cell) for cell in rows))


def pictured(group: str) -> str:
    return listed(row.cls.__name__ for row in GALLERY[group]) + "\n"


TABLES: dict[str, Callable[[], str]] = {
    "continuous": partial(laws, discrete=False),
    "discrete": partial(laws, discrete=True),
    "method_ranges": method_ranges,
    "from_scipy": from_scipy,
    "candidates": candidates,
    "fitting_notes": fitting_notes,
    "generator_methods": generator_methods,
    **{f"gallery_{group}": partial(pictured, group) for group in GALLERY},
}
