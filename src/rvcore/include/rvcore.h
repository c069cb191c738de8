/* Draws from any compiled rvcore.Sampler in C or C++, without the GIL and without linking.
 *
 *     rvcore_handle *handle = rvcore_acquire(sampler);
 *     if (!handle)
 *         return NULL;
 *     Py_BEGIN_ALLOW_THREADS
 *     for (size_t i = 0; i < n && !rvcore_failed(handle); i++)
 *         total += rvcore_draw_real(handle);
 *     Py_END_ALLOW_THREADS
 *     if (rvcore_release(handle) < 0)
 *         return NULL;
 *
 * A handle belongs to the thread that acquired it. */
#ifndef RVCORE_H
#define RVCORE_H

#include <Python.h>
#include <stddef.h>
#include <stdint.h>

/* An extension runs on any rvcore with the same major version and at least its minor version. */
#define RVCORE_API_MAJOR 1
#define RVCORE_API_MINOR 0

#define RVCORE_API_MODULE "rvcore._c_api"
#define RVCORE_API_CAPSULE RVCORE_API_MODULE ".table"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rvcore_table rvcore_table;

/* Only rvcore_acquire makes one; private members follow this one. Since each handle knows the
 * table, an extension of several files needs no shared variable. */
typedef struct rvcore_handle {
    const rvcore_table *table;
} rvcore_handle;

/* Members are only ever appended, with a new minor version. Call the functions below instead. */
struct rvcore_table {
    int major_version, minor_version;
    rvcore_handle *(*acquire)(PyObject *sampler);
    int (*release)(rvcore_handle *handle);
    double (*draw_real)(rvcore_handle *handle);
    int64_t (*draw_integer)(rvcore_handle *handle);
    int (*fill_reals)(rvcore_handle *handle, double *out, size_t n);
    int (*fill_integers)(rvcore_handle *handle, int64_t *out, size_t n);
    int (*failed)(const rvcore_handle *handle);
    int (*is_integer)(const rvcore_handle *handle);
    size_t (*event_size)(const rvcore_handle *handle);
};

/* Not part of the interface. */
static inline const rvcore_table *rvcore_find_table_(void) {
    static const rvcore_table *found = NULL;
    const rvcore_table *table;
    PyObject *module, *capsule;
    if (found)
        return found;
    module = PyImport_ImportModule(RVCORE_API_MODULE);
    if (!module)
        return NULL;
    capsule = PyObject_GetAttrString(module, "table");
    Py_DECREF(module);
    if (!capsule)
        return NULL;
    table = (const rvcore_table *)PyCapsule_GetPointer(capsule, RVCORE_API_CAPSULE);
    Py_DECREF(capsule);
    if (!table)
        return NULL;
    if (table->major_version != RVCORE_API_MAJOR || table->minor_version < RVCORE_API_MINOR) {
        PyErr_Format(PyExc_ImportError,
                     "this extension was built for version %d.%d of rvcore's C interface, but the "
                     "installed rvcore has %d.%d: %s",
                     RVCORE_API_MAJOR, RVCORE_API_MINOR, table->major_version, table->minor_version,
                     table->major_version > RVCORE_API_MAJOR ? "rebuild the extension"
                                                             : "upgrade rvcore");
        return NULL;
    }
    return found = table;
}

/* These three need the GIL. */

/* Call it as your module is imported, so that a version mismatch shows then and not at the first
 * rvcore_acquire. Returns 0, or -1 with ImportError set. */
static inline int rvcore_import_api(void) { return rvcore_find_table_() ? 0 : -1; }

/* Takes a reference to the sampler and waits for its generator's lock. A thread may hold several
 * handles on one generator. Returns NULL with an exception set on failure. */
static inline rvcore_handle *rvcore_acquire(PyObject *sampler) {
    const rvcore_table *table = rvcore_find_table_();
    return table ? table->acquire(sampler) : NULL;
}

/* Gives both back and frees the handle, which may be NULL. Returns 0, or -1 with the exception that
 * made a draw fail. An exception that is set already is kept, and the result is then -1 too. */
static inline int rvcore_release(rvcore_handle *handle) {
    if (!handle)
        return PyErr_Occurred() ? -1 : 0;
    return handle->table->release(handle);
}

/* The rest work with or without the GIL. */

/* One variate of a univariate law, or NaN after a failure. Integers are converted. */
static inline double rvcore_draw_real(rvcore_handle *handle) {
    return handle->table->draw_real(handle);
}

/* One variate of a univariate law on the integers, or 0 after a failure. */
static inline int64_t rvcore_draw_integer(rvcore_handle *handle) {
    return handle->table->draw_integer(handle);
}

/* Writes n numbers, where n is a multiple of the event size. Integers are converted. Returns 0, or
 * -1 after a failure, and the buffer's contents are then unspecified. */
static inline int rvcore_fill_reals(rvcore_handle *handle, double *out, size_t n) {
    return handle->table->fill_reals(handle, out, n);
}

/* The same, for a law on the integers. */
static inline int rvcore_fill_integers(rvcore_handle *handle, int64_t *out, size_t n) {
    return handle->table->fill_integers(handle, out, n);
}

/* Whether a draw has failed. Later ones then return at once, and rvcore_release raises. */
static inline int rvcore_failed(const rvcore_handle *handle) {
    return handle->table->failed(handle);
}

/* Whether the law's values are integers. */
static inline int rvcore_is_integer(const rvcore_handle *handle) {
    return handle->table->is_integer(handle);
}

/* The numbers in one variate: 1, or the size of a vector or of a matrix in row-major order. */
static inline size_t rvcore_event_size(const rvcore_handle *handle) {
    return handle->table->event_size(handle);
}

#ifdef __cplusplus
}
#endif

#endif
