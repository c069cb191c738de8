from pathlib import Path

import pytest

from tools.extension import build_source


@pytest.fixture(scope="session")
def probe_source():
    return Path(__file__).with_name("probe.c").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def probe(tmp_path_factory, probe_source):
    return build_source(tmp_path_factory.mktemp("probe"), "probe.c", probe_source)
