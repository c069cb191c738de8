"""Users' subclasses of the engine and the generators."""

import inspect


def takes_one_argument(cls: type) -> bool:
    """Whether a copy can be made as for our own class. NumPy does not ask that of a subclass."""
    if cls.__module__ == "rvcore":
        return True
    try:
        inspect.signature(cls.__init__).bind(None, None)  # type: ignore[misc]
    except TypeError:
        return False
    except ValueError:
        # A compiled constructor may have no signature.
        pass
    return True
