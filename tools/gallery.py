"""Draws the pictures of docs/gallery.md: `python -m tools.gallery`."""

import math
from pathlib import Path
from typing import Any

import numpy as np

from tests.support.listings import Picture
from tests.table import rows_of

PICTURES = Path(__file__).parents[1] / "docs/pictures"
COLUMNS = 4
GALLERY = {
    group: [row for row in rows_of(Picture) if row.group == group]
    for group in ("positive", "bounded", "real", "counts")
}


def draw_curve(axes: Any, law: Any, low: float, high: float, label: str) -> None:
    if hasattr(law, "pmf"):
        counts = np.arange(low, high + 1)
        axes.plot(counts, law.pmf(counts), "o:", markersize=4, linewidth=0.7, label=label)
        axes.locator_params(axis="x", integer=True)
    elif hasattr(law, "pdf"):
        x = np.linspace(low, high, 402)[1:-1]
        # A pole would flatten the other curves.
        axes.plot(x, np.where(law.pdf(x) < 4, law.pdf(x), np.nan), label=label)
    else:
        counts, edges = np.histogram(law.sample(10**7, rng=1), 120, (low, high))
        axes.plot((edges[1:] + edges[:-1]) / 2, counts / 10**7 / np.diff(edges), label=label)


def draw_picture(name: str) -> None:
    import matplotlib.pyplot as plt

    rows = math.ceil(len(GALLERY[name]) / COLUMNS)
    figure = plt.figure(figsize=(10, 2 * rows), layout="constrained")
    for place, (cls, _, low, high, curves) in enumerate(GALLERY[name], start=1):
        axes = figure.add_subplot(rows, COLUMNS, place)
        for arguments in curves:
            draw_curve(axes, eval(f"cls({arguments})", {"cls": cls}), low, high, f"({arguments})")
        axes.set(title=cls.__name__, yticks=[], ylim=(0, axes.get_ylim()[1] * 1.3))
        axes.spines[["top", "right", "left"]].set_visible(False)
        axes.legend(loc="upper right", frameon=False, fontsize=9, handlelength=1, labelspacing=0.2)
    metadata = {"Software": None, "Description": contents(name)}
    figure.savefig(PICTURES / f"gallery-{name}.png", dpi=100, metadata=metadata)
    plt.close(figure)


def contents(name: str) -> str:
    return "; ".join(
        f"{row.cls.__name__} from {row.low} to {row.high} at {row.curves}" for row in GALLERY[name]
    )


def stale() -> list[str]:
    """The pictures that were drawn from other rows than today's."""
    from PIL import Image

    def drawn(name: str) -> str | None:
        with Image.open(PICTURES / f"gallery-{name}.png") as picture:
            return picture.info.get("Description")

    return [name for name in GALLERY if drawn(name) != contents(name)]


if __name__ == "__main__":
    for picture in GALLERY:
        draw_picture(picture)
