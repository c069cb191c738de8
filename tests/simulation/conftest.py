import pytest


@pytest.fixture(scope="package")
def client():
    """Two worker processes on loopback."""
    from distributed import Client, LocalCluster

    # Without a dashboard the scheduler still serves HTTP, by default on every interface.
    http = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs=http,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client
