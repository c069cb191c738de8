"""A loop in C with new parameters at each draw, beside GSL and NumPy's npyrandom library."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from types import ModuleType

import numpy as np

from bench import fresh
from bench.contestants import entries
from bench.race import Case, Entry, Suite

# A call's parameters are a, b and c. Where GSL has no function, the row is its usual recipe.
GSL = {
    "random": "gsl_rng_uniform(r)",
    "uniform": "gsl_ran_flat(r, a, b)",
    "integers": "a + (int64_t)gsl_rng_uniform_int(r, b - a)",
    "standard_normal": "gsl_ran_gaussian_ziggurat(r, 1)",
    "normal": "a + gsl_ran_gaussian_ziggurat(r, b)",
    "standard_exponential": "gsl_ran_exponential(r, 1)",
    "exponential": "gsl_ran_exponential(r, a)",
    "standard_gamma": "gsl_ran_gamma(r, a, 1)",
    "gamma": "gsl_ran_gamma(r, a, b)",
    "beta": "gsl_ran_beta(r, a, b)",
    "chisquare": "gsl_ran_chisq(r, a)",
    "f": "gsl_ran_fdist(r, a, b)",
    "gumbel": "a + gsl_ran_gumbel1(r, 1 / b, 1)",
    "laplace": "a + gsl_ran_laplace(r, b)",
    "logistic": "a + gsl_ran_logistic(r, b)",
    "lognormal": "gsl_ran_lognormal(r, a, b)",
    "pareto": "gsl_ran_pareto(r, a, 1) - 1",
    "rayleigh": "gsl_ran_rayleigh(r, a)",
    "standard_cauchy": "gsl_ran_cauchy(r, 1)",
    "standard_t": "gsl_ran_tdist(r, a)",
    "weibull": "gsl_ran_weibull(r, 1, a)",
    "binomial": "gsl_ran_binomial(r, b, a)",
    "geometric": "gsl_ran_geometric(r, a)",
    "hypergeometric": "gsl_ran_hypergeometric(r, a, b, c)",
    "logseries": "gsl_ran_logarithmic(r, a)",
    "negative_binomial": "gsl_ran_negative_binomial(r, b, a)",
    "poisson": "gsl_ran_poisson(r, a)",
}
# Its default and its two fastest, though each gives only 32 bits a call.
GSL_ENGINES = ("mt19937", "taus2", "gfsr4")
# The rest are random_NAME(r, ...).
NPYRANDOM = {
    "random": "random_standard_uniform(r)",
    "uniform": "random_uniform(r, a, b - a)",
    "integers": "(int64_t)random_bounded_uint64(r, a, b - a - 1, 0, false)",
    "binomial": "random_binomial(r, b, a, &last_binomial)",
}

LOOP = """
static PyObject *{function}(PyObject *Py_UNUSED(module), PyObject *arguments) {{
    PyObject *from;
    Py_ssize_t n, table, place;
    if (!PyArg_ParseTuple(arguments, "Onnn", &from, &table, &place, &n))
        return NULL;
    {result} *out = ({result} *)place;
    {opening};
    if (!r)
        return NULL;
    for (Py_ssize_t i = 0; i < n; i++) {{
        const Py_ssize_t row = i & (ROWS - 1);
        {parameters}
        out[row] = {call};
    }}
    return {closing} < 0 ? NULL : Py_NewRef(Py_None);
}}
"""
MODULE = """
#include "rvcore.h"
#include <numpy/random/distributions.h>
#define ROWS {rows}
static binomial_t last_binomial;
{loops}
static PyMethodDef methods[] = {{{methods} {{NULL, NULL, 0, NULL}}}};
static PyModuleDef definition = {{
    PyModuleDef_HEAD_INIT, "fresh_loops", NULL, -1, methods, NULL, NULL, NULL, NULL}};
PyMODINIT_FUNC PyInit_fresh_loops(void) {{ return PyModule_Create(&definition); }}
"""
WITH_GSL = f"""
#define HAVE_INLINE
#include <gsl/gsl_randist.h>
static gsl_rng *gsl_engine(long which) {{
    const gsl_rng_type *kinds[] = {{{", ".join(f"gsl_rng_{name}" for name in GSL_ENGINES)}}};
    static gsl_rng *made[{len(GSL_ENGINES)}];
    return made[which] ? made[which] : (made[which] = gsl_rng_alloc(kinds[which]));
}}
"""
ENDS = {
    "rvcore": ("rvcore_rng *r = rvcore_acquire_rng(from)", "rvcore_release_rng(r)"),
    "npyrandom": ('bitgen_t *r = PyCapsule_GetPointer(from, "BitGenerator")', "0"),
    "gsl": ("gsl_rng *r = gsl_engine(PyLong_AsLong(from))", "0"),
}


def source(with_gsl: bool) -> str:
    from tools.c_interface import METHODS, TYPES

    loops = {}
    for name, (result, given) in METHODS.items():
        letters = "abcd"[: len(given)]
        parameters = "".join(
            f"const {TYPES[kind]} {letters[j]} = ((const {TYPES[kind]} *)table)[{j} * ROWS + row];"
            for j, kind in enumerate(given.values())
        )
        listed = ", ".join(["r", *letters])
        calls = {"rvcore": f"rvcore_{name}({listed})"}
        if hasattr(np.random.Generator, name):
            calls["npyrandom"] = NPYRANDOM.get(name, f"random_{name}({listed})")
        if with_gsl and name in GSL:
            calls["gsl"] = GSL[name]
        for library, call in calls.items():
            function, (opening, closing) = f"{name}_by_{library}", ENDS[library]
            loops[function] = LOOP.format(
                function=function,
                result=TYPES[result],
                opening=opening,
                parameters=parameters,
                call=call,
                closing=closing,
            )
    methods = "".join(f'{{"{name}", {name}, METH_VARARGS, NULL}},\n' for name in loops)
    code = WITH_GSL * with_gsl + "".join(loops.values())
    return MODULE.format(rows=fresh.ROWS, loops=code, methods=methods)


def build(with_gsl: bool) -> ModuleType:
    # Imported late, since it imports rvcore.
    from tools.extension import build_source

    numpy = Path(np.get_include())
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return build_source(
            Path(folder),
            "fresh_loops.c",
            source(with_gsl),
            optimise=True,
            include_dirs=[str(numpy)],
            library_dirs=[str(numpy.parent / "lib"), str(numpy.parents[1] / "random/lib")],
            libraries=["npyrandom", "npymath", *["gsl", "gslcblas"] * with_gsl],
        )


@cache
def built_loops() -> ModuleType:
    try:
        return build(with_gsl=True)
    except RuntimeError as error:
        if "gsl/gsl_randist.h" not in str(error):
            raise
    print("GSL is left out: its headers are not installed. Debian has them in libgsl-dev.")
    return build(with_gsl=False)


def cases(table: Sequence[fresh.Fresh], n: int) -> Iterator[Case]:
    loops = built_loops()
    for case in table:
        columns = np.array([column.view(np.int64) for column in case.columns()])
        out = np.empty(fresh.ROWS)
        arrays = {"kept": (columns, out), "at": (columns.ctypes.data, out.ctypes.data)}
        [numpy] = entries("numpy", "loop(rng.bit_generator.capsule, *at, n)", n=n)
        found = [*entries("rvcore", "loop(rng, *at, n)", n=n), replace(numpy, column="npyrandom")]
        for which, engine in enumerate(GSL_ENGINES):
            found.append(Entry("gsl", f"loop({which}, *at, n)", {"n": n}, engine=engine))
        offered = [
            replace(entry, names={**entry.names, **arrays, "loop": loop})
            for entry in found
            if (loop := getattr(loops, f"{case.method}_by_{entry.column}", None))
        ]
        yield Case(case.name, n, offered)


PEERS = ("npyrandom", "gsl")
EACH_METHOD = Suite(
    "new parameters at each draw, in C", partial(cases, fresh.METHODS), (20_000,), PEERS
)
ACROSS_RANGES = Suite(
    "new parameters in C, across their ranges", partial(cases, fresh.SWEEP), (20_000,), PEERS
)
