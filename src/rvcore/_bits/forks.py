"""Gives a forked child fresh values from the engines that the program has not seeded."""

import os
import weakref
from typing import Any

# By id, as a subclass need not be hashable.
_watched: weakref.WeakValueDictionary[int, Any] = weakref.WeakValueDictionary()


def renew_at_fork(source: Any) -> None:
    """A child calls ``source._renew()``, unless seeding has since cleared ``_renews_at_fork``."""
    source._renews_at_fork = True
    _watched[id(source)] = source


def _renew_all() -> None:
    for source in list(_watched.values()):
        if source._renews_at_fork:
            source._renew()
            source._renews_at_fork = True


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_all)
