"""A suite's results as a text table, printed a row at a time."""

from collections.abc import Callable, Iterable, Sequence
from statistics import geometric_mean

from bench.race import Case, Result


class Table:
    """Case, a time for each column, the ratios, and who the fastest peer was."""

    def __init__(self, cases: Sequence[Case], baselines: Sequence[str]) -> None:
        counted = {entry.column: entry.counted for case in cases for entry in case.entries}
        self.columns = list(counted)
        self.baselines = [name for name in baselines if name in counted]
        # Against a lone peer, the ratio to the fastest would repeat the baseline's.
        self.ranked = len(self.baselines) != 1 or sum(counted.values()) > 2
        self.titles = [name if counted[name] else f"({name})" for name in self.columns]
        self.titles += ["vs fastest "] * self.ranked + [f"vs {name} " for name in self.baselines]
        self.name_width = max(len("geometric mean"), *(len(case.name) for case in cases))

    def heading(self) -> str:
        return self._line("case", self.titles, "fastest peer" if self.ranked else "")

    def row(self, result: Result) -> str:
        timings = map(result.best, self.columns)
        cells = [_time(timing.ns) if timing else "-" for timing in timings]
        cells += map(_ratio, self._speedups(result))
        peer = result.fastest_peer() if self.ranked else None
        return self._line(result.name, cells, f"{peer.column} {peer.engine}" if peer else "")

    def skipped(self, name: str, reason: str) -> str:
        return f"{name:{self.name_width}}  skipped, not in this rvcore: {reason}"

    def summary(self, results: Sequence[Result]) -> str:
        if not results:
            return "nothing was raced"
        by_column = zip(*map(self._speedups, results), strict=True)
        ratios = [[ratio for ratio in column if ratio] for column in by_column]

        def line(name: str, combine: Callable[[list[float]], float]) -> str:
            cells = [_ratio(combine(column) if column else None) for column in ratios]
            return self._line(name, [""] * len(self.columns) + cells)

        return f"{line('geometric mean', geometric_mean)}\n{line('lowest', min)}"

    def _speedups(self, result: Result) -> list[float | None]:
        peers = [result.fastest_peer()] * self.ranked + [*map(result.best, self.baselines)]
        return [result.speedup(peer) for peer in peers]

    def _line(self, name: str, cells: Iterable[str], remark: str = "") -> str:
        pairs = zip(cells, self.titles, strict=True)
        padded = "".join(cell.rjust(max(len(title), 7) + 2) for cell, title in pairs)
        return f"{name:{self.name_width}}{padded} {remark}".rstrip()


def _time(ns: float) -> str:
    return f"{ns:.2f}" if ns < 100 else f"{ns:.0f}"


def _ratio(ratio: float | None) -> str:
    if ratio is None:
        return "- "
    return f"{ratio:.2f}x{'!' if ratio < 1 else ' '}"
