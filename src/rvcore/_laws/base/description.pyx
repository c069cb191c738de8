"""A named distribution's description in C, as its class reads it: see _c/frame/distribution.h.

A *row* is a tuple of an export's arguments, each a number or an array for the law's elements. The
functions at the end are methods of `Described`. In Python, their frames cost more than a few draws.
"""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_RawFree, PyMem_RawMalloc
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX, int64_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy, strchr

from rvcore._driver.dispatch cimport find_export, isa
from rvcore._driver.native cimport (
    RV_BLOCK,
    RV_MAX_PARAMETERS,
    rv_allows,
    rv_clear_alarms,
    rv_columns,
    rv_export,
    rv_flush_again,
    rv_prepared,
    rv_prepare,
    rv_rule,
    rv_stop_flushing,
    rv_value,
)

import numpy as np

from rvcore._arguments import checks, labels, parameters
from rvcore._driver.prepared import Prepared
from rvcore._laws.base import elements
from rvcore._models.model import Model

cnp.import_array()

cdef const rv_export *COPY = find_export("copy_if_allowed")
cdef size_t longest_copy = 0


cdef extern from "frame/distribution.h" nogil:
    enum:
        RV_MAX_LIMITS
        RV_MAX_METHODS

    ctypedef struct rv_limit:
        const char *name
        double low, high
        void (*measure)(rv_columns columns, double *out, size_t n) noexcept
        const char *allowed

    ctypedef struct rv_method:
        const char *name
        const rv_export *kernel
        const rv_limit *limits

    ctypedef struct rv_distribution:
        const char *name
        const rv_rule *parameters
        const rv_limit *conflicts
        const rv_method *methods
        rv_method automatic
        const rv_export *curve
        void (*ends)(rv_columns columns, double *low, double *high, size_t n) noexcept
        bint inverts_far_tails, may_be_constant


# A row's entries for up to RV_BLOCK elements.
cdef struct Block:
    const rv_value *columns[RV_MAX_PARAMETERS]
    # 1 for an array, and 0 for a number, which is repeated.
    size_t steps[RV_MAX_PARAMETERS]
    rv_value repeated[RV_MAX_PARAMETERS][RV_BLOCK]
    size_t n, left


cdef list first_block(Block *block, tuple row, tuple shape):
    """Returns the arrays that the block points into."""
    cdef list arrays = []
    cdef size_t i
    cdef int j
    block.left = 1
    for length in shape:
        block.left *= <size_t>length
    block.n = min(block.left, <size_t>RV_BLOCK)
    for j in range(RV_MAX_PARAMETERS):
        value = row[j] if j < len(row) else 0
        block.columns[j], block.steps[j] = block.repeated[j], type(value) is cnp.ndarray
        if block.steps[j]:
            whole = value if value.shape == shape else np.broadcast_to(value, shape)
            arrays.append(cnp.PyArray_GETCONTIGUOUS(whole))
            block.columns[j] = <rv_value *>cnp.PyArray_DATA(arrays[-1])
        elif j < len(row):
            block.repeated[j][0] = bits_of(value)
            for i in range(1, block.n):
                block.repeated[j][i] = block.repeated[j][0]
    return arrays


cdef void next_block(Block *block) noexcept:
    cdef int j
    for j in range(RV_MAX_PARAMETERS):
        block.columns[j] += block.steps[j] * block.n
    block.left -= block.n
    block.n = min(block.left, <size_t>RV_BLOCK)


cdef rv_value bits_of(number) except *:
    cdef rv_value value
    if type(number) is int:
        value.integer = number
    else:
        value.real = number
    return value


cdef void keep_heap_for(size_t n) noexcept:
    """glibc shrinks its heap once twice the largest block yet freed lies unused.

    A law's copies and its draws exceed that, so each call would fault all their pages in again.
    Freeing one larger block, untouched and under glibc's cap of 32 MB, prevents it.
    """
    global longest_copy
    if n > longest_copy:
        longest_copy = n
        PyMem_RawFree(PyMem_RawMalloc(min(4 * n * sizeof(rv_value), <size_t>30_000_000)))


@cython.final
cdef class Valid:
    """The range of one parameter."""

    cdef const rv_rule *rule
    cdef readonly str name, allowed
    cdef int64_t lowest, highest

    cdef object number(self, value):
        """A plain number that is in range, or else None."""
        cdef rv_value x
        if self.rule.integer:
            return value if type(value) is int and self.lowest <= value <= self.highest else None
        if type(value) is int and -INT64_MAX <= value <= INT64_MAX:
            value = float(value)
        if type(value) is not float:
            return None
        x.real = value
        if not rv_allows(self.rule, x):
            return None
        return abs(value) if x.integer < 0 and self.rule.low == 0 else value

    cdef object copy(self, cnp.ndarray given):
        """A read-only copy of a plain array, or None if it is out of range."""
        cdef int typenum = cnp.PyArray_TYPE(given)
        cdef cnp.ndarray kept = cnp.PyArray_EMPTY(given.ndim, given.shape, typenum, 0)
        cdef const rv_value *values = <rv_value *>cnp.PyArray_DATA(given)
        cdef rv_value *copies = <rv_value *>cnp.PyArray_DATA(kept)
        cdef size_t i, n = cnp.PyArray_SIZE(given)
        cdef int64_t low = self.lowest, high = self.highest
        cdef bint is_outside = False
        cdef rv_value call[4]
        keep_heap_for(n)
        if self.rule.integer:
            for i in range(n):
                copies[i] = values[i]
                is_outside |= (copies[i].integer < low) | (copies[i].integer > high)
        else:
            call[0].pointer, call[1].pointer = <void *>self.rule, <void *>values
            call[2].pointer, call[3].word = copies, n
            is_outside = not COPY.routine(NULL, call).integer
        rv_clear_alarms()
        cnp.PyArray_CLEARFLAGS(kept, cnp.NPY_ARRAY_WRITEABLE)
        return None if is_outside else kept

    cdef bint is_plain(self, value) noexcept:
        """One that is read-only may be another law's, and have labels."""
        cdef int typenum = cnp.NPY_INT64 if self.rule.integer else cnp.NPY_FLOAT64
        return (
            type(value) is cnp.ndarray
            and cnp.PyArray_NDIM(value) > 0
            and cnp.PyArray_ISCARRAY(value)
            and cnp.PyArray_TYPE(value) == typenum
        )

    cdef object converted(self, value):
        """Takes anything, and raises what is wrong with it."""
        if self.rule.integer:
            return parameters.integer(self.name, value, self.lowest, self.highest)
        if not parameters.is_many(value):
            number = self.number(checks.real(self.name, value))
            checks.require(number is not None, self.name, value, self.allowed)
            return number
        array = checks.real_array(self.name, value)
        kept = self.copy(array)
        if kept is None:
            holds = np.ones(array.size, bool)
            holds[isa.first_refused(self.rule, <rv_value *>cnp.PyArray_DATA(array), array.size)] = 0
            checks.require_each(self.name, array, holds.reshape(array.shape), self.allowed)
        return labels.remember(kept, labels.axes_of(value))


cdef Valid new_rule(const rv_rule *described):
    cdef Valid rule = Valid()
    rule.rule = described
    rule.name, rule.allowed = described.name.decode(), described.allowed.decode()
    if described.integer:
        rule.lowest = <int64_t>described.low
        rule.highest = <int64_t>described.high if described.high < 2.0**63 else INT64_MAX
    return rule


@cython.final
cdef class Limit:
    """The range of a parameter, or of a measure of them all."""

    cdef const rv_limit *limit
    cdef readonly str name, allowed

    cdef bint holds(self, dict params, tuple row, tuple shape, double *measures=NULL) except -1:
        cdef Block block
        cdef double room[RV_BLOCK]
        cdef double low = self.limit.low, high = self.limit.high
        cdef bint is_inside = True
        cdef size_t i
        if self.limit.measure == NULL:
            return low <= params[self.name] <= high
        _arrays = first_block(&block, row, shape)
        while block.n:
            self.limit.measure(<rv_columns>block.columns, room, block.n)
            for i in range(block.n):
                is_inside &= (room[i] >= low) & (room[i] <= high)
            if measures != NULL:
                memcpy(measures, room, block.n * sizeof(double))
                measures += block.n
            next_block(&block)
        rv_clear_alarms()
        return is_inside

    cdef refuse(self, dict params, tuple row, tuple shape, str purpose):
        measures = np.zeros(shape)
        self.holds(params, row, shape, <double *>cnp.PyArray_DATA(measures))
        holds = (measures >= self.limit.low) & (measures <= self.limit.high)
        others = {name: parameters.limit(name, value) for name, value in params.items()}
        checks.require(
            self.limit.measure != NULL and holds,
            self.name,
            params.get(self.name, measures if shape else measures.item()),
            self.allowed.format_map(others) + purpose,
        )


cdef tuple new_limits(const rv_limit *described):
    cdef list limits = []
    cdef Limit limit
    while len(limits) < RV_MAX_LIMITS and described.name != NULL:
        limit = Limit()
        limit.limit, limit.name = described, described.name.decode()
        if described.allowed != NULL:
            limit.allowed = described.allowed.decode()
        elif described.high == INFINITY:
            limit.allowed = f"at least {described.low:g}"
        else:
            limit.allowed = f"from {described.low:g} to {described.high:g}"
        limits.append(limit)
        described += 1
    return tuple(limits)


@cython.final
cdef class Method:
    cdef readonly str name, export
    cdef readonly tuple limits
    cdef Py_ssize_t width


cdef Method new_method(const rv_method *described):
    cdef Method method = Method()
    cdef const rv_export *export = described.kernel
    method.name, method.limits = described.name.decode(), new_limits(described.limits)
    if export != NULL:
        method.export = export.name.decode()
        method.width = strchr(export.signature, c'>') - export.signature
    return method


@cython.final
cdef class Description:
    cdef const rv_distribution *described
    cdef readonly str name, curve
    # Both are by name.
    cdef readonly dict parameters, methods
    cdef readonly tuple conflicts
    cdef Method for_elements
    cdef readonly bint inverts_far_tails
    cdef tuple constants

    cdef Limit broken_limit(self, Method method, dict params):
        cdef Limit limit
        cdef tuple row = self.row_of(params)
        for limit in method.limits:
            if not limit.holds(params, row, ()):
                return limit

    cdef tuple row_of(self, dict params):
        cdef Valid rule
        return tuple([
            params[rule.name] if rule.rule.integer else float(params[rule.name])
            for rule in self.parameters.values()
            if rule.name in params
        ])

    cdef tuple span(self, tuple row, tuple shape):
        """The support's ends, each an array only if it must be, and the density's name."""
        cdef Block block
        cdef double lows[RV_BLOCK]
        cdef double highs[RV_BLOCK]
        cdef size_t i, done = 0, constants = 0
        low = high = None
        arrays = first_block(&block, row, shape)
        if not block.n:
            return (np.empty(shape), np.empty(shape)), "pdf"
        while block.n:
            self.described.ends(<rv_columns>block.columns, lows, highs, block.n)
            low = extended(low, lows, block.n, done, shape, arrays)
            high = extended(high, highs, block.n, done, shape, arrays)
            if self.described.may_be_constant and type(low) is type(high) is float:
                constants += block.n * (lows[0] == highs[0])
            elif self.described.may_be_constant:
                for i in range(block.n):
                    constants += lows[i] == highs[i]
            done += block.n
            next_block(&block)
        rv_clear_alarms()
        return (low, high), "pdf" if not constants else "pmf" if constants == done else None


cdef object extended(end, const double *values, size_t n, size_t done, tuple shape, list arrays):
    """The end so far, with n more values. It is a float, or one of `arrays`, while it can be."""
    if not done:
        end = values[0]
    if type(end) is float:
        if values[0] == <double>end and not memcmp(values, values + 1, (n - 1) * sizeof(double)):
            return end
        end = np.full(shape, end) if done else None
    for array in arrays:
        if end is None or end is array:
            if not memcmp(<double *>cnp.PyArray_DATA(array) + done, values, n * sizeof(double)):
                return array
            end = None if end is None else array.copy()
    if end is None:
        end = np.empty(shape)
    memcpy(<double *>cnp.PyArray_DATA(end) + done, values, n * sizeof(double))
    return end


cdef Description new_description(const rv_distribution *described):
    cdef Description made = Description()
    cdef const rv_rule *rule
    cdef const rv_method *automatic = &described.automatic
    cdef int j
    made.described, made.name = described, described.name.decode()
    made.parameters, made.methods, made.constants = {}, {}, ()
    for j in range(RV_MAX_PARAMETERS):
        rule = described.parameters + j
        if rule.name != NULL:
            made.parameters[rule.name.decode()] = new_rule(rule)
        elif rule.optional:
            made.constants += (rule.otherwise.real,)
    for j in range(RV_MAX_METHODS):
        if described.methods[j].name != NULL:
            made.methods[described.methods[j].name.decode()] = new_method(described.methods + j)
    made.for_elements = new_method(automatic if automatic.name != NULL else described.methods)
    made.conflicts = new_limits(described.conflicts)
    made.curve = None if described.curve == NULL else described.curve.name.decode()
    made.inverts_far_tails = described.inverts_far_tails
    return made


def description_of(str name):
    cdef const rv_distribution **listed = <const rv_distribution **>(
        find_export("distributions").routine(NULL, NULL).pointer
    )
    while listed[0] != NULL:
        if listed[0].name.decode() == name:
            return new_description(listed[0])
        listed += 1
    raise LookupError(f"no C file has RV_DISTRIBUTION({name}, ...)")


def checked(law, *more, **params):
    """The clean values of `params`, which come in the description's order. `more` ends the row."""
    cdef Description description = law._description
    cdef dict state = law.__dict__
    cdef Valid rule
    cdef Limit conflict
    cdef tuple shape = (), own
    cdef bint is_simple = True
    for name, value in params.items():
        rule = description.parameters[name]
        kept = rule.copy(value) if rule.is_plain(value) else rule.number(value)
        if kept is None:
            kept = rule.converted(value)
            is_simple &= type(kept) is not cnp.ndarray
        if type(kept) is cnp.ndarray:
            own = kept.shape
            is_simple, shape = is_simple and (not shape or shape == own), own
        params[name] = kept
    if not is_simple:
        state["_axes"] = labels.common_axes({name: labels.axes_of(x) for name, x in params.items()})
        shape = parameters.common_shape({name: np.shape(x) for name, x in params.items()})
    cdef tuple values = tuple(params.values()), row = values + description.constants + more
    for conflict in description.conflicts:
        if not conflict.holds(params, row, shape):
            conflict.refuse(params, row, shape, "")
    state["_params"], state["_row"], state["_batch_shape"] = params, row, shape
    return values


def set_up(law, method, tuple span=None):
    """Ends a constructor, as Distribution.__init__ does. `span` replaces the curve's ends."""
    cdef Description description = law._description
    cdef dict state = law.__dict__
    cdef tuple shape = state["_batch_shape"]
    if span is None and description.described.ends != NULL:
        span, state["_density_name"] = description.span(state["_row"], shape)
    state["_span"] = span
    if type(method) is str and method == "auto":
        state["_requested_method"], state["_method"] = method, law._default_method()
    else:
        Model.__init__(law, state["_params"], method)
    method = state["_method"]
    state["_kernel"] = law._build_for_elements(method) if shape else law._build(method)


def default_method(law):
    cdef Description description = law._description
    cdef const rv_export *automatic = description.described.automatic.kernel
    cdef rv_value values[RV_MAX_PARAMETERS]
    cdef rv_prepared prepared
    cdef unsigned flushing
    cdef Method method
    if law._batch_shape:
        return description.for_elements.name
    if automatic != NULL:
        for j, number in enumerate(law._row):
            values[j] = bits_of(number)
        flushing = rv_stop_flushing()
        rv_prepare(automatic.kernel.prepare, &prepared, values)
        rv_flush_again(flushing)
        rv_clear_alarms()
        free(prepared.cache)
        if prepared.method != NULL:
            return prepared.method.decode()
    for method in description.methods.values():
        if not method.limits or description.broken_limit(method, law._params) is None:
            return method.name


def build(law, str method):
    """The kernel of a listed method. Raises if the parameters are outside its limits."""
    cdef Description description = law._description
    cdef Method chosen = description.methods[method]
    cdef Limit limit = description.broken_limit(chosen, law._params) if chosen.limits else None
    if limit is not None:
        limit.refuse(law._params, description.row_of(law._params), (), f" for method {method!r}")
    if chosen.export is None:
        return law._tabled()
    if chosen.export == description.curve:
        return law._curve
    kernel = Prepared(chosen.export, *law._row_for(method)[:chosen.width])
    return kernel if law._span is None else kernel.within(law._span)


def build_for_elements(law, str method):
    cdef Description description = law._description
    cdef Method chosen = description.for_elements
    has_own_pass = description.described.automatic.name != NULL
    if method != chosen.name or method == "inversion" and not has_own_pass:
        return elements.kernel_of(law, method)
    row = law._row_for(method)[:chosen.width]
    return elements.export_for_elements(law._batch_shape, chosen.export, row, law._span)
