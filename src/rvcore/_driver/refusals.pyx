"""The exceptions for what compiled code refuses."""

from cpython.ref cimport Py_DECREF, Py_INCREF

from rvcore._driver.native cimport RV_MAX_PARAMETERS, rv_allows, rv_columns


cdef object number(const rv_rule *parameter, rv_value value):
    return <object>value.integer if parameter.integer else <object>value.real


cdef object out_of_range(const rv_rule *parameter, rv_value value, tuple place):
    name = parameter.name.decode()
    entry = f" at {name}[{', '.join(map(str, place))}]" if place else ""
    return ValueError(
        f"{name} must be {parameter.allowed.decode()}, got {number(parameter, value)}{entry}"
    )


cdef object conflict_in(const rv_call *call, const rv_value **columns, size_t n):
    """None if no row has one."""
    cdef size_t row = 0
    cdef const char *message = NULL
    cdef int j
    if call.first_conflict != NULL:
        message = call.first_conflict(<rv_columns>columns, n, &row)
    if message == NULL:
        return None
    values = {
        call.parameters[j].name.decode(): number(call.parameters + j, columns[j][row])
        for j in range(RV_MAX_PARAMETERS)
        if call.parameters[j].name != NULL
    }
    sums = {f"{a}+{b}": values[a] + values[b] for a in values for b in values}
    text = message.decode().format_map(values | sums)
    _, overflows, text = text.rpartition("OverflowError: ")
    return (OverflowError if overflows else ValueError)(text)


cdef int require_no_conflict(const rv_call *call, const rv_value **columns, size_t n) except -1:
    error = conflict_in(call, columns, n)
    if error is not None:
        raise error
    return 0


cdef void fail_with(rv_source *source, error) noexcept:
    """For a source with no Reader to keep the error. `error_of` must then take it, once."""
    Py_INCREF(error)
    source.failed, source.failure.call, source.failure.message = True, NULL, NULL
    source.failure.values[0].pointer = <void *>error


cdef object error_of(const rv_failure *failure):
    cdef const rv_value *values = (<rv_failure *>failure).values
    cdef const rv_value *columns[RV_MAX_PARAMETERS]
    cdef const rv_rule *parameter
    cdef int j
    if failure.call == NULL and failure.message == NULL:
        error = <object>values[0].pointer
        Py_DECREF(error)
        return error
    if failure.call == NULL:
        message = failure.message.decode()
        return ValueError(message.format(values[0].real, values[1].real, values[2].real))
    for j in range(RV_MAX_PARAMETERS):
        parameter, columns[j] = failure.call.parameters + j, values + j
        if parameter.name != NULL and not rv_allows(parameter, values[j]):
            return out_of_range(parameter, values[j], ())
    return conflict_in(failure.call, columns, 1)
