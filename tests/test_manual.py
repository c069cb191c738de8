"""The manual's code runs, and its tables agree with the package."""

import math
import re

import matplotlib.pyplot as plt
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import rvcore as rv
from tests.support.listings import Picture
from tests.support.named import NAMED, assert_each_has
from tools.gallery import GALLERY
from tools.manual import PAGES, ROOT, run

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@each_page
def test_python_runs_and_prints_what_is_shown(page):
    plt.switch_backend("Agg")
    for example, printed in run(page.read_text(encoding="utf-8")):
        assert example["output"] in (None, printed)
        plt.close("all")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for path, anchor in re.findall(r"\]\((?!http)([\w./-]*)(?:#([\w-]+))?\)", text):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors_of(target)


def test_every_page_is_in_the_readme_and_the_site():
    readme, index = (ROOT / "README.md").read_text(encoding="utf-8"), text_of("index.md")
    for page in set(ROOT.glob("docs/*.md")) - {ROOT / "docs/index.md"}:
        assert f"(docs/{page.name})" in readme
        assert page.stem in index.split()


SCIPY_ROWS = re.findall(
    r"^\| `([a-z]\w*\(.*\))` \| `(.*)` \|$", text_of("parameters.md"), re.MULTILINE
)
NUMBERS = {"loc": 1.5, "scale": 2.5, "s": 0.7, "a": 2.2, "b": 3.3, "c": 0.4, "d": 1.7, "p": 0.3}
NUMBERS |= {"df": 4.5, "dfn": 3, "dfd": 7, "mu": 1.8, "kappa": 2, "low": -2, "high": 9}
NUMBERS |= {"M": 20, "n": 7, "N": 12, "log": math.log}


@pytest.mark.parametrize(("theirs", "ours"), SCIPY_ROWS)
def test_translation_from_scipy(theirs, ours):
    reference = eval(f"stats.{theirs}", {"stats": stats, **NUMBERS})
    x = reference.ppf([0.1, 0.5, 0.9])
    assert_allclose(eval(f"rv.{ours}", {"rv": rv, **NUMBERS}).cdf(x), reference.cdf(x))


def test_every_method_of_every_law_is_listed():
    rows = dict(
        re.findall(r"^\| `(\w+)\((.*)$", text_of("laws.md") + text_of("processes.md"), re.MULTILINE)
    )
    for name in rv.__all__:
        methods = getattr(getattr(rv, name), "methods", ())
        if name in rows or methods:
            assert all(f"`{method}`" in rows[name] for method in methods if method != "inversion")


def test_the_gallery_shows_every_named_law():
    assert_each_has(Picture)
    assert sum(map(len, GALLERY.values())) == len(NAMED)
