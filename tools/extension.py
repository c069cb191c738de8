"""Builds and imports a user's extension on the C interface, for tests and benchmarks."""

import importlib.util
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from types import ModuleType

import rvcore

SETUP = """
from setuptools import Extension, setup
setup(name={0!r}, ext_modules=[Extension({0!r}, [{1!r}], {2!r}, **{3!r})])
"""
WARNINGS = [] if sys.platform == "win32" else ["-Wall", "-Wextra", "-Werror"]
QUICK = ["/Od"] if sys.platform == "win32" else ["-O0", "-g0"]


def build_project(folder: Path, name: str) -> ModuleType:
    """Runs the folder's setup.py, and imports the module `name` that it makes."""
    command = [sys.executable, "setup.py", "-q", "build_ext", "--inplace"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{name} does not build:\n{done.stdout}{done.stderr}")
    spec = importlib.util.spec_from_file_location(name, folder / (name + EXTENSION_SUFFIXES[0]))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def build_source(
    folder: Path,
    file: str,
    text: str,
    include: Path | None = None,
    *,
    optimise: bool = False,
    **options: list[str],
) -> ModuleType:
    """Builds one C, C++ or Cython file, against rvcore's header unless `include` has another.

    The options are those of setuptools' Extension.
    """
    name = Path(file).stem
    headers = [str(include or rvcore.get_include()), *options.pop("include_dirs", [])]
    flags = ([] if file.endswith(".pyx") else WARNINGS) + ([] if optimise else QUICK)
    setup = SETUP.format(name, file, headers, {"extra_compile_args": flags, **options})
    (folder / file).write_text(text, encoding="utf-8")
    (folder / "setup.py").write_text(setup, encoding="utf-8")
    return build_project(folder, name)
