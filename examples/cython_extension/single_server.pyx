"""A queue with one server, for any two laws, simulated without the GIL.

>>> rng = rv.default_rng(1)
>>> gaps, services = rv.Exponential(mean=2).bind(rng), rv.Exponential(mean=1).bind(rng)
>>> round(mean_wait(gaps, services, 1_000_000), 1)
1.0
"""

cimport rvcore

rvcore.import_api()


def mean_wait(gaps, services, size_t customers):
    """By Lindley's recursion. The two samplers may share a generator."""
    cdef rvcore.handle *gap = rvcore.acquire(gaps)
    cdef rvcore.handle *service = NULL
    cdef double wait = 0, total = 0
    try:
        service = rvcore.acquire(services)
        with nogil:
            for _ in range(customers):
                total += wait
                wait += rvcore.draw_real(service)
                wait -= rvcore.draw_real(gap)
                wait = max(wait, 0.0)
                if rvcore.failed(service) or rvcore.failed(gap):
                    break
    finally:
        # Either may raise what made a draw fail, and both must be released.
        try:
            rvcore.release(service)
        finally:
            rvcore.release(gap)
    return total / customers
