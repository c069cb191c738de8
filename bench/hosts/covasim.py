"""Covasim: 60 days of COVID-19 among 20,000 agents in households, schools and workplaces.

It takes no generator. So its module of Numba functions is copied, with `rv.random.` in place of
`np.random.` in those functions alone. Version 4 has moved most of its draws to Starsim.
"""

import ast
import importlib.util
import sys
import tempfile
from contextlib import nullcontext
from pathlib import Path
from types import ModuleType
from unittest.mock import patch

import covasim as cv

from bench.hosts.compare import Model

# Numba keeps its cache beside the copy, so that must last.
FOLDER = tempfile.TemporaryDirectory()


def switched(module: ModuleType) -> dict[str, object]:
    """The module's functions that are or hold compiled code that draws, now drawing with rvcore."""
    source = Path(module.__file__).read_text(encoding="utf-8")
    lines, names = source.splitlines(keepends=True), []
    for outer in ast.parse(source).body:
        for node in ast.walk(outer):
            if any("njit" in ast.unparse(d) for d in getattr(node, "decorator_list", ())):
                for i in range(node.lineno, node.end_lineno):
                    if "np.random." in lines[i]:
                        lines[i] = lines[i].replace("np.random.", "rv.random.")
                        names.append(outer.name)
    path = Path(FOLDER.name, "switched.py")
    path.write_text("import rvcore as rv\n" + "".join(lines), encoding="utf-8")
    spec = importlib.util.spec_from_file_location(f"{module.__package__}.switched", path)
    copy = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(copy)
    return {name: getattr(copy, name) for name in names}


OURS = switched(cv.utils)


def run(ours: bool, seed: int) -> dict[str, float]:
    sim = cv.Sim(pop_size=20_000, pop_type="hybrid", pop_infected=100, rand_seed=seed, verbose=0)
    with patch.multiple(cv.utils, **OURS) if ours else nullcontext():
        sim.run()
    return {
        "infections": sim.summary["cum_infections"],
        "severe cases": sim.summary["cum_severe"],
        "peak": sim.results["n_infectious"].values.max(),
        "contacts": len(sim.people.contacts),
    }


PACKAGES = ("covasim", "numba")
MODELS = (Model("Covasim", run),)
