/* The generators of rvcore.h, callable from Python with the rng as an integer. */
#include "rvcore.h"

#define ROW 4

typedef union {
    double real;
    int64_t integer;
} number;

typedef struct {
    rvcore_rng *rng;
    int method;
    const number *rows;
    number *out;
    Py_ssize_t n;
    /* With no rng, each row has the keyed one of its place. */
    rvcore_keyed keyed;
    PyThread_type_lock done;
} job;

static void draw(rvcore_rng *rng, int method, const number *row, number *out) {
    switch (method) { CASES }
}

static void work(void *given) {
    job *it = (job *)given;
    rvcore_rng_storage storage;
    for (Py_ssize_t i = 0; i < it->n; i++)
        draw(it->rng ? it->rng : rvcore_keyed_rng(&storage, &it->keyed, i, 0), it->method,
             it->rows + ROW * i, it->out + i);
    PyThread_release_lock(it->done);
}

static rvcore_rng *rng_of(PyObject *address) { return (rvcore_rng *)PyLong_AsVoidPtr(address); }

/* (rng or KeyedStream, method, rows, out, whether in a new thread). That thread is unknown to
 * Python, and this one keeps the GIL meanwhile. */
static PyObject *loop(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *from;
    Py_buffer rows, out;
    int in_thread;
    job it = {0};
    if (!PyArg_ParseTuple(arguments, "Oiy*w*p", &from, &it.method, &rows, &out, &in_thread))
        return NULL;
    it.rows = (const number *)rows.buf, it.out = (number *)out.buf, it.n = out.len / 8;
    if (PyLong_Check(from))
        it.rng = rng_of(from);
    else
        rvcore_read_keyed(from, &it.keyed);
    it.done = PyThread_allocate_lock();
    PyThread_acquire_lock(it.done, WAIT_LOCK);
    if (in_thread) {
        PyThread_start_new_thread(work, &it);
    } else {
        PyThreadState *saved = PyEval_SaveThread();
        work(&it);
        PyEval_RestoreThread(saved);
    }
    if (PyThread_acquire_lock_timed(it.done, 60000000, 0) != PY_LOCK_ACQUIRED)
        Py_FatalError("a draw waits for the GIL");
    PyThread_free_lock(it.done);
    PyBuffer_Release(&rows);
    PyBuffer_Release(&out);
    Py_RETURN_NONE;
}

static PyObject *acquire(PyObject *Py_UNUSED(module), PyObject *generator) {
    rvcore_rng *rng = rvcore_acquire_rng(generator);
    return rng ? PyLong_FromVoidPtr(rng) : NULL;
}

/* (stream, key, step). It lasts until the next. */
static PyObject *keyed(PyObject *Py_UNUSED(module), PyObject *arguments) {
    static rvcore_rng_storage storage;
    rvcore_keyed copy;
    PyObject *stream;
    long long key, step;
    if (!PyArg_ParseTuple(arguments, "OLL", &stream, &key, &step) ||
        rvcore_read_keyed(stream, &copy) < 0)
        return NULL;
    memset(&storage, 0xff, sizeof storage);
    return PyLong_FromVoidPtr(rvcore_keyed_rng(&storage, &copy, key, step));
}

static PyObject *release(PyObject *Py_UNUSED(module), PyObject *address) {
    return rvcore_release_rng(rng_of(address)) < 0 ? NULL : Py_NewRef(Py_None);
}

static PyObject *release_on_error(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_rng *rng = rng_of(address);
    PyErr_SetString(PyExc_KeyError, "the caller's own");
    return rvcore_release_rng(rng) < 0 ? NULL : Py_NewRef(Py_None);
}

static PyObject *failed(PyObject *Py_UNUSED(module), PyObject *address) {
    return PyBool_FromLong(rvcore_rng_failed(rng_of(address)));
}

static PyObject *interrupt_and_draw(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_rng *rng = rng_of(address);
    double last = 0;
    PyErr_SetInterrupt();
    PyThreadState *saved = PyEval_SaveThread();
    while (!rvcore_rng_failed(rng))
        last = rvcore_random(rng);
    PyEval_RestoreThread(saved);
    return PyFloat_FromDouble(last);
}

static PyMethodDef methods[] = {
    {"loop", loop, METH_VARARGS, NULL},
    {"acquire", acquire, METH_O, NULL},
    {"keyed", keyed, METH_VARARGS, NULL},
    {"release", release, METH_O, NULL},
    {"release_on_error", release_on_error, METH_O, NULL},
    {"failed", failed, METH_O, NULL},
    {"interrupt_and_draw", interrupt_and_draw, METH_O, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "rngs", NULL, -1, methods, NULL, NULL, NULL, NULL};

PyMODINIT_FUNC PyInit_rngs(void) { return PyModule_Create(&definition); }
