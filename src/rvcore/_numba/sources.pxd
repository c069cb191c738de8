from libc.stdint cimport int64_t

from rvcore._bits.keyed cimport rv_keyed
from rvcore._driver.native cimport rv_source


# A generator that compiled code made. No Python object owns its source.
cdef struct Local:
    rv_source source
    # Once Python has been given it, it draws from that Generator's source.
    rv_source *moved
    # On the stack, it is held for good by the thread that made it.
    bint is_on_stack
    # How it was seeded: the arguments of seed_by_key or, with no parts, the seed in `first`.
    rv_keyed keyed
    int64_t first, second, parts, step
