"""The manual's code runs, and its tables agree with the package."""

import inspect
import math
import re

import matplotlib.pyplot as plt
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import rvcore as rv
from tests.support.listings import Picture, Translation
from tests.support.named import NAMED, assert_each_has
from tests.table import rows_of
from tools.gallery import GALLERY, stale
from tools.manual import PAGES, ROOT, TABLE, run, with_tables
from tools.manual_tables import TABLES, remarks_on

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


def test_the_tables_are_up_to_date():
    texts = [page.read_text(encoding="utf-8") for page in PAGES]
    for text in texts:
        assert text == with_tables(text), "run `python -m tools.manual`"
    assert sorted(place[2] for text in texts for place in TABLE.finditer(text)) == sorted(TABLES)
    assert not stale(), "run `python -m tools.manual`"


def test_remarks_name_what_the_class_has():
    for cls in NAMED:
        remarks = remarks_on(cls)
        assert {*remarks.methods} <= {*cls.methods}, cls
        if remarks.parameters:
            names = {*re.findall(r"[a-z_]+", remarks.parameters), "method"}
            assert names == {*inspect.signature(cls).parameters}, cls


NUMBERS = {"loc": 1.5, "scale": 2.5, "s": 0.7, "a": 2.2, "b": 3.3, "c": 0.4, "d": 1.7, "p": 0.3}
NUMBERS |= {"df": 4.5, "dfn": 3, "dfd": 7, "mu": 1.8, "kappa": 2, "low": -2, "high": 9}
NUMBERS |= {"M": 20, "n": 7, "N": 12, "log": math.log}


@pytest.mark.parametrize(("theirs", "ours"), rows_of(Translation))
def test_translation_from_scipy(theirs, ours):
    numbers = dict.fromkeys(re.findall(r"\w+", theirs), 1.3) | NUMBERS
    reference = eval(f"stats.{theirs}", {"stats": stats, **numbers})
    x = reference.ppf([0.1, 0.5, 0.9])
    assert_allclose(eval(f"rv.{ours}", {"rv": rv, **numbers}).cdf(x), reference.cdf(x))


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
