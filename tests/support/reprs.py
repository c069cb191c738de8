import math

import rvcore as rv


def evaluated(text):
    """The object that a repr describes."""
    return eval(text, {"inf": math.inf, **{name: getattr(rv, name) for name in rv.__all__}})
