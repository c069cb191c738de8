"""The counts' fitted bounds, on a coarse grid."""

import pytest

from tools.step_check import CHECKS


@pytest.mark.parametrize("name", CHECKS)
def test_sure_predictions_are_right_with_room_to_spare(name):
    check, laws = CHECKS[name]
    report = check(laws // 100)
    assert report.wrong == 0
    assert 0.3 < report.share < 0.9, report.worst
    assert report.predicted > 0.1 * report.steps
