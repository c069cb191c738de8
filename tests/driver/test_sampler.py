import copy
import itertools

import pytest

import rvcore as rv


def test_every_way_to_draw_continues_one_stream():
    law, rng = rv.Gamma(2.5), rv.default_rng(1)
    draw = law.bind(rng)
    values = [draw(), *draw(2), *draw.sample(2), next(draw), *itertools.islice(draw, 2)]
    values += [draw.sample(), rng.gamma(2.5)]
    assert values == law.sample(10, rng=1).tolist()
    assert draw.distribution is law


def test_a_copy_of_an_unseeded_sampler_does_not_repeat_it():
    draw = rv.Normal().bind(None)
    assert copy.deepcopy(draw)() != draw()


def test_every_way_to_call_it():
    calls = [lambda s: s(2), lambda s: s(size=2), lambda s: s(*[2]), lambda s: [s(), s(None)]]
    assert len({tuple(call(rv.Normal().bind(1))) for call in calls}) == 1
    for wrong in (lambda s: s(1, 2), lambda s: s(n=2), lambda s: s(1, size=2)):
        with pytest.raises(TypeError):
            wrong(rv.Normal().bind(1))
