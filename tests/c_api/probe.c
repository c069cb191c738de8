/* The samplers of rvcore.h, callable from Python with the handle as an integer. It uses only
 * interface 1.0. */
#include "rvcore.h"

#define WITHOUT_GIL(statement)                                                                     \
    do {                                                                                           \
        PyThreadState *saved = PyEval_SaveThread();                                                \
        statement;                                                                                 \
        PyEval_RestoreThread(saved);                                                               \
    } while (0)

static rvcore_handle *handle_of(PyObject *address) {
    return (rvcore_handle *)PyLong_AsVoidPtr(address);
}

static PyObject *acquire(PyObject *Py_UNUSED(module), PyObject *sampler) {
    rvcore_handle *handle = rvcore_acquire(sampler);
    return handle ? PyLong_FromVoidPtr(handle) : NULL;
}

static PyObject *release(PyObject *Py_UNUSED(module), PyObject *address) {
    return rvcore_release(handle_of(address)) < 0 ? NULL : Py_NewRef(Py_None);
}

static PyObject *release_on_error(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_handle *handle = handle_of(address);
    PyErr_SetString(PyExc_KeyError, "the caller's own");
    return rvcore_release(handle) < 0 ? NULL : Py_NewRef(Py_None);
}

static PyObject *draw_real(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_handle *handle = handle_of(address);
    double value;
    WITHOUT_GIL(value = rvcore_draw_real(handle));
    return PyFloat_FromDouble(value);
}

static PyObject *draw_integer(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_handle *handle = handle_of(address);
    int64_t value;
    WITHOUT_GIL(value = rvcore_draw_integer(handle));
    return PyLong_FromLongLong(value);
}

static PyObject *interrupt_and_draw(PyObject *Py_UNUSED(module), PyObject *address) {
    rvcore_handle *handle = handle_of(address);
    PyErr_SetInterrupt();
    WITHOUT_GIL(while (!rvcore_failed(handle)) rvcore_draw_real(handle));
    Py_RETURN_NONE;
}

static PyObject *fill(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *address;
    Py_buffer out;
    int integers, status;
    if (!PyArg_ParseTuple(arguments, "Ow*p", &address, &out, &integers))
        return NULL;
    rvcore_handle *handle = handle_of(address);
    size_t n = (size_t)out.len / 8;
    WITHOUT_GIL(status = integers ? rvcore_fill_integers(handle, (int64_t *)out.buf, n)
                                  : rvcore_fill_reals(handle, (double *)out.buf, n));
    PyBuffer_Release(&out);
    return PyLong_FromLong(status);
}

static PyObject *describe(PyObject *Py_UNUSED(module), PyObject *address) {
    const rvcore_handle *handle = handle_of(address);
    return Py_BuildValue("ini", rvcore_is_integer(handle), (Py_ssize_t)rvcore_event_size(handle),
                         rvcore_failed(handle));
}

static PyMethodDef methods[] = {
    {"acquire", acquire, METH_O, NULL},
    {"release", release, METH_O, NULL},
    {"release_on_error", release_on_error, METH_O, NULL},
    {"draw_real", draw_real, METH_O, NULL},
    {"draw_integer", draw_integer, METH_O, NULL},
    {"interrupt_and_draw", interrupt_and_draw, METH_O, NULL},
    {"fill", fill, METH_VARARGS, NULL},
    {"describe", describe, METH_O, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "probe", NULL, -1, methods, NULL, NULL, NULL, NULL};

PyMODINIT_FUNC PyInit_probe(void) {
    return rvcore_import_api() < 0 ? NULL : PyModule_Create(&definition);
}
