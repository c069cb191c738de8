"""Build with `python setup.py build_ext --inplace`, where rvcore is installed."""

import sys

from setuptools import Extension, setup

import rvcore

extension = Extension(
    "outbreaks",
    ["outbreaks.cpp"],
    include_dirs=[rvcore.get_include()],
    extra_compile_args=["/openmp" if sys.platform == "win32" else "-fopenmp"],
    extra_link_args=[] if sys.platform == "win32" else ["-fopenmp"],
)
setup(name="outbreaks", ext_modules=[extension])
