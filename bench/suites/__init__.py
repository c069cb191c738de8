"""The table of suites. To add one, write a module here with a `SUITE` and give it a row."""

from bench.race import Suite
from bench.suites import (
    alias_setup,
    arrays,
    arrivals,
    c_api,
    dynamic,
    inversion,
    markov,
    mixture,
    numba_loop,
    paths,
    pcg64,
    queue,
    scaling,
    series,
    simpy,
    single,
    sizes,
    threads,
    truncated,
    vectors,
)

SUITES: dict[str, Suite] = {
    "arrays": arrays.SUITE,
    "single": single.SUITE,
    "pcg64": pcg64.SUITE,
    "paths": paths.SUITE,
    "truncated": truncated.SUITE,
    "sizes": sizes.SUITE,
    "scaling": scaling.SUITE,
    "setup": alias_setup.SUITE,
    "dynamic": dynamic.SUITE,
    "inversion": inversion.SUITE,
    "markov": markov.SUITE,
    "queue": queue.SUITE,
    "mixture": mixture.SUITE,
    "numba": numba_loop.SUITE,
    "vectors": vectors.SUITE,
    "arrivals": arrivals.SUITE,
    "series": series.SUITE,
    "c_api": c_api.SUITE,
    "simpy": simpy.SUITE,
    "threads": threads.SUITE,
}

DEFAULT_SUITES = ("arrays", "single")
