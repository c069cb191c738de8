"""Errors for the mistakes that users make most, which say what to write instead."""

import inspect
from collections.abc import Callable, Iterable, Mapping, MappingView, Set
from types import MethodType
from typing import Any, TypeVar, cast

from rvcore._arguments.checks import shown
from rvcore._arguments.explained import Explained
from rvcore._driver.sampler import Sampler

Function = TypeVar("Function", bound=Callable[..., Any])

# What libraries call a source of randomness.
_SOURCES = ("rng", "random_state", "seed", "random_seed", "generator")


def _is_model_class(given: object) -> bool:
    return isinstance(given, type) and (hasattr(given, "methods") or hasattr(given, "icdf"))


def is_from_scipy(given: object) -> bool:
    """Also of a user's subclass. It does not import SciPy."""
    return any(str(each.__module__).startswith("scipy.stats") for each in type(given).__mro__)


def wrong_law(name: str, given: Any, wanted: str = "an rvcore distribution") -> TypeError:
    found = shown(given)
    if _is_model_class(given):
        found = f"the class {given.__name__}; call it with its parameters"
    elif isinstance(given, Sampler):
        found += "; pass its .distribution"
    return TypeError(f"{name} must be {wanted}, got {found}")


def require_one_law(name: str, given: object, taker: str) -> None:
    """For whatever cannot take a parameter for each element."""
    if not isinstance(given, type) and (shape := getattr(given, "batch_shape", ())):
        raise TypeError(
            f"{name} must have scalar parameters for {taker}, got a {type(given).__name__} with "
            f"a parameter for each element (batch_shape {shape})"
        )


def require_sequence(name: str, given: object, wanted: str = "a sequence") -> None:
    """Any iterable that has an order and, as far as can be told, an end."""
    if isinstance(given, Sampler):
        raise TypeError(f"{name} must be {wanted}, got a Sampler, which never ends; pass s(size)")
    unordered, is_single = isinstance(given, Set | Mapping), getattr(given, "ndim", 1) == 0
    if unordered or is_single or not isinstance(given, Iterable):
        remedy = "; make a list of it" if isinstance(given, MappingView) else ""
        raise TypeError(f"{name} must be {wanted}, got {shown(given)}{remedy}")


def spread_laws(owner: str, name: str, laws: tuple[Any, ...], named: dict[str, Any]) -> Any:
    """The arguments ``*name``, which `params` can give only by name."""
    if not laws and isinstance(named.get(name), list | tuple):
        laws = tuple(named.pop(name))
    if named:
        raise TypeError(f"{owner} got an unexpected keyword argument {next(iter(named))!r}")
    if not laws:
        raise TypeError(f"{name} must hold at least one distribution, got none")
    if isinstance(laws[0], list | tuple):
        raise TypeError(
            f"{name} must be separate arguments, got a sequence; write {owner}(*{name})"
        )
    return laws


def require_function(name: str, given: Any, wanted: str, arguments: int = 1) -> None:
    if _is_model_class(given):
        raise TypeError(f"{name} must be {wanted}, got the class {given.__name__}")
    if hasattr(given, "cdf") and (is_from_scipy(given) or not callable(given)):
        remedy = ", or convert it with from_scipy" if is_from_scipy(given) else ""
        raise TypeError(
            f"{name} must be {wanted}, got a law; pass its pdf, cdf or ppf, as fits{remedy}"
        )
    if not callable(given) or isinstance(given, Sampler):
        raise TypeError(f"{name} must be {wanted}, got {shown(given)}")
    try:
        signature = inspect.signature(given, follow_wrapped=False)
    except (TypeError, ValueError):
        return  # Many compiled functions have none.
    try:
        signature.bind(*range(arguments))
    except TypeError:
        raise TypeError(f"{name} must be {wanted}, got one of {_plain(signature)}") from None


def showing_usage(function: Function) -> Function:
    """Answers arguments that do not fit with those that would. Python only counts them."""
    return cast(Function, Explained(function, _usage))


def _usage(
    function: Any, owner: type | None, arguments: tuple[Any, ...], keywords: dict[str, Any]
) -> str | None:
    """None if the call was well formed, and so failed for another reason."""
    name, signature = function.__name__, inspect.signature(function)
    if (first := next(iter(signature.parameters), None)) in ("self", "cls"):
        signature = inspect.signature(MethodType(function, object()))
        if owner and first == "self" and not (arguments and isinstance(arguments[0], owner)):
            return _needs_instance(owner, name, signature, arguments, keywords)
        if not arguments:
            return None
        kind, arguments = arguments[0] if first == "cls" else type(arguments[0]), arguments[1:]
        name = f"{kind.__name__}.{name}".removesuffix(".__init__")
    if not (problem := _misfit(signature, arguments, keywords)):
        return None
    taken = signature.parameters
    by_name = [p.name for p in taken.values() if p.kind is p.KEYWORD_ONLY]
    unknown = keywords.keys() - taken.keys()
    source = next((each for each in _SOURCES if each in taken), None)
    if too_many := by_name and problem.startswith("too many positional"):
        problem += f" (give {', '.join(by_name)} by name)"
    if source and (unknown.intersection(_SOURCES) or (too_many and source in by_name)):
        problem += f" (a seed goes in as {source}=)"
    elif "method" in by_name and unknown & {"size", *_SOURCES}:
        problem += " (a size or a seed goes to sample, as size or rng)"
    return f"{name}: {problem}; the call is {name}{_plain(signature)}"


def _misfit(signature: inspect.Signature, arguments: Any, keywords: dict[str, Any]) -> str:
    try:
        # A misspelt name would otherwise be reported as a missing one.
        signature.bind_partial(*arguments, **keywords)
        signature.bind(*arguments, **keywords)
    except TypeError as error:
        return str(error)
    return ""


def _needs_instance(
    owner: type, name: str, method: inspect.Signature, arguments: Any, keywords: dict[str, Any]
) -> str:
    """Rewrites a call in SciPy's style, where the parameters follow a method's own arguments."""
    taken, constructor = method.parameters, inspect.signature(owner)
    required = [p for p in taken.values() if p.default is p.empty and p.name not in keywords]
    count = len(arguments) if "rng" in taken else len(required)
    own = {key: value for key, value in keywords.items() if key in taken or key in _SOURCES}
    rest = arguments[count:], {key: value for key, value in keywords.items() if key not in own}
    parameters = ("" if _misfit(constructor, *rest) else _listed(*rest)) or "..."
    return (
        f"{name} needs an instance, not its class: call the class with its parameters, as in "
        f"{owner.__name__}({parameters}).{name}({_listed(arguments[:count], own)}); "
        f"the class is {owner.__name__}{_plain(constructor)}"
    )


def _listed(arguments: Iterable[object], keywords: dict[str, object]) -> str:
    return ", ".join([*map(shown, arguments), *(f"{k}={shown(v)}" for k, v in keywords.items())])


def _plain(signature: inspect.Signature) -> str:
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature(bare))
