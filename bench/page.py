"""Writes the tables and charts of docs/performance.md from the record of one run.

    python -m bench all --json run.json
    python -m bench.page run.json

The page marks each place with `<!-- SUITE -->` or `<!-- SUITE_summary -->`, and `<!-- end -->`. A
place that the record does not cover is left as it is, so a run of a few suites refreshes just
theirs. With --add, each suite that has no place gets a section at the end, which can be moved.
"""

import argparse
import json
import re
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from bench.charts import chart_methods, chart_parameters
from bench.machine import description
from bench.race import SUBJECT, Result, Timing
from bench.suites import SUITES

DOCS = Path(__file__).parents[1] / "docs"
PLACE = re.compile(r"(<!-- (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
# The rows of the opening table: a suite, its work, and its peers.
OVERVIEW = {
    "sweep": ("Arrays, across all parameters", "the fastest of NumPy, MKL and randompack"),
    "varying": ("Arrays with a parameter for each value", "NumPy"),
    "single": ("One value a call", "the faster of NumPy and `random`"),
    "small": ("Calls with lists, short arrays or NumPy scalars", "NumPy"),
    "stdlib": ("The methods of `rv.Random`", "`random`"),
    "quantiles": ("Quantiles", "SciPy"),
    "agents": ("Keyed draws, and other work for agents", "NumPy or SciPy"),
}


def results_of(suite: dict[str, Any]) -> list[Result]:
    return [Result(r["name"], [Timing(**t) for t in r["timings"]]) for r in suite["results"]]


def ratio(value: float | None) -> str:
    if value is None:
        return ""
    return f"**{value:.2f}**" if value < 1 else f"{value:.1f}"


def time(timing: Timing | None) -> str:
    if timing is None:
        return ""
    return f"{timing.ns:.2f}" if timing.ns < 100 else f"{timing.ns:,.0f}"


def table(results: list[Result]) -> str:
    counted = {t.column: t.counted for result in results for t in result.timings}
    ratios = {"× fastest": [r.speedup(r.fastest_peer()) for r in results]}
    if sum(counted.values()) == 2:
        ratios = {"ratio": ratios["× fastest"]}
    elif "numpy" in counted:
        ratios["× NumPy"] = [r.speedup(r.best("numpy")) for r in results]
    titles = ["case", *(name if counted[name] else f"({name})" for name in counted), *ratios]
    rows = [titles, ["---", *["---:"] * (len(titles) - 1)]]
    for i, result in enumerate(results):
        times = (time(result.best(name)) for name in counted)
        rows.append([result.name, *times, *(ratio(column[i]) for column in ratios.values())])
    if len(results) > 8:
        means = (ratio(geometric_mean(filter(None, column))) for column in ratios.values())
        rows.append(["geometric mean", *[""] * len(counted), *means])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def against_fastest(results: list[Result]) -> dict[str, float]:
    return {r.name: r.speedup(r.fastest_peer()) or 1 for r in results}


def summary(results: list[Result]) -> str:
    """For suites too long to list: the mean, and every loss."""
    ratios = against_fastest(results)
    peers = {t.column for r in results for t in r.timings if t.counted} - {SUBJECT}
    text = f"Over {len(ratios)} cases, the geometric mean of the ratios is "
    text += ratio(geometric_mean(ratios.values()))
    if len(peers) > 1 and all(r.best("numpy") for r in results):
        against_numpy = geometric_mean(r.speedup(r.best("numpy")) or 1 for r in results)
        text += f", and {against_numpy:.1f} against NumPy alone"
    if losses := [f"`{name}` {ratio(value)}" for name, value in ratios.items() if value < 1]:
        return f"{text}.\nLosses: {'; '.join(losses)}.\n"
    lowest = min(ratios, key=ratios.__getitem__)
    return f"{text}.\nThe lowest is {ratio(ratios[lowest])}, for `{lowest}`.\n"


def overview(suites: dict[str, list[Result]]) -> str:
    rows = ["| work | against | typical | lowest | losses |", "| --- | --- | ---: | ---: | ---: |"]
    for name, (work, peers) in OVERVIEW.items():
        ratios = against_fastest(suites[name]).values()
        losses = f"{sum(value < 1 for value in ratios)} of {len(ratios)}"
        figures = ratio(geometric_mean(ratios)), ratio(min(ratios)), losses
        rows.append(f"| {' | '.join([work, peers, *figures])} |")
    return "".join(f"{row}\n" for row in rows)


def suites_on(page: str) -> set[str]:
    return {place[2].removesuffix("_summary") for place in PLACE.finditer(page)} & SUITES.keys()


def rewritten(page: str, record: dict[str, Any], add: bool) -> str:
    suites = {name: results_of(suite) for name, suite in record["suites"].items()}
    suites = {name: results for name, results in suites.items() if results}
    for name in suites:
        if add and name not in suites_on(page):
            title = SUITES[name].title
            page += f"\n## {title[0].upper()}{title[1:]}\n\n<!-- {name} -->\n<!-- end -->\n"
    machine, texts, conditions = record["machine"], {}, ""
    if suites_on(page) <= suites.keys():
        texts["machine"] = f"```text\n{description(machine)}\n```\n"
    else:
        # The page's description of the machine must stay true of the tables that are kept.
        versions = ", ".join(map(" ".join, machine["versions"].items()))
        conditions = f", in a separate run: {machine['cpu']}, {machine['simd_level']},\n{versions}"
    for name, results in suites.items():
        source = f"\nFrom `python -m bench {name}`{conditions}.\n"
        texts[name] = table(results) + source
        texts[f"{name}_summary"] = summary(results) + source
    if OVERVIEW.keys() <= suites.keys():
        texts["overview"] = overview(suites)

    def filled(place: re.Match[str]) -> str:
        text = texts.get(place[2])
        return place[0] if text is None else f"{place[1]}\n{text}\n{place[3]}"

    return PLACE.sub(filled, page)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m bench.page",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("record", type=Path, help="what `python -m bench --json` wrote")
    parser.add_argument("--add", action="store_true", help="give each new suite a section")
    arguments = parser.parse_args()
    record = json.loads(arguments.record.read_text(encoding="utf-8"))
    if "sweep" in record["suites"]:
        sweep = results_of(record["suites"]["sweep"])
        chart_methods(sweep, DOCS / "pictures/speed.png")
        chart_parameters(sweep, DOCS / "pictures/sweep.png")
    page = DOCS / "performance.md"
    text = rewritten(page.read_text(encoding="utf-8"), record, arguments.add)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
