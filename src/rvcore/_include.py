"""Where a compiler finds the C interface."""

import os


def get_include() -> str:
    """The directory that holds ``rvcore.h``, for the ``include_dirs`` of a C or Cython extension.

    >>> import os
    >>> os.listdir(rv.get_include())
    ['rvcore.h']
    """
    return os.path.join(os.path.dirname(__file__), "include")
