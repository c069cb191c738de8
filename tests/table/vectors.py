from math import nan

import numpy as np
from scipy import stats

from tests.support.rows import Projection, Refusal


def normal_row(dim, rank):
    root = (np.arange(rank * dim).reshape(rank, dim) ** 2 % 11 - 5.0) + 3 * np.eye(rank, dim)
    mean, weights = np.arange(dim), np.resize([1, -2, 3], dim)
    law = stats.norm(mean @ weights, np.linalg.norm(root @ weights))
    arguments = (mean, root.T @ root)
    return Projection("multivariate_normal", arguments, weights, law, split=1)


def urn_row(nsample):
    law = stats.hypergeom(1280, 580, nsample)
    return Projection("multivariate_hypergeometric", ([550, 700, 30], nsample), [1, 0, 1], law)


def urn(colors, nsample, method="marginals"):
    return {"colors": colors, "nsample": nsample, "method": method}


def normal(cov, **options):
    return {"mean": [0, 0], "cov": cov, **options}


P = [0.125, 0.625, 0, 0.25]

ROWS = [
    *(normal_row(dim, rank) for dim, rank in [(1, 1), (3, 3), (5, 2), (10, 10)]),
    Projection("dirichlet", ([0.5, 2, 7],), [1, 0, 1], stats.beta(7.5, 2)),
    Projection("dirichlet", ([0.2, 0.1, 0.15],), [0, 1, 0], stats.beta(0.1, 0.35)),
    Projection("dirichlet", ([0.199, 0.1, 0.19],), [0, 1, 0], stats.beta(0.1, 0.389)),
    Projection("multinomial", (12, P), [1, 0, 0, 1], stats.binom(12, 0.375), split=1),
    Projection("multinomial", (13, P), [1, 0, 0, 1], stats.binom(13, 0.375)),
    Projection("multinomial", (10**6, P), [0, 1, 0, 0], stats.binom(10**6, 0.625)),
    *(urn_row(nsample) for nsample in (96, 97, 1200)),
    Refusal("dirichlet", {"alpha": [1, -1]}, "alpha"),
    Refusal("dirichlet", {"alpha": [[1, 1]]}, "alpha"),
    Refusal("dirichlet", {"alpha": 1}, "alpha", TypeError),
    Refusal("multinomial", {"n": -1, "pvals": [1]}, "n must"),
    Refusal("multinomial", {"n": 1, "pvals": [nan, 1]}, "pvals"),
    Refusal("multinomial", {"n": 1, "pvals": []}, "pvals"),
    Refusal("multinomial", {"n": 1, "pvals": [[0.5, 0.5, 0], [0.6, 0.6, 0]]}, "pvals"),
    Refusal("multinomial", {"n": [1, 2], "pvals": [1], "size": 1}, "size"),
    Refusal("multivariate_hypergeometric", urn([1, -1], 0), "colors"),
    Refusal("multivariate_hypergeometric", urn([1.5], 0), "colors"),
    Refusal("multivariate_hypergeometric", urn([2**62] * 4, 0, "count"), "colors"),
    Refusal("multivariate_hypergeometric", urn([1, 1], 3), "nsample"),
    Refusal("multivariate_hypergeometric", urn([1, 1], 1.0), "nsample"),
    Refusal("multivariate_hypergeometric", urn([1, 1], 1, "best"), "method"),
    Refusal("multivariate_normal", normal([[1]]), "cov"),
    Refusal("multivariate_normal", normal([[1, nan], [nan, 1]]), "cov"),
    Refusal("multivariate_normal", normal([[1, 1], [1, 1]], method="cholesky"), "cov"),
    Refusal("multivariate_normal", normal([[1, 0.5], [0, 1]], check_valid="raise"), "cov"),
    Refusal("multivariate_normal", normal([[0.3, 0.5], [0.5, 0.4]], check_valid="raise"), "cov"),
]
