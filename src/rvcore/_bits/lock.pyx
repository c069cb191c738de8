"""A reader's lock, as NumPy's ``BitGenerator.lock``."""

cimport cython

from rvcore._driver.native cimport rv_holds, rv_load_size
from rvcore._driver.reader cimport Reader


@cython.final
cdef class EngineLock:
    """A re-entrant lock with the protocol of ``threading.RLock``."""

    cdef Reader reader

    def __cinit__(self, Reader reader not None):
        self.reader = reader

    def acquire(self, bint blocking=True, double timeout=-1):
        return self.reader.take(timeout if blocking else 0)

    def release(self):
        if not rv_holds(&self.reader.source.lock):
            raise RuntimeError("cannot release a lock that this thread does not hold")
        self.reader.give()

    def __enter__(self):
        return self.reader.take(-1)

    def __exit__(self, *exception):
        self.release()

    def locked(self):
        return rv_load_size(&self.reader.source.lock.holder) != 0

    # threading.Condition calls these three.
    def _is_owned(self):
        return rv_holds(&self.reader.source.lock)

    def _release_save(self):
        return self.reader.give_wholly() if self._is_owned() else self.release()

    def _acquire_restore(self, int depth):
        self.reader.take_again(depth)

    def _at_fork_reinit(self):
        """The threads that held or awaited the lock do not exist in a forked child."""
        self.reader.source.lock.holder = self.reader.source.lock.heir = 0
