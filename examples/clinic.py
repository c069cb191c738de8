"""A SimPy clinic: how much does a fifth doctor shorten the wait? Times are in minutes.

Each input has its own named stream, so both staffing levels see the same patients on each day.
Those common random numbers give a narrower interval than independent days do.
"""

from functools import partial

import numpy as np
import simpy

import rvcore as rv

# Patients a minute over ten hours, with a rush in the morning and another after work.
ARRIVALS = rv.ArrivalSchedule([0, 120, 300, 480, 600], np.array([18, 12, 9, 16]) / 60)
CONSULTATION = rv.Gamma(3, scale=5)
DAYS = 200


def mean_wait(doctors, next_arrival, consultation):
    """One day, which lasts until the last patient leaves."""
    env = simpy.Environment()
    staff = simpy.Resource(env, doctors)
    waits = []

    def patient(duration):
        arrived = env.now
        with staff.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(duration)

    def door():
        while (time := next_arrival(env.now)) < np.inf:
            yield env.timeout(time - env.now)
            env.process(patient(consultation()))

    env.process(door())
    env.run()
    return sum(waits) / len(waits)


def day(streams, doctors):
    arrivals = streams.bind("arrivals", ARRIVALS)
    return mean_wait(doctors, arrivals.next_arrival, streams.bind("consultation", CONSULTATION))


def daily_waits(doctors, seed, days=DAYS):
    return np.array(rv.replicate(partial(day, doctors=doctors), days, seed=seed))


def report(title, minutes):
    half_width = 1.96 * minutes.std(ddof=1) / np.sqrt(len(minutes))
    print(f"{title:32}{minutes.mean():6.2f} +/- {half_width:.2f}")


if __name__ == "__main__":
    four, five = daily_waits(4, seed=1), daily_waits(5, seed=1)
    print(f"Mean wait in minutes over {DAYS} days, with 95% intervals")
    report("4 doctors", four)
    report("5 doctors", five)
    report("saving, common random numbers", four - five)
    report("saving, independent days", four - daily_waits(5, seed=2))
