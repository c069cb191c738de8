#!/bin/sh
# Every static check. It needs the package and its lint extra installed.
set -eux
ruff check .
ruff format --check .
PYTHONPATH=src lint-imports --no-cache
find src examples -name '*.pyx' -o -name '*.pxd' | xargs cython-lint
find src -name '*.[ch]' -o -name '*.hpp' | xargs clang-format --dry-run --Werror
# The two slow checks run side by side.
mypy &
types=$!
python -m mypy.stubtest --mypy-config-file pyproject.toml --concise --ignore-unused-allowlist \
    --allowlist tools/stubtest_allowlist.txt rvcore
wait $types
