from scipy import stats

from tests.support.ranges import NON_NEGATIVE, POSITIVE
from tests.support.rows import Call, Refusal, Search

CHISQUARES = [(0.1, 0.5), (1.0, 40.0), (1.999, 2.0), (2.999, 2.0), (3.0, 2.0), (50.0, 1000.0)]
FS = [(0.2, 0.3, 1.0), (2.999, 5.0, 3.0), (5.0, 1.999, 3.0), (3.0, 2.0, 3.0), (20.0, 40.0, 100.0)]

ROWS = [
    *(Call("noncentral_chisquare", row, stats.ncx2(*row)) for row in CHISQUARES),
    Call("noncentral_chisquare", (0.5, 0.0), stats.chi2(0.5)),
    *(Call("noncentral_f", row, stats.ncf(*row)) for row in FS),
    Call("noncentral_f", (1.0, 1.0, 0.0), stats.f(1, 1)),
    Refusal("noncentral_chisquare", {"df": 0, "nonc": 1}, "df"),
    Refusal("noncentral_chisquare", {"df": 1, "nonc": [1, -1]}, "nonc"),
    Refusal("noncentral_f", {"dfnum": 0, "dfden": 1, "nonc": 1}, "dfnum"),
    Refusal("noncentral_f", {"dfnum": 1, "dfden": 0, "nonc": 1}, "dfden"),
    Refusal("noncentral_f", {"dfnum": 1, "dfden": 1, "nonc": -1}, "nonc"),
    Search("noncentral_chisquare", {"df": POSITIVE, "nonc": NON_NEGATIVE}, low=0),
    Search("noncentral_f", {"dfnum": POSITIVE, "dfden": POSITIVE, "nonc": NON_NEGATIVE}, low=0),
]
