#!/bin/sh
# Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer, and fails on any report.
# It needs Linux, gcc, and a $PYTHON that has the test extra. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
python=${PYTHON:-python3}
export CC="${CC:-gcc}"
place=$PWD/build/sanitize
reports=$place/reports

# Python's own flags make signed overflow wrap, which would hide it.
flags="-O1 -g1 -fno-omit-frame-pointer -fno-wrapv -fstrict-overflow"
sanitizers="-fsanitize=address,undefined,float-cast-overflow"

build() {
    [ "$(cat "$place/flags" 2>/dev/null)" = "$CC $flags $sanitizers" ] || rm -rf "$place"
    mkdir -p "$place/lib"
    echo "$CC $flags $sanitizers" >"$place/flags"
    # Or a module that has left the source would stay.
    find "$place/lib" -name '*.py' -delete
    RVCORE_KERNEL_FLAGS="$flags $sanitizers" RVCORE_CYTHON_FLAGS="$flags $sanitizers -O0" \
        LDFLAGS=$sanitizers "$python" setup.py -q build --build-base "$place" --build-lib "$place/lib"
}

# Reports go to files, so that one from a child process counts even if no test looks at the child.
# - UBSan puts only its summary line there, and the rest on stderr.
# - libstdc++ must be there from the start, or the first C++ exception in SciPy or Numba aborts.
# - Python never frees all that it holds, so leaks are left to tests/test_leaks.py.
# - Python's own allocator would hide a freed object.
# - CFLAGS reaches the extensions that the tests build on rvcore.h.
sanitized() {
    options=detect_leaks=0:allocator_may_return_null=1:malloc_context_size=5
    LD_PRELOAD="$($CC -print-file-name=libasan.so) $($CC -print-file-name=libstdc++.so)" \
        ASAN_OPTIONS="log_path='$reports/log':$options" \
        UBSAN_OPTIONS="log_path='$reports/log':print_summary=1:report_error_type=1" \
        PYTHONMALLOC=malloc PYTHONPATH="$place/lib${PYTHONPATH:+:$PYTHONPATH}" \
        CFLAGS="$flags $sanitizers" "$python" "$@"
}

forget_reports() {
    rm -rf "$reports"
    mkdir "$reports"
}

# A silent run proves nothing unless a kernel that is told to read past its array gets caught.
check_instrumentation() {
    overrun='import numpy, rvcore._driver.routine as r; r.run("log", numpy.ones(3), 4)'
    sanitized -c "$overrun" || true
    if ! grep -rqs 'SUMMARY.*heap-buffer-overflow' "$reports" ||
        ! grep -qs __ubsan_handle_float_cast_overflow "$place"/lib/rvcore/_driver/dispatch.*.so; then
        echo "The sanitizers are not at work in $place." >&2
        exit 1
    fi
}

build
forget_reports
check_instrumentation
forget_reports
status=0
sanitized -m pytest -q "$@" || status=$?
if grep -rqs SUMMARY "$reports"; then
    cat "$reports"/*
    echo "The sanitizers reported errors, which are kept in $reports." >&2
    exit 1
fi
echo "The sanitizers reported nothing."
exit $status
