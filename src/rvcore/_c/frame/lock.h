/* The one lock of a source, for Python, Numba and C alike. It is re-entrant, and needs no GIL.
 *
 * While only holders of the GIL take it, plain stores do. Waiting is in _driver/reader.pyx. */
#ifndef RV_LOCK_H
#define RV_LOCK_H

#include <Python.h>

#include "frame/atomic.h"
#include "words/source.h"

/* It is asked at each draw, so it is read from a register where that is possible. */
#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__)) &&                         \
    (__GNUC__ >= 11 || __clang_major__ >= 14)
#define RV_THREAD_IN_REGISTER 1
RV_INLINE size_t rv_this_thread(void) { return (size_t)__builtin_thread_pointer(); }
#else
#define RV_THREAD_IN_REGISTER 0
RV_INLINE size_t rv_this_thread(void) { return (size_t)PyThread_get_thread_ident(); }
#endif

#ifdef Py_GIL_DISABLED
#define RV_IS_ATOMIC(lock) true
#else
#define RV_IS_ATOMIC(lock) ((lock)->is_atomic)
#endif

RV_INLINE bool rv_holds(rv_lock *lock) { return rv_load_size(&lock->holder) == rv_this_thread(); }

RV_INLINE bool rv_try_lock(rv_lock *lock) {
    const size_t holder = rv_load_size(&lock->holder), me = rv_this_thread();
    if (holder == me) {
        lock->depth++;
        return true;
    }
    if (holder || (RV_IS_ATOMIC(lock) && !rv_swap_size(&lock->holder, 0, me)))
        return false;
    rv_store_size(&lock->holder, me);
    lock->depth = 1;
    return true;
}

RV_INLINE void rv_unlock(rv_lock *lock) {
    if (!--lock->depth)
        rv_store_size(&lock->holder, 0);
}

#endif
