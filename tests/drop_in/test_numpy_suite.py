import re
from pathlib import Path

import numpy as np
import pytest

from tests.drop_in.excused import IS_COVERED, LISTED
from tests.support.child import python

FOLDER = Path(np.random.__file__).parent / "tests"
SUITE = sorted(FOLDER.glob("test_generator_mt19937*.py"))
LEGACY = sorted([*FOLDER.glob("test_randomstate*.py"), *FOLDER.glob("test_random.py")])
pytestmark = pytest.mark.skipif(not SUITE, reason="this NumPy is installed without its tests")


def assert_suite_passes(folder, plugin, files, left_out):
    options = ["-q", "--tb=short", "-p", "no:cacheprovider", "-c", folder / "pytest.ini"]
    (folder / "pytest.ini").write_text("[pytest]\n")
    options += ["-p", f"tests.drop_in.{plugin}", "-k", f"not ({' or '.join(left_out)})"]
    run = python("-m", "pytest", *options, *files, check=False)
    assert run.returncode == 0, run.stdout
    assert int(re.search(r"(\d+) passed", run.stdout)[1]) > 300
    if IS_COVERED:
        stems = {file.stem for file in files}
        listed = {name for name in LISTED if name.partition("::")[0] in stems}
        assert set(re.findall(r"^excused (\S+)", run.stdout, re.MULTILINE)) == listed


def test_numpys_own_tests_fail_only_where_they_pin_values(tmp_path):
    left_out = [
        # An old pickle of NumPy's class cannot load as ours.
        "test_legacy_pickle",
        # This one compares with RandomState's values, which no shift of the stream reveals.
        "(test_vonmises_large_kappa and 10000.0)",
    ]
    assert_suite_passes(tmp_path, "numpy_suite", SUITE, left_out)


def test_numpys_legacy_tests_fail_only_where_they_pin_values_or_the_twisters_state(tmp_path):
    left_out = ["test_pickle", "test_state_setting", "test_randomstate_ctor_old_style_pickle"]
    assert_suite_passes(tmp_path, "legacy_suite", LEGACY, left_out)
