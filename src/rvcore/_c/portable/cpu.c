/* Which builds of the kernels this CPU and its operating system can run. */
#include "frame/isa.h"

#if defined(_MSC_VER) && !defined(__clang__) && _MSC_VER < 1930
#error "Visual Studio 2022 or later is needed: older ones fuse operations, which changes values"
#endif

extern const rv_isa rv_isa_baseline, rv_isa_avx2, rv_isa_avx512, rv_isa_neon;

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))

enum { EAX, EBX, ECX, EDX };

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
static void cpuid(unsigned leaf, unsigned *registers) { __cpuidex((int *)registers, (int)leaf, 0); }
static unsigned saved_registers(void) { return (unsigned)_xgetbv(0); }
#else
#include <cpuid.h>
static void cpuid(unsigned leaf, unsigned *r) {
    __cpuid_count(leaf, 0, r[EAX], r[EBX], r[ECX], r[EDX]);
}
static unsigned saved_registers(void) {
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static int list_vector_isas(const rv_isa **isas) {
    const unsigned fma_popcnt_osxsave_avx = 1u << 12 | 1u << 23 | 1u << 27 | 1u << 28;
    const unsigned bmi1_avx2_bmi2 = 1u << 3 | 1u << 5 | 1u << 8;
    const unsigned avx512_f_dq_bw_vl = 1u << 16 | 1u << 17 | 1u << 30 | 1u << 31;
    const unsigned ymm_state = 0x06, zmm_state = 0xe6;
    unsigned highest[4], basic[4], extended[4];
    cpuid(0, highest);
    cpuid(1, basic);
    if (highest[EAX] < 7 || !has_all(basic[ECX], fma_popcnt_osxsave_avx))
        return 0;
    cpuid(7, extended);
    if (!has_all(saved_registers(), ymm_state) || !has_all(extended[EBX], bmi1_avx2_bmi2))
        return 0;
    isas[0] = &rv_isa_avx2;
    if (!has_all(saved_registers(), zmm_state) || !has_all(extended[EBX], avx512_f_dq_bw_vl))
        return 1;
    isas[1] = &rv_isa_avx512;
    return 2;
}

#elif defined(__aarch64__) || defined(_M_ARM64)

static int list_vector_isas(const rv_isa **isas) {
    isas[0] = &rv_isa_neon;
    return 1;
}

#else

static int list_vector_isas(const rv_isa **isas) {
    (void)isas;
    return 0;
}

#endif

int rv_usable_isas(const rv_isa **isas) {
    isas[0] = &rv_isa_baseline;
    return 1 + list_vector_isas(isas + 1);
}
