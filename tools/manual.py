"""Runs the manual's code. As a program, it rewrites the output, pictures and tables of its pages.

    python -m tools.manual [PAGE ...]

A ``text`` block straight after a ``python`` block holds what that prints. A picture in pictures/
that comes next is the figure that it draws. A table from manual_tables.py stands between
``<!-- table: NAME -->`` and ``<!-- end -->``.
"""

import contextlib
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import rvcore as rv
from tools import gallery
from tools.manual_tables import TABLES

ROOT = Path(__file__).parents[1]
PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/*.md")])
EXAMPLE = re.compile(
    r"^```python\n(?P<code>.*?)^```\n"
    r"(?:\n```text\n(?P<output>.*?)^```\n)?"
    r"(?:\n!\[[^]]*\]\((?P<picture>pictures/[\w.-]+)\))?",
    re.MULTILINE | re.DOTALL,
)
TABLE = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def with_tables(text: str) -> str:
    return TABLE.sub(lambda place: f"{place[1]}\n{TABLES[place[2]]()}\n{place[3]}", text)


def run(text: str) -> Iterator[tuple[re.Match[str], str]]:
    """Each example of a page, and what it prints. They share their names."""
    names = {"rv": rv, "np": np, "__name__": "manual"}
    for example in EXAMPLE.finditer(text):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(example["code"], names)
        yield example, "".join(f"{line.rstrip()}\n" for line in printed.getvalue().splitlines())


def refresh(page: Path) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"figure.figsize": (7, 3.2), "figure.constrained_layout.use": True})
    plt.rcParams.update({"axes.spines.top": False, "axes.spines.right": False})
    text, pieces, done = with_tables(page.read_text(encoding="utf-8")), [], 0
    for example, printed in run(text):
        if example["output"] is not None:
            pieces += [text[done : example.start("output")], printed]
            done = example.end("output")
        if example["picture"]:
            plt.savefig(page.parent / example["picture"], dpi=110, metadata={"Software": None})
        plt.close("all")
    page.write_text("".join(pieces) + text[done:], encoding="utf-8")


if __name__ == "__main__":
    for group in gallery.stale():
        gallery.draw_picture(group)
    for name in sys.argv[1:] or PAGES:
        refresh(Path(name))
