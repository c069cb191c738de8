"""Build with `python setup.py build_ext --inplace`, where rvcore and Cython are installed."""

from Cython.Build import cythonize
from setuptools import Extension, setup

import rvcore

extension = Extension("single_server", ["single_server.pyx"], include_dirs=[rvcore.get_include()])
setup(name="single_server", ext_modules=cythonize([extension]))
