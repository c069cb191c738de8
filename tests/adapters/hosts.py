"""An M/M/1 queue in each simulator. A model takes a seed and gives the customers' waits."""

from collections import deque

import ciw
import salabim as sim
import simpy
from sim_tools.distributions import DistributionRegistry

import rvcore as rv
from rvcore.adapters import sim_tools  # noqa: F401  Registers the class "rvcore".

ARRIVAL_RATE, SERVICE_RATE = 1.0, 2.5
GAP, SERVICE = rv.Exponential(rate=ARRIVAL_RATE), rv.Exponential(rate=SERVICE_RATE)
MEAN_WAIT = ARRIVAL_RATE / SERVICE_RATE / (SERVICE_RATE - ARRIVAL_RATE)

# Made once and before any seed is set, as users do.
NETWORK = ciw.create_network(
    arrival_distributions=[rv.adapters.ciw.adapt(GAP)],
    service_distributions=[rv.adapters.ciw.adapt(SERVICE)],
    number_of_servers=[1],
)
SALABIM_GAP, SALABIM_SERVICE = map(rv.adapters.salabim.adapt, (GAP, SERVICE))
CONFIGURATION = {
    "gap": {"class_name": "rvcore", "params": {"dist": GAP}},
    "service": {"class_name": "rvcore", "params": {"dist": SERVICE.to_dict()}},
}


def in_ciw(seed, customers):
    ciw.seed(seed)
    simulation = ciw.Simulation(NETWORK)
    simulation.simulate_until_max_customers(customers)
    return [record.waiting_time for record in sorted(simulation.get_all_records())]


def in_salabim(seed, customers):
    env = sim.Environment(random_seed=seed, set_numpy_random_seed=False, yieldless=False)
    arrivals, waits = deque(), []

    # Customers are not components, as salabim inspects the call stack for each that it makes.
    class Door(sim.Component):
        def process(self):
            for _ in range(customers):
                yield self.hold(SALABIM_GAP)
                arrivals.append(env.now())
                if server.ispassive():
                    server.activate()

    class Server(sim.Component):
        def process(self):
            while True:
                while arrivals:
                    waits.append(env.now() - arrivals.popleft())
                    yield self.hold(SALABIM_SERVICE)
                yield self.passivate()

    server = Server()
    Door()
    env.run()
    return waits


def in_sim_tools(seed, customers):
    """sim-tools has no event loop of its own, and is made for SimPy's."""
    inputs = DistributionRegistry.create_batch(CONFIGURATION, main_seed=seed)
    env = simpy.Environment()
    server, waits = simpy.Resource(env), []

    def customer(arrival):
        yield env.timeout(arrival)
        with server.request() as turn:
            yield turn
            waits.append(env.now - arrival)
            yield env.timeout(inputs["service"].sample())

    for arrival in inputs["gap"].sample(customers).cumsum():
        env.process(customer(arrival))
    env.run()
    return waits


MODELS = {"ciw": in_ciw, "salabim": in_salabim, "sim_tools": in_sim_tools}
