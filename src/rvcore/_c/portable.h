/* What differs between compilers, and the naming of code that is built per instruction set. */
#ifndef RV_PORTABLE_H
#define RV_PORTABLE_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* RV_COLD keeps a rare branch out of the main path. RV_UNROLL frees the enclosing loop to
 * vectorise, and RV_ROLLED keeps a short loop whole until it is. RV_INDEPENDENT says that no turn
 * of a loop reads what another wrote. RV_KNOWN tells whether the compiler has worked a value out.
 * RV_FLATTEN inlines all that a function calls, but for what is cold. */
#if defined(_MSC_VER) && !defined(__clang__)
#define RV_INLINE static __forceinline
#define RV_COLD static __declspec(noinline)
#define RV_RESTRICT __restrict
#define RV_KNOWN(value) false
#define RV_LIKELY(condition) (condition)
#define RV_FLATTEN
#else
#define RV_INLINE static inline __attribute__((always_inline))
#define RV_COLD static __attribute__((noinline, unused))
#define RV_RESTRICT __restrict__
#define RV_KNOWN(value) __builtin_constant_p(value)
#define RV_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define RV_FLATTEN __attribute__((flatten))
#endif

#if defined(__clang__)
/* In its MSVC mode, /fp:precise would let clang fuse operations. */
#pragma STDC FP_CONTRACT OFF
/* A loop that stays scalar gives the same values. */
#pragma clang diagnostic ignored "-Wpass-failed"
#define RV_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#define RV_UNROLL _Pragma("clang loop unroll(full)")
#define RV_ROLLED
#elif defined(__GNUC__)
#define RV_INDEPENDENT _Pragma("GCC ivdep")
#define RV_UNROLL _Pragma("GCC unroll 32")
#define RV_ROLLED _Pragma("GCC unroll 1")
#else
#define RV_INDEPENDENT __pragma(loop(ivdep))
#define RV_UNROLL
#define RV_ROLLED
#endif

#define RV_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Every file outside portable/ is compiled once for each RV_ISA, so its external names carry it. */
#ifndef RV_ISA
#define RV_ISA baseline
#endif
#define RV_JOIN_EXPANDED(name, isa) name##_##isa
#define RV_JOIN(name, isa) RV_JOIN_EXPANDED(name, isa)
#define RV_PER_ISA(name) RV_JOIN(name, RV_ISA)

#endif
