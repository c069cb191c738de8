"""Writes the C interface's function for each method of Generator, from the methods' descriptions.

    python -m tools.c_interface

Run it after building a new RV_CALL, and then build again. Built extensions call a method by its
place in the header's list, so a new one goes at the end.
"""

import re
import textwrap
from pathlib import Path

from rvcore._c_api import described_methods

ROOT = Path(__file__).parents[1]
HEADER = ROOT / "src/rvcore/include/rvcore.h"
DECLARATIONS = ROOT / "src/rvcore/__init__.pxd"
PAGE = ROOT / "docs/c.md"

TYPES = {"d": "double", "i": "int64_t"}
MEMBERS = {"d": "real", "i": "integer"}
PLACE = re.compile(r"(Generated: [^\n]*\n).*?(^[^\n]*End of generated code)", re.S | re.M)
METHODS = described_methods()


def listed(header: str) -> list[str]:
    """The methods that have a place already."""
    definition = re.search(r'#define RVCORE_METHODS_([\s\\]*"[\w ]*")+', header)
    return "".join(re.findall(r'"(.*?)"', definition[0])).split()


def parameters(name: str) -> list[str]:
    return [f"{TYPES[letter]} {each}" for each, letter in METHODS[name][1].items()]


def c_list(names: list[str]) -> str:
    lines = "".join(f' \\\n    "{line} "' for line in textwrap.wrap(" ".join(names), 90))
    return f"#define RVCORE_METHOD_COUNT_ {len(names)}\n#define RVCORE_METHODS_{lines}\n"


def c_function(name: str, place: int, is_inlined: bool) -> str:
    result, given = METHODS[name]
    body = [f"rvcore_value_ row[{len(given)}];"] if given else []
    if is_inlined:
        attempt = f"rvcore_try_{name}_({', '.join(['rng', *given, '&x'])})"
        body += [f"{TYPES[result]} x = 0;", f"if (RVCORE_INLINED_({attempt}))", "    return x;"]
    body += [f"row[{j}].{MEMBERS[given[each]]} = {each};" for j, each in enumerate(given)]
    row = "row" if given else "NULL"
    body += [f"return rvcore_call_(rng, {place}, {row}, {int(result == 'd')}).{MEMBERS[result]};"]
    opening = f"static inline {TYPES[result]} rvcore_{name}("
    lines = wrapped(opening, ["rvcore_rng *rng", *parameters(name)], ") {")
    return lines + "".join(f"    {line}\n" for line in body) + "}\n"


def cython_declaration(name: str) -> str:
    # The C function would hide the module rvcore.random from a file that uses both.
    alias = "standard_uniform" if name == "random" else name
    opening = f'    {TYPES[METHODS[name][0]]} {alias} "rvcore_{name}"('
    return wrapped(opening, ["rng *held", *parameters(name)], ")")


def wrapped(opening: str, items: list[str], closing: str) -> str:
    pieces = [f"{item}," for item in items[:-1]] + [items[-1] + closing]
    lines = [opening + pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1]) + len(piece) < 100:
            lines[-1] += f" {piece}"
        else:
            lines.append(" " * len(opening) + piece)
    return "".join(f"{line}\n" for line in lines)


def page_table() -> str:
    rows = ["| Function | Parameters after `rng` | Result |", "| --- | --- | --- |"]
    for name, (result, _) in METHODS.items():
        given = ", ".join(f"`{each}`" for each in parameters(name))
        rows.append(f"| `rvcore_{name}` | {given} | `{TYPES[result]}` |")
    return "\n" + "\n".join(rows) + "\n\n"


def filled(path: Path, *parts: str) -> str:
    rest = iter(parts)
    return PLACE.sub(lambda place: place[1] + next(rest) + place[2], path.read_text("utf-8"))


def unformatted(code: str) -> str:
    return f"/* clang-format off */\n{code}/* clang-format on */\n"


def files() -> dict[Path, str]:
    """What each file should hold."""
    header = HEADER.read_text("utf-8")
    names = list(dict.fromkeys([*listed(header), *METHODS]))
    by_hand = PLACE.sub("", header)
    functions = "\n".join(
        c_function(name, place, f"rvcore_try_{name}_(" in by_hand)
        for place, name in enumerate(names)
    )
    return {
        HEADER: filled(HEADER, unformatted(c_list(names)), unformatted(functions)),
        DECLARATIONS: filled(DECLARATIONS, "".join(map(cython_declaration, METHODS))),
        PAGE: filled(PAGE, page_table()),
    }


if __name__ == "__main__":
    for path, text in files().items():
        if text != path.read_text("utf-8"):
            path.write_text(text, "utf-8")
