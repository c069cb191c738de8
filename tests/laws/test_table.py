"""Every named law has its module in tests/table."""

import pytest

from tests.support.named import assert_each_has
from tests.support.rows import Law, Refusal, Search


def test_every_named_law_has_a_module():
    assert_each_has(Law)


@pytest.mark.parametrize("kind", [Refusal, Search])
def test_every_named_law_meets_hard_arguments(kind):
    assert_each_has(kind, lambda row: row.target)
