# What `cimport rvcore` gives. rvcore.h, in `rvcore.get_include()`, documents each function.
from libc.stdint cimport int64_t


cdef extern from "rvcore.h":
    ctypedef struct handle "rvcore_handle"
    ctypedef struct rng "rvcore_rng"
    ctypedef struct keyed "rvcore_keyed":
        pass
    ctypedef struct rng_storage "rvcore_rng_storage":
        pass

    int import_api "rvcore_import_api"() except -1
    handle *acquire "rvcore_acquire"(object sampler) except NULL
    int release "rvcore_release"(handle *held) except -1
    rng *acquire_rng "rvcore_acquire_rng"(object generator) except NULL
    int release_rng "rvcore_release_rng"(rng *held) except -1
    int read_keyed "rvcore_read_keyed"(object stream, keyed *copy) except -1


cdef extern from "rvcore.h" nogil:
    double draw_real "rvcore_draw_real"(handle *held)
    int64_t draw_integer "rvcore_draw_integer"(handle *held)
    int fill_reals "rvcore_fill_reals"(handle *held, double *out, size_t n)
    int fill_integers "rvcore_fill_integers"(handle *held, int64_t *out, size_t n)
    bint failed "rvcore_failed"(const handle *held)
    bint is_integer "rvcore_is_integer"(const handle *held)
    size_t event_size "rvcore_event_size"(const handle *held)

    rng *keyed_rng "rvcore_keyed_rng"(rng_storage *storage, const keyed *stream, int64_t key,
                                      int64_t step)
    bint rng_failed "rvcore_rng_failed"(const rng *held)

    # Generated: each method of Generator that draws one number.
    double beta "rvcore_beta"(rng *held, double a, double b)
    int64_t binomial "rvcore_binomial"(rng *held, int64_t n, double p)
    double chisquare "rvcore_chisquare"(rng *held, double df)
    double exponential "rvcore_exponential"(rng *held, double scale)
    double f "rvcore_f"(rng *held, double dfnum, double dfden)
    double gamma "rvcore_gamma"(rng *held, double shape, double scale)
    int64_t geometric "rvcore_geometric"(rng *held, double p)
    double gumbel "rvcore_gumbel"(rng *held, double loc, double scale)
    int64_t hypergeometric "rvcore_hypergeometric"(rng *held, int64_t ngood, int64_t nbad,
                                                   int64_t nsample)
    int64_t integers "rvcore_integers"(rng *held, int64_t low, int64_t high)
    double laplace "rvcore_laplace"(rng *held, double loc, double scale)
    double logistic "rvcore_logistic"(rng *held, double loc, double scale)
    double lognormal "rvcore_lognormal"(rng *held, double mean, double sigma)
    int64_t logseries "rvcore_logseries"(rng *held, double p)
    int64_t negative_binomial "rvcore_negative_binomial"(rng *held, double n, double p)
    double noncentral_chisquare "rvcore_noncentral_chisquare"(rng *held, double df, double nonc)
    double noncentral_f "rvcore_noncentral_f"(rng *held, double dfnum, double dfden, double nonc)
    double normal "rvcore_normal"(rng *held, double loc, double scale)
    double pareto "rvcore_pareto"(rng *held, double a)
    int64_t poisson "rvcore_poisson"(rng *held, double lam)
    double power "rvcore_power"(rng *held, double a)
    double standard_uniform "rvcore_random"(rng *held)
    double rayleigh "rvcore_rayleigh"(rng *held, double scale)
    double standard_cauchy "rvcore_standard_cauchy"(rng *held)
    double standard_exponential "rvcore_standard_exponential"(rng *held)
    double standard_gamma "rvcore_standard_gamma"(rng *held, double shape)
    double standard_normal "rvcore_standard_normal"(rng *held)
    double standard_t "rvcore_standard_t"(rng *held, double df)
    double triangular "rvcore_triangular"(rng *held, double left, double mode, double right)
    double uniform "rvcore_uniform"(rng *held, double low, double high)
    double vonmises "rvcore_vonmises"(rng *held, double mu, double kappa)
    double wald "rvcore_wald"(rng *held, double mean, double scale)
    double weibull "rvcore_weibull"(rng *held, double a)
    int64_t zipf "rvcore_zipf"(rng *held, double a)
    # End of generated code.
