"""An epidemic on a contact network, with each draw keyed by who meets whom on which day.

No draw depends on the order of the loop, so threads can share the work. Two policies also meet
the same luck, and differ only by their effect.
"""

import numba
import numpy as np

import rvcore as rv

FIRST_CASES, NEVER = 10, 10**9


@numba.njit(parallel=True)
def spread(day, ill, infected, recovered, contacts, risk, meeting, illness):
    for i in numba.prange(len(contacts)):
        if infected[i] != NEVER:
            continue
        caught = day == 0 and i < FIRST_CASES
        for j in contacts[i]:
            if ill[j] and meeting.random((j, i), day) < risk:
                caught = True
        if caught:
            infected[i] = day
            recovered[i] = day + 1 + illness.generator(i).poisson(4.0)


def outbreak(contacts, risk, streams, days):
    """The day on which each person is infected. Row i of `contacts` lists whom i meets."""
    meeting, illness = streams.keyed("meeting"), streams.keyed("illness")
    infected, recovered = np.full((2, len(contacts)), NEVER)
    for day in range(days):
        ill = (infected < day) & (day <= recovered)
        spread(day, ill, infected, recovered, contacts, risk, meeting, illness)
    return infected


def network(people, rng):
    """Everyone has four neighbours on a ring, and two contacts anywhere."""
    neighbours = (np.arange(people)[:, None] + [-2, -1, 1, 2]) % people
    partners = rng.permutation(people)
    return np.column_stack([neighbours, partners, np.argsort(partners)])


if __name__ == "__main__":
    streams = rv.Streams(42)
    contacts = network(20_000, streams["network"])
    for policy, risk in ("no masks", 0.08), ("masks", 0.07):
        infected = outbreak(contacts, risk, streams, days=100)
        print(f"{policy}: {np.sum(infected != NEVER):,} cases in 100 days")
