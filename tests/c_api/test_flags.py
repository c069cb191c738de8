"""The header is free of warnings, and gives Python's bits, whatever a user's compiler is told."""

import ctypes
import math
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest

import rvcore as rv

WARNINGS = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Werror"
FLAGS = [
    "-xc -std=c99 -O0",
    "-xc -std=c11 -O3 -ffast-math",
    "-xc -std=gnu17 -O2 -ffp-contract=fast -mfma",
    "-xc++ -std=c++11 -O3 -ffast-math -mfma",
    "-xc++ -std=c++20 -O2 -ffp-contract=fast -masm=intel",
    # As for a compiler with no inlined draws.
    "-xc -std=c11 -O1 -U__SIZEOF_INT128__",
]
FOR_X86 = ["-mfma", "-masm=intel"]


def in_python(rng, x, y):
    return [
        rng.random() + x,
        rng.uniform(x, x + y),
        rng.uniform(-1, y * y),
        rng.standard_normal() + x,
        rng.normal(x, y) - x,
        rng.normal(0.1, 0.3) * 0.7,
        rng.standard_exponential() * y,
        rng.exponential(y) + x,
        rng.exponential(1 / y),
        rng.exponential(0.3 * y) * 0.7,
        rng.integers(-3, 1000),
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="these flags are for gcc and clang")
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("flags", FLAGS)
def test_flags_change_no_bit(tmp_path, holding, compiler, flags):
    if not shutil.which(compiler):
        pytest.skip(f"no {compiler}")
    flags = flags.split()
    if platform.machine() != "x86_64" or rv.simd_level() == "baseline":
        flags = [flag for flag in flags if flag not in FOR_X86]
    headers = ["-isystem", sysconfig.get_path("include"), "-I", rv.get_include()]
    source, built = Path(__file__).with_name("flags.c"), tmp_path / "flags.o"
    command = [compiler, *flags, *WARNINGS.split(), *headers, "-fPIC", "-c", source, "-o", built]
    subprocess.run(command, check=True)
    # Linking with -ffast-math would make this whole process flush subnormals.
    subprocess.run([compiler, "-shared", built, "-o", tmp_path / "flags.so"], check=True)
    library = ctypes.CDLL(str(tmp_path / "flags.so"))
    library.draw.argtypes, library.draw.restype = [ctypes.c_void_p] * 4 + [ctypes.c_size_t], None

    def in_c(a, b):
        out = np.empty((len(a), 11))
        with holding(rv.default_rng(1)) as rng:
            library.draw(rng, a.ctypes.data, b.ctypes.data, out.ctypes.data, len(a))
        return out.tolist()

    a, b = np.random.default_rng(1).uniform(0.1, 3, (2, 1000))
    generator = rv.default_rng(1)
    assert in_c(a, b) == [in_python(generator, x, y) for x, y in zip(a, b, strict=True)]
    b[5] = math.nan
    with pytest.raises(OverflowError, match="high - low must be finite"):
        in_c(a, b)
    if "-xc++" in flags:
        library.words.argtypes = [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_size_t]
        for engine in rv.Xoshiro256x8, np.random.PCG64:
            words = np.empty(200, np.uint64)
            with holding(rv.Generator(engine(1))) as rng:
                library.words(rng, words.ctypes.data, len(words))
            assert words.tolist() == engine(1).random_raw(200).tolist()
    if "-std=c++11" in flags:
        # It ends even on a generator that has failed.
        library.shuffle.argtypes, deck = library.words.argtypes, np.arange(52)
        with pytest.raises(OverflowError), holding(rv.default_rng(1)) as rng:  # noqa: PT012
            library.draw(rng, a.ctypes.data, b.ctypes.data, np.empty((6, 11)).ctypes, 6)
            library.shuffle(rng, deck.ctypes.data, len(deck))
        assert deck.tolist() != sorted(deck) == list(range(52))
