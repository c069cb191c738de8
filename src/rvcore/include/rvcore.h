/* Draws from rvcore in C or C++, without the GIL and without linking.
 *
 *     rvcore_rng *rng = rvcore_acquire_rng(generator);
 *     if (!rng)
 *         return NULL;
 *     Py_BEGIN_ALLOW_THREADS
 *     for (size_t i = 0; i < n && !rvcore_rng_failed(rng); i++)
 *         total += rvcore_gamma(rng, shapes[i], 1);
 *     Py_END_ALLOW_THREADS
 *     if (rvcore_release_rng(rng) < 0)
 *         return NULL;
 *
 * An rvcore_rng has the methods of a Generator, and an rvcore_handle draws from a Sampler. Names
 * that end in an underscore, and the members of every struct, are not part of the interface. */
#ifndef RVCORE_H
#define RVCORE_H

#include <Python.h>
#include <stddef.h>
#include <stdint.h>

/* An extension runs on any rvcore with the same major version and at least its minor version. */
#define RVCORE_API_MAJOR 1
#define RVCORE_API_MINOR 1

#define RVCORE_API_MODULE "rvcore._c_api"
#define RVCORE_API_CAPSULE RVCORE_API_MODULE ".table"

/* Generated: the methods, in the order of the table's `methods`. */
/* clang-format off */
#define RVCORE_METHOD_COUNT_ 34
#define RVCORE_METHODS_ \
    "beta binomial chisquare exponential f gamma geometric gumbel hypergeometric integers " \
    "laplace logistic lognormal logseries negative_binomial noncentral_chisquare noncentral_f " \
    "normal pareto poisson power random rayleigh standard_cauchy standard_exponential " \
    "standard_gamma standard_normal standard_t triangular uniform vonmises wald weibull zipf "
/* clang-format on */
/* End of generated code. */

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rvcore_table rvcore_table;

/* Only rvcore_acquire makes one; private members follow this one. Since each handle knows the
 * table, an extension of several files needs no shared variable. */
typedef struct rvcore_handle {
    const rvcore_table *table;
} rvcore_handle;

/* A generator. It only points to the state, so that the state's layout is free to change. */
typedef struct rvcore_rng {
    const rvcore_table *table;
    void *source;
    const unsigned char *failed;
    /* The next word is words[*position], if that is below `end`. An `end` of 0 turns the inlined
     * draws off, as on a CPU with no fused multiply-add. */
    const uint64_t *words;
    size_t *position, end;
#if defined(__cplusplus) && (__cplusplus >= 201103L || defined(_MSVC_LANG))
    /* See rvcore.hpp. */
    typedef uint64_t result_type;
    static constexpr result_type(min)() { return 0; }
    static constexpr result_type(max)() { return UINT64_MAX; }
    inline result_type operator()();
#endif
} rvcore_rng;

/* A KeyedStream. It may be copied and shared by the threads of this process, and needs no release.
 */
typedef struct rvcore_keyed {
    const rvcore_table *table;
    uint64_t contents[15];
} rvcore_keyed;

/* Room for one keyed generator. It must stay in place while that is in use. */
typedef struct rvcore_rng_storage {
    rvcore_rng rng;
    uint64_t contents[250];
} rvcore_rng_storage;

typedef union rvcore_value_ {
    double real;
    int64_t integer;
} rvcore_value_;

typedef rvcore_value_ (*rvcore_method_)(void *source, const rvcore_value_ *arguments);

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
    /* Since 1.1. */
    rvcore_rng *(*acquire_rng)(PyObject *generator);
    int (*release_rng)(rvcore_rng *rng);
    int (*read_keyed)(PyObject *stream, rvcore_keyed *keyed);
    rvcore_rng *(*keyed_rng)(rvcore_rng_storage *storage, const rvcore_keyed *keyed, int64_t key,
                             int64_t step);
    uint64_t (*word)(void *source);
    const double *normal_widths, *exponential_widths;
    const rvcore_method_ *methods;
    size_t method_count;
};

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
    if (table->major_version != RVCORE_API_MAJOR || table->minor_version < RVCORE_API_MINOR ||
        table->method_count < RVCORE_METHOD_COUNT_) {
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

/* Needs the GIL. Call it as your module is imported, so that a version mismatch shows then and not
 * at the first use. Returns 0, or -1 with ImportError set. */
static inline int rvcore_import_api(void) { return rvcore_find_table_() ? 0 : -1; }

/* Samplers. A handle belongs to the thread that acquired it. The first two need the GIL. */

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

/* Generators. One thread at a time may use an rng. The first three need the GIL. */

/* Takes a reference to an rvcore.Generator and waits for its lock. A thread may hold several rngs
 * and handles on one generator. Returns NULL with an exception set on failure. */
static inline rvcore_rng *rvcore_acquire_rng(PyObject *generator) {
    const rvcore_table *table = rvcore_find_table_();
    return table ? table->acquire_rng(generator) : NULL;
}

/* Gives both back and frees the rng, in the thread that acquired it. Returns 0, or -1 with the
 * exception that made a draw fail. An exception that is set already is kept, and the result is then
 * -1 too. The rng may be NULL, or a keyed one, which holds nothing but its failure. */
static inline int rvcore_release_rng(rvcore_rng *rng) {
    if (!rng)
        return PyErr_Occurred() ? -1 : 0;
    return rng->table->release_rng(rng);
}

/* Copies an rvcore.KeyedStream. Returns 0, or -1 with an exception set. */
static inline int rvcore_read_keyed(PyObject *stream, rvcore_keyed *keyed) {
    const rvcore_table *table = rvcore_find_table_();
    return table ? table->read_keyed(stream, keyed) : -1;
}

/* The rest need no GIL, and work in threads that Python has never seen. */

/* The generator that Python's stream.generator(key, step) gives, made in `storage`. It cannot fail,
 * takes no lock, allocates nothing and needs no release. */
static inline rvcore_rng *rvcore_keyed_rng(rvcore_rng_storage *storage, const rvcore_keyed *keyed,
                                           int64_t key, int64_t step) {
    return keyed->table->keyed_rng(storage, keyed, key, step);
}

/* Whether a draw has met a bad parameter or Ctrl-C. That draw and later ones give NaN, or 0 for an
 * integer, and rvcore_release_rng raises. */
static inline int rvcore_rng_failed(const rvcore_rng *rng) { return *rng->failed; }

static inline rvcore_value_ rvcore_call_(rvcore_rng *rng, int method,
                                         const rvcore_value_ *arguments, int is_real) {
    rvcore_value_ value;
    if (!*rng->failed) {
        value = rng->table->methods[method](rng->source, arguments);
        if (!*rng->failed)
            return value;
    }
    value.integer = is_real ? INT64_C(0x7ff8000000000000) : 0;
    return value;
}

/* The commonest draws are made here from a buffered word, as a call would cost more than they do.
 * Each attempt either takes one word and gives the kernel's bits, or takes none and returns 0.
 *
 * The caller's flags may let the compiler fuse or reorder arithmetic, ours with the caller's too.
 * So operands and results pass through an assembly statement, and ranges are tested on bits.
 * Compilers that lack those statements always make the call. */
#if defined(__GNUC__) && defined(__SIZEOF_INT128__) &&                                             \
    ((defined(__SSE2_MATH__) && defined(__x86_64__) && __FLT_EVAL_METHOD__ >= 0) ||                \
     defined(__aarch64__))

#define RVCORE_INLINED_(attempt) (attempt)
#define RVCORE_LIKELY_(condition) (__builtin_expect(condition, 1) != 0)
#define RVCORE_INLINE_ static inline __attribute__((always_inline))

RVCORE_INLINE_ double rvcore_opaque_(double x) {
#ifdef __x86_64__
    __asm__("" : "+x"(x));
#else
    __asm__("" : "+w"(x));
#endif
    return x;
}

/* x * y + z, rounded once. It is volatile so that it stays behind the test of `end`. */
RVCORE_INLINE_ double rvcore_fma_(double x, double y, double z) {
#ifdef __x86_64__
    __asm__ __volatile__("vfmadd231sd {%2, %1, %0|%0, %1, %2}" : "+x"(z) : "x"(x), "x"(y));
#else
    __asm__ __volatile__("fmadd %d0, %d1, %d2, %d0" : "+w"(z) : "w"(x), "w"(y));
#endif
    return z;
}

RVCORE_INLINE_ double rvcore_times_(double x, double y) {
    return rvcore_opaque_(rvcore_opaque_(x) * y);
}

/* Finite, and neither negative nor -0.0. */
RVCORE_INLINE_ int rvcore_is_scale_(double x) {
    uint64_t bits;
    __builtin_memcpy(&bits, &x, sizeof bits);
    return RVCORE_LIKELY_(bits < UINT64_C(0x7ff) << 52);
}

RVCORE_INLINE_ int rvcore_has_word_(const rvcore_rng *rng) {
    return RVCORE_LIKELY_(*rng->position < rng->end) && RVCORE_LIKELY_(!*rng->failed);
}

#define RVCORE_HALF_ULP_ (1 / (double)(INT64_C(1) << 53))

/* A word's top 10 bits pick a layer of the ziggurat, and its low 52 a place in that layer. */
RVCORE_INLINE_ int rvcore_try_layer_(rvcore_rng *rng, int is_normal, double *x) {
    uint64_t word, bits;
    double place;
    if (!rvcore_has_word_(rng))
        return 0;
    word = rng->words[*rng->position];
    if (!RVCORE_LIKELY_(word >> 54 < (is_normal ? 1021u : 1020u)))
        return 0;
    ++*rng->position;
    bits = (word << 12 >> 12) | (uint64_t)(is_normal ? 0x400 : 0x3ff) << 52;
    __builtin_memcpy(&place, &bits, sizeof place);
    place = is_normal ? rvcore_opaque_(place - 3) + 2 * RVCORE_HALF_ULP_
                      : place - (1 - RVCORE_HALF_ULP_);
    *x = rvcore_times_(place, (is_normal ? rng->table->normal_widths
                                         : rng->table->exponential_widths)[word >> 54]);
    return 1;
}

RVCORE_INLINE_ int rvcore_try_random_(rvcore_rng *rng, double *x) {
    if (!rvcore_has_word_(rng))
        return 0;
    *x = rvcore_times_((double)(int64_t)(rng->words[(*rng->position)++] >> 11), RVCORE_HALF_ULP_);
    return 1;
}

RVCORE_INLINE_ int rvcore_try_uniform_(rvcore_rng *rng, double low, double high, double *x) {
    const double width = rvcore_opaque_(rvcore_opaque_(high) - rvcore_opaque_(low));
    if (!rvcore_is_scale_(width) || !rvcore_try_random_(rng, x))
        return 0;
    *x = rvcore_fma_(*x, width, low);
    return 1;
}

RVCORE_INLINE_ int rvcore_try_standard_normal_(rvcore_rng *rng, double *x) {
    return rvcore_try_layer_(rng, 1, x);
}

RVCORE_INLINE_ int rvcore_try_normal_(rvcore_rng *rng, double loc, double scale, double *x) {
    if (!rvcore_is_scale_(scale) || !rvcore_try_layer_(rng, 1, x))
        return 0;
    *x = rvcore_fma_(*x, scale, loc);
    return 1;
}

RVCORE_INLINE_ int rvcore_try_standard_exponential_(rvcore_rng *rng, double *x) {
    return rvcore_try_layer_(rng, 0, x);
}

RVCORE_INLINE_ int rvcore_try_exponential_(rvcore_rng *rng, double scale, double *x) {
    if (!rvcore_is_scale_(scale) || !rvcore_try_layer_(rng, 0, x))
        return 0;
    *x = rvcore_times_(scale, *x);
    return 1;
}

/* Lemire's product, where it is surely accepted. */
RVCORE_INLINE_ int rvcore_try_integers_(rvcore_rng *rng, int64_t low, int64_t high, int64_t *x) {
    const uint64_t count = (uint64_t)high - (uint64_t)low;
    __uint128_t product;
    if (!RVCORE_LIKELY_(low < high) || !rvcore_has_word_(rng))
        return 0;
    product = (__uint128_t)rng->words[*rng->position] * count;
    if (!RVCORE_LIKELY_((uint64_t)product >= count))
        return 0;
    ++*rng->position;
    *x = (int64_t)((uint64_t)low + (uint64_t)(product >> 64));
    return 1;
}

#else
#define RVCORE_INLINED_(attempt) 0
#endif

/* Generated: each method of Generator that draws one number. */
/* clang-format off */
static inline double rvcore_beta(rvcore_rng *rng, double a, double b) {
    rvcore_value_ row[2];
    row[0].real = a;
    row[1].real = b;
    return rvcore_call_(rng, 0, row, 1).real;
}

static inline int64_t rvcore_binomial(rvcore_rng *rng, int64_t n, double p) {
    rvcore_value_ row[2];
    row[0].integer = n;
    row[1].real = p;
    return rvcore_call_(rng, 1, row, 0).integer;
}

static inline double rvcore_chisquare(rvcore_rng *rng, double df) {
    rvcore_value_ row[1];
    row[0].real = df;
    return rvcore_call_(rng, 2, row, 1).real;
}

static inline double rvcore_exponential(rvcore_rng *rng, double scale) {
    rvcore_value_ row[1];
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_exponential_(rng, scale, &x)))
        return x;
    row[0].real = scale;
    return rvcore_call_(rng, 3, row, 1).real;
}

static inline double rvcore_f(rvcore_rng *rng, double dfnum, double dfden) {
    rvcore_value_ row[2];
    row[0].real = dfnum;
    row[1].real = dfden;
    return rvcore_call_(rng, 4, row, 1).real;
}

static inline double rvcore_gamma(rvcore_rng *rng, double shape, double scale) {
    rvcore_value_ row[2];
    row[0].real = shape;
    row[1].real = scale;
    return rvcore_call_(rng, 5, row, 1).real;
}

static inline int64_t rvcore_geometric(rvcore_rng *rng, double p) {
    rvcore_value_ row[1];
    row[0].real = p;
    return rvcore_call_(rng, 6, row, 0).integer;
}

static inline double rvcore_gumbel(rvcore_rng *rng, double loc, double scale) {
    rvcore_value_ row[2];
    row[0].real = loc;
    row[1].real = scale;
    return rvcore_call_(rng, 7, row, 1).real;
}

static inline int64_t rvcore_hypergeometric(rvcore_rng *rng, int64_t ngood, int64_t nbad,
                                            int64_t nsample) {
    rvcore_value_ row[3];
    row[0].integer = ngood;
    row[1].integer = nbad;
    row[2].integer = nsample;
    return rvcore_call_(rng, 8, row, 0).integer;
}

static inline int64_t rvcore_integers(rvcore_rng *rng, int64_t low, int64_t high) {
    rvcore_value_ row[2];
    int64_t x = 0;
    if (RVCORE_INLINED_(rvcore_try_integers_(rng, low, high, &x)))
        return x;
    row[0].integer = low;
    row[1].integer = high;
    return rvcore_call_(rng, 9, row, 0).integer;
}

static inline double rvcore_laplace(rvcore_rng *rng, double loc, double scale) {
    rvcore_value_ row[2];
    row[0].real = loc;
    row[1].real = scale;
    return rvcore_call_(rng, 10, row, 1).real;
}

static inline double rvcore_logistic(rvcore_rng *rng, double loc, double scale) {
    rvcore_value_ row[2];
    row[0].real = loc;
    row[1].real = scale;
    return rvcore_call_(rng, 11, row, 1).real;
}

static inline double rvcore_lognormal(rvcore_rng *rng, double mean, double sigma) {
    rvcore_value_ row[2];
    row[0].real = mean;
    row[1].real = sigma;
    return rvcore_call_(rng, 12, row, 1).real;
}

static inline int64_t rvcore_logseries(rvcore_rng *rng, double p) {
    rvcore_value_ row[1];
    row[0].real = p;
    return rvcore_call_(rng, 13, row, 0).integer;
}

static inline int64_t rvcore_negative_binomial(rvcore_rng *rng, double n, double p) {
    rvcore_value_ row[2];
    row[0].real = n;
    row[1].real = p;
    return rvcore_call_(rng, 14, row, 0).integer;
}

static inline double rvcore_noncentral_chisquare(rvcore_rng *rng, double df, double nonc) {
    rvcore_value_ row[2];
    row[0].real = df;
    row[1].real = nonc;
    return rvcore_call_(rng, 15, row, 1).real;
}

static inline double rvcore_noncentral_f(rvcore_rng *rng, double dfnum, double dfden, double nonc) {
    rvcore_value_ row[3];
    row[0].real = dfnum;
    row[1].real = dfden;
    row[2].real = nonc;
    return rvcore_call_(rng, 16, row, 1).real;
}

static inline double rvcore_normal(rvcore_rng *rng, double loc, double scale) {
    rvcore_value_ row[2];
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_normal_(rng, loc, scale, &x)))
        return x;
    row[0].real = loc;
    row[1].real = scale;
    return rvcore_call_(rng, 17, row, 1).real;
}

static inline double rvcore_pareto(rvcore_rng *rng, double a) {
    rvcore_value_ row[1];
    row[0].real = a;
    return rvcore_call_(rng, 18, row, 1).real;
}

static inline int64_t rvcore_poisson(rvcore_rng *rng, double lam) {
    rvcore_value_ row[1];
    row[0].real = lam;
    return rvcore_call_(rng, 19, row, 0).integer;
}

static inline double rvcore_power(rvcore_rng *rng, double a) {
    rvcore_value_ row[1];
    row[0].real = a;
    return rvcore_call_(rng, 20, row, 1).real;
}

static inline double rvcore_random(rvcore_rng *rng) {
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_random_(rng, &x)))
        return x;
    return rvcore_call_(rng, 21, NULL, 1).real;
}

static inline double rvcore_rayleigh(rvcore_rng *rng, double scale) {
    rvcore_value_ row[1];
    row[0].real = scale;
    return rvcore_call_(rng, 22, row, 1).real;
}

static inline double rvcore_standard_cauchy(rvcore_rng *rng) {
    return rvcore_call_(rng, 23, NULL, 1).real;
}

static inline double rvcore_standard_exponential(rvcore_rng *rng) {
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_standard_exponential_(rng, &x)))
        return x;
    return rvcore_call_(rng, 24, NULL, 1).real;
}

static inline double rvcore_standard_gamma(rvcore_rng *rng, double shape) {
    rvcore_value_ row[1];
    row[0].real = shape;
    return rvcore_call_(rng, 25, row, 1).real;
}

static inline double rvcore_standard_normal(rvcore_rng *rng) {
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_standard_normal_(rng, &x)))
        return x;
    return rvcore_call_(rng, 26, NULL, 1).real;
}

static inline double rvcore_standard_t(rvcore_rng *rng, double df) {
    rvcore_value_ row[1];
    row[0].real = df;
    return rvcore_call_(rng, 27, row, 1).real;
}

static inline double rvcore_triangular(rvcore_rng *rng, double left, double mode, double right) {
    rvcore_value_ row[3];
    row[0].real = left;
    row[1].real = mode;
    row[2].real = right;
    return rvcore_call_(rng, 28, row, 1).real;
}

static inline double rvcore_uniform(rvcore_rng *rng, double low, double high) {
    rvcore_value_ row[2];
    double x = 0;
    if (RVCORE_INLINED_(rvcore_try_uniform_(rng, low, high, &x)))
        return x;
    row[0].real = low;
    row[1].real = high;
    return rvcore_call_(rng, 29, row, 1).real;
}

static inline double rvcore_vonmises(rvcore_rng *rng, double mu, double kappa) {
    rvcore_value_ row[2];
    row[0].real = mu;
    row[1].real = kappa;
    return rvcore_call_(rng, 30, row, 1).real;
}

static inline double rvcore_wald(rvcore_rng *rng, double mean, double scale) {
    rvcore_value_ row[2];
    row[0].real = mean;
    row[1].real = scale;
    return rvcore_call_(rng, 31, row, 1).real;
}

static inline double rvcore_weibull(rvcore_rng *rng, double a) {
    rvcore_value_ row[1];
    row[0].real = a;
    return rvcore_call_(rng, 32, row, 1).real;
}

static inline int64_t rvcore_zipf(rvcore_rng *rng, double a) {
    rvcore_value_ row[1];
    row[0].real = a;
    return rvcore_call_(rng, 33, row, 0).integer;
}
/* clang-format on */
/* End of generated code. */

#ifdef __cplusplus
}
#endif

#endif
