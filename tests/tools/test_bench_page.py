"""A run of a few suites changes only their part of the page on performance."""

from bench.page import rewritten

PAGE = """# Performance
<!-- machine -->
old machine
<!-- end -->
<!-- queue -->
old queue
<!-- end -->
<!-- single_summary -->
old single
<!-- end -->
"""
MACHINE = {
    **{"cpu": "Z80", "cores": 1, "system": "CP/M", "simd_level": "baseline", "missing": {}},
    **{"versions": {"python": "3.11"}, "floor_size": 10, "floor_ns": 1.0},
}


def record(*suites, ns=2.0):
    timings = [
        {"column": column, "engine": "", "statement": "", "counted": True, "ns": time}
        for column, time in (("rvcore", ns), ("numpy", 8.0))
    ]
    results = {"results": [{"name": "a case", "timings": timings}]}
    return {"machine": MACHINE, "suites": dict.fromkeys(suites, results)}


def test_a_partial_run_keeps_the_rest_and_names_its_own_machine():
    page = rewritten(PAGE, record("queue", "markov"), add=False)
    assert "| a case | 2.00 | 8.00 | 4.0 |" in page
    assert all(text in page for text in ("old machine", "old single", "Z80"))
    assert not any(text in page for text in ("old queue", "markov"))


def test_a_whole_run_rewrites_everything():
    assert "old" not in rewritten(PAGE, record("queue", "single"), add=False)


def test_a_new_suite_is_added_once():
    first = rewritten(PAGE, record("markov"), add=True)
    assert first.startswith(PAGE)
    assert rewritten(first, record("markov", ns=4.0), add=True) == first.replace(
        "2.00 | 8.00 | 4.0", "4.00 | 8.00 | 2.0"
    )
