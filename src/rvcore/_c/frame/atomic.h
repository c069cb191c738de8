/* The few atomic operations that caches and locks need. MSVC has no <stdatomic.h> by default. */
#ifndef RV_ATOMIC_H
#define RV_ATOMIC_H

#include "portable.h"

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>

/* What it points to is read through it, which orders the reads on x86 and on Arm. */
RV_INLINE void *rv_load_pointer(void **place) { return *(void *volatile *)place; }

RV_INLINE bool rv_publish_pointer(void **place, void *pointer) {
    return !_InterlockedCompareExchangePointer(place, pointer, NULL);
}

RV_INLINE size_t rv_add_count(uint64_t *count, size_t more) {
    return (size_t)_InterlockedExchangeAdd64((volatile __int64 *)count, (__int64)more) + more;
}

RV_INLINE size_t rv_load_size(size_t *place) { return *(volatile size_t *)place; }

RV_INLINE void rv_store_size(size_t *place, size_t value) {
#if defined(_M_ARM64)
    __stlr64((volatile unsigned __int64 *)place, value);
#else
    _ReadWriteBarrier();
    *(volatile size_t *)place = value;
#endif
}

RV_INLINE bool rv_swap_size(size_t *place, size_t old, size_t value) {
    return _InterlockedCompareExchangePointer((void **)place, (void *)value, (void *)old) ==
           (void *)old;
}
#else
RV_INLINE void *rv_load_pointer(void **place) { return __atomic_load_n(place, __ATOMIC_ACQUIRE); }

/* Stores it unless one is there already, and tells whether it did. */
RV_INLINE bool rv_publish_pointer(void **place, void *pointer) {
    void *none = NULL;
    return __atomic_compare_exchange_n(place, &none, pointer, false, __ATOMIC_ACQ_REL,
                                       __ATOMIC_ACQUIRE);
}

/* Returns the new count. */
RV_INLINE size_t rv_add_count(uint64_t *count, size_t more) {
    return __atomic_add_fetch(count, more, __ATOMIC_RELAXED);
}

RV_INLINE size_t rv_load_size(size_t *place) { return __atomic_load_n(place, __ATOMIC_RELAXED); }

RV_INLINE void rv_store_size(size_t *place, size_t value) {
    __atomic_store_n(place, value, __ATOMIC_RELEASE);
}

/* Stores `value` if `old` is there, and tells whether it did. */
RV_INLINE bool rv_swap_size(size_t *place, size_t old, size_t value) {
    return __atomic_compare_exchange_n(place, &old, value, false, __ATOMIC_ACQ_REL,
                                       __ATOMIC_RELAXED);
}
#endif

#endif
