# The C side, as the driver sees it. The headers document each member.
from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "frame/isa.h" nogil:
    enum:
        RV_ATOMS
        RV_BLOCK
        RV_BUFFERED
        RV_MAX_ISAS
        RV_MAX_PARAMETERS
        RV_POLL_WORK
        RV_VARIES

    ctypedef union rv_value:
        double real
        int64_t integer
        uint64_t word
        void *pointer

    ctypedef struct rv_failure:
        const rv_call *call
        const char *message
        rv_value *values

    ctypedef struct rv_lock:
        size_t holder, heir, loop, loop_thread
        int depth
        bint is_atomic

    ctypedef struct rv_source:
        uint64_t *buffer
        size_t position
        uint64_t (*foreign_next)(void *state) noexcept nogil
        void *foreign_state
        uint64_t *pcg64
        bint high_words_first
        int64_t work_left
        int watchers
        void (*poll)(rv_source *source) noexcept nogil
        void *owner
        bint failed
        rv_lock lock
        rv_failure failure

    ctypedef struct rv_prepared:
        rv_value (*draw)(const rv_prepared *law, rv_source *source) noexcept nogil
        void (*fill)(const rv_prepared *law, rv_source *source, rv_value *out,
                     size_t n) noexcept nogil
        void (*invert)(const rv_prepared *law, rv_source *source, const double *below,
                       const double *above, rv_value *out, size_t n) noexcept nogil
        double low
        double high
        const char *method
        const void *curve
        unsigned traits
        void *cache
        const void *attempts

    ctypedef struct rv_memo:
        pass

    ctypedef struct rv_function:
        void (*apply)(const rv_function *function, rv_source *source, rv_value *values,
                      size_t n) noexcept nogil
        void *owner

    ctypedef void (*rv_preparer_pointer "rv_preparer *")(rv_prepared *,
                                                         const rv_value *) noexcept nogil
    ctypedef const rv_value *const *rv_columns "const rv_value *const *"

    ctypedef struct rv_kernel:
        rv_preparer_pointer prepare
        void (*vary)(rv_source *source, rv_columns columns, rv_value *out, size_t n) noexcept nogil

    ctypedef struct rv_export:
        const char *name
        const char *signature
        const rv_kernel *kernel
        rv_value (*routine)(rv_source *source, rv_value *arguments) noexcept nogil

    ctypedef struct rv_rule:
        const char *name
        const char *allowed
        double low, high
        bint above_low, below_high, integer, passes_nan, refuses_negative_zero, optional
        rv_value otherwise

    ctypedef struct rv_call:
        const char *name
        const char *signature
        const rv_kernel *kernel
        rv_value (*draw)(rv_source *source, rv_value *arguments) noexcept nogil
        const char *(*first_conflict)(rv_columns columns, size_t n, size_t *row) noexcept nogil
        const char *doc
        bint takes_dtype
        const rv_rule *parameters

    ctypedef struct rv_isa:
        const char *name
        const rv_export **exports
        const rv_call **calls
        uint64_t (*word)(void *source) noexcept nogil
        void (*words)(rv_source *source, uint64_t *words, size_t n) noexcept nogil
        rv_value (*draw_with_memo)(const rv_prepared *law, rv_source *source,
                                   rv_memo *memo) noexcept nogil
        void (*narrow_reals)(const rv_value *values, void *out, size_t n, float low,
                             float high) noexcept nogil
        void (*narrow_integers)(const rv_value *values, void *out, size_t n,
                                int bytes) noexcept nogil
        size_t (*first_refused)(const rv_rule *parameter, const rv_value *values,
                                size_t n) noexcept nogil

    # Arrays of arguments are not declared const: Cython before 3.3 cannot pass a list for one.
    void rv_prepare(rv_preparer_pointer prepare, rv_prepared *law, rv_value *arguments)
    void rv_refuse(rv_source *source, const char *message, double a, double b, double c)
    bint rv_allows(const rv_rule *parameter, rv_value value)
    unsigned rv_stop_flushing()
    void rv_flush_again(unsigned flushing)
    void rv_clear_alarms()
    int rv_usable_isas(const rv_isa **isas)


cdef extern from "frame/lock.h" nogil:
    enum:
        RV_THREAD_IN_REGISTER

    size_t rv_this_thread()
    bint RV_IS_ATOMIC(rv_lock *lock)
    bint rv_holds(rv_lock *lock)
    bint rv_try_lock(rv_lock *lock)
    void rv_unlock(rv_lock *lock)
    size_t rv_load_size(size_t *place)
    bint rv_swap_size(size_t *place, size_t old, size_t value)


cdef extern from "numpy/random/bitgen.h" nogil:
    ctypedef struct bitgen_t:
        void *state
        uint64_t (*next_uint64)(void *state) noexcept nogil
        uint32_t (*next_uint32)(void *state) noexcept nogil
        double (*next_double)(void *state) noexcept nogil
        uint64_t (*next_raw)(void *state) noexcept nogil
