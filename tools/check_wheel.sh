#!/usr/bin/env bash
# Makes the sdist, a wheel from it, repairs that, installs it outside the checkout, and runs the
# sdist's tests on it. Linux only. The sdist and the wheel are left in dist/.
#
#     tools/check_wheel.sh PYTHON oldest|newest [pytest's arguments]
#
# The wheel tests run with the NumPy and SciPy named, and the pinned values with the other pair too.
set -euo pipefail
shopt -s inherit_errexit

case ${2-} in
oldest) other=newest ;;
newest) other=oldest ;;
*) echo "usage: $0 PYTHON oldest|newest [pytest's arguments]" >&2 && exit 2 ;;
esac
python=$("$1" -c 'import sys; print(sys.executable)')
chosen=$2
shift 2

checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'echo "Failed. The files are kept in $work" >&2' EXIT
cd "$work"
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export PIP_DISABLE_PIP_VERSION_CHECK=1

# Prints a list from pyproject.toml, an item a line.
setting() {
    "$python" -c "import sys, tomllib; print(*tomllib.load(sys.stdin.buffer)$1, sep='\n')" \
        <"$checkout/pyproject.toml"
}

# The floors, or the first releases with wheels for a Python that came after them.
oldest_releases() {
    case $("$python" -V) in
    *" 3.11."* | *" 3.12."*) setting "['project']['dependencies']" | sed 's/>=/==/' ;;
    *" 3.13."*) printf '%s\n' numpy==2.1.0 scipy==1.14.1 ;;
    *" 3.14."*) printf '%s\n' numpy==2.3.2 scipy==1.16.1 ;;
    *) echo "The oldest NumPy for $("$python" -V) is not listed in $0" >&2 && return 1 ;;
    esac
}

# Makes the environment $1, with pip's arguments after it.
environment() {
    "$python" -m venv --without-pip "$1"
    "$python" -m pip --python "$1/bin/python" install -q --no-compile --only-binary :all: "${@:2}"
}

check_sdist() {
    echo "Comparing the checkout (<) with the sdist (>)"
    diff <(git -C "$checkout" ls-files --cached --others --exclude-standard | grep -v '^\.git' | sort) \
        <(find source -type f -printf '%P\n' | grep -Ev '^(PKG-INFO|setup\.cfg)$|\.egg-info/' | sort)
}

# Modules, stubs and the C interface; of a Cython module, only what it compiles to.
check_wheel() {
    echo "Comparing what the wheel should hold (<) with what it does (>)"
    diff <(find source/src/rvcore -type f -printf 'rvcore/%P\n' | sed 's/\.pyx$/.so/' |
        grep -E '\.(py|pyi|so)$|^rvcore/(py\.typed|__init__\.pxd|include/rvcore\.h(pp)?)$' | sort) \
        <("$python" -m zipfile -l "$1" | awk 'NR > 1 { print $1 }' | grep -Ev '/$|\.dist-info/' |
            sed 's/\.cpython-.*\.so$/.so/' | sort)
}

# Tests the wheel with the oldest or newest releases ($1), with pytest's arguments after it.
test_with() {
    setting "['tool']['cibuildwheel']['test-requires']" >"$1.txt"
    if [ "$1" = oldest ]; then oldest_releases >>"$1.txt"; fi
    environment "$1" -r "$1.txt" repaired/*.whl
    cd tested
    "$work/$1/bin/python" -c 'import sys, numpy, scipy, rvcore
print("Python", sys.version.split()[0], "NumPy", numpy.__version__, "SciPy", scipy.__version__)
print(rvcore.__file__, rvcore.simd_level())'
    "$work/$1/bin/python" -m pytest -q "${@:2}"
    cd "$work"
}

environment builder pip build auditwheel patchelf
builder/bin/python -m build --quiet --sdist --outdir . "$checkout"
mkdir source
tar -xzf ./*.tar.gz -C source --strip-components 1
check_sdist

builder/bin/python -m build --quiet --wheel --outdir built source
PATH="$work/builder/bin:$PATH" auditwheel repair --wheel-dir repaired built/*.whl
check_wheel repaired/*.whl
# The tests get the files that cibuildwheel gives them, and so can import nothing but the wheel.
mkdir tested
setting "['tool']['cibuildwheel']['test-sources']" | xargs -I {} cp -r source/{} tested

test_with "$chosen" @tests/for_wheels.txt "$@"
test_with "$other" tests/test_pinned.py tests/test_package.py

mkdir -p "$checkout/dist"
cp ./*.tar.gz repaired/*.whl "$checkout/dist"
stat -c '%n: %s bytes' ./*.tar.gz repaired/*.whl
trap - EXIT
rm -r "$work"
