"""Gene expression in 10,000 cells, each simulated exactly, in a parallel loop.

Each cell has a generator of its own, so the results are the same on any number of threads.
Gillespie, "Exact stochastic simulation of coupled chemical reactions", J. Phys. Chem. 81 (1977).
"""

import numba
import numpy as np

import rvcore as rv

# Rates an hour. A gene makes mRNA, each mRNA makes protein, and both decay.
TRANSCRIPTION, TRANSLATION, MRNA_DECAY, PROTEIN_DECAY = 4.0, 5.0, 1.0, 0.2


@numba.njit
def cell(rng, hours):
    mrna = protein = 0
    time = 0.0
    while True:
        rates = TRANSCRIPTION, MRNA_DECAY * mrna, TRANSLATION * mrna, PROTEIN_DECAY * protein
        total = sum(rates)
        time += rng.exponential(1 / total)
        if time > hours:
            return mrna, protein
        pick = rng.random() * total
        if pick < rates[0]:
            mrna += 1
        elif pick < rates[0] + rates[1]:
            mrna -= 1
        elif pick < rates[0] + rates[1] + rates[2]:
            protein += 1
        else:
            protein -= 1


@numba.njit(parallel=True)
def cells(luck, count, hours):
    mrna, protein = np.empty(count, np.int64), np.empty(count, np.int64)
    for i in numba.prange(count):
        mrna[i], protein[i] = cell(luck.generator(i), hours)
    return mrna, protein


if __name__ == "__main__":
    luck = rv.Streams(42).keyed("cell")
    mrna, protein = cells(luck, 10_000, 8.0)
    print(f"mRNA: mean {mrna.mean():.2f}, variance {mrna.var():.2f}")
    print(f"protein: mean {protein.mean():.1f}, variance {protein.var():.1f}")
    # Any cell can be run again alone, even uncompiled under a debugger.
    print(
        "cell 7:", (int(mrna[7]), int(protein[7])), "alone:", cell.py_func(luck.generator(7), 8.0)
    )
