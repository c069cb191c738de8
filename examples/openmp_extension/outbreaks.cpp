// Outbreaks in a town, each with a generator of its own, on any number of threads.
#include "rvcore.hpp"

#include <cmath>
#include <vector>

// A chain-binomial epidemic from one case, whose reproduction number is uncertain.
static int64_t final_size(rvcore_rng *rng, int64_t people, double mean_r0) {
    const double rate = rvcore_gamma(rng, 10, mean_r0 / 10) / people;
    int64_t susceptible = people - 1, infected = 1;
    // A failed draw gives 0, which ends this loop.
    while (infected > 0) {
        infected = rvcore_binomial(rng, susceptible, 1 - std::exp(-rate * infected));
        susceptible -= infected;
    }
    return people - susceptible;
}

static PyObject *final_sizes(PyObject *, PyObject *arguments) {
    PyObject *stream;
    int runs, threads;
    long long people;
    double mean_r0;
    rvcore_keyed keyed;
    if (!PyArg_ParseTuple(arguments, "OiLdi", &stream, &runs, &people, &mean_r0, &threads) ||
        rvcore_read_keyed(stream, &keyed) < 0)
        return nullptr;
    if (runs < 0 || people < 1 || threads < 1)
        return PyErr_Format(PyExc_ValueError, "need runs >= 0, people >= 1 and threads >= 1");

    std::vector<int64_t> sizes(runs);
    PyThreadState *saved = PyEval_SaveThread();
#pragma omp parallel for schedule(dynamic, 16) num_threads(threads)
    for (int run = 0; run < runs; run++) {
        rvcore_rng_storage storage;
        rvcore_rng *rng = rvcore_keyed_rng(&storage, &keyed, run, 0);
        const int64_t size = final_size(rng, people, mean_r0);
        sizes[run] = rvcore_rng_failed(rng) ? -1 : size;
    }
    PyEval_RestoreThread(saved);

    PyObject *list = PyList_New(runs);
    for (int run = 0; list && run < runs; run++) {
        if (sizes[run] < 0) {
            // A key's run repeats exactly, so it fails again here, where it can raise.
            rvcore_rng_storage storage;
            rvcore_rng *rng = rvcore_keyed_rng(&storage, &keyed, run, 0);
            final_size(rng, people, mean_r0);
            rvcore_release_rng(rng);
            Py_CLEAR(list);
        } else if (PyObject *size = PyLong_FromLongLong(sizes[run])) {
            PyList_SET_ITEM(list, run, size);
        } else {
            Py_CLEAR(list);
        }
    }
    return list;
}

static PyMethodDef methods[] = {
    {"final_sizes", final_sizes, METH_VARARGS,
     "final_sizes(stream, runs, people, mean_r0, threads): how many fall ill in each run."},
    {nullptr, nullptr, 0, nullptr},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "outbreaks", nullptr, -1, methods, nullptr, nullptr, nullptr, nullptr};

PyMODINIT_FUNC PyInit_outbreaks() {
    return rvcore_import_api() < 0 ? nullptr : PyModule_Create(&definition);
}
