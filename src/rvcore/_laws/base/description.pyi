from typing import Any

from rvcore._arguments.labels import Axes

class Rule:
    name: str
    allowed: str

class Limit:
    name: str
    allowed: str

class Method:
    name: str
    export: str | None
    limits: tuple[Limit, ...]
    def call(self, row: tuple[Any, ...]) -> tuple[Any, ...]: ...

class Description:
    name: str
    curve: str | None
    parameters: dict[str, Rule]
    methods: dict[str, Method]
    conflicts: tuple[Limit, ...]
    for_elements: Method
    inverts_far_tails: bool
    def checked(
        self, params: dict[str, Any], more: tuple[Any, ...]
    ) -> tuple[tuple[Any, ...], tuple[int, ...], Axes]: ...
    def default(self, params: dict[str, Any], row: tuple[Any, ...]) -> str: ...
    def method(self, name: str, params: dict[str, Any]) -> Method: ...
    def span(
        self, row: tuple[Any, ...], shape: tuple[int, ...]
    ) -> tuple[tuple[Any, Any], str | None]: ...

def description_of(name: str) -> Description: ...
