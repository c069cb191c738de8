"""The engine's lock. The GIL guards its fields, so taking it unopposed makes no system call."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pythread cimport (
    NOWAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_free_lock,
    PyThread_release_lock,
)

from time import monotonic


cdef extern from "pythread.h" nogil:
    int PyThread_acquire_lock_timed(PyThread_type_lock lock, long long microseconds, int interrupt)

# A waiter looks at Ctrl-C this often.
cdef double LONGEST_SLEEP = 0.05


@cython.final
cdef class EngineLock:
    """A re-entrant lock with the protocol of ``threading.RLock``."""

    def __dealloc__(self):
        if self.gate != NULL:
            PyThread_free_lock(self.gate)

    cdef int take_in_turn(self, double timeout) except -1:
        """Queues behind other waiters, or a thread that fills in a loop would starve them."""
        cdef unsigned long me = PyThread_get_thread_ident()
        if self.depth and self.owner == me:
            self.depth += 1
            return True
        if (self.depth or self.waiters) and not wait_until_free(self, timeout):
            return False
        self.owner = me
        self.depth = 1
        return True

    cdef void open_gate(self) noexcept:
        if not self.gate_is_open:
            self.gate_is_open = True
            PyThread_release_lock(self.gate)

    def acquire(self, bint blocking=True, double timeout=-1):
        return bool(self.take_in_turn(timeout if blocking else 0))

    def release(self):
        if not self._is_owned():
            raise RuntimeError("cannot release a lock that this thread does not hold")
        give_back(self)

    def __enter__(self):
        return bool(self.take_in_turn(-1))

    def __exit__(self, *exception):
        self.release()

    def locked(self):
        return self.depth > 0

    # threading.Condition calls these three.
    def _is_owned(self):
        return self.depth > 0 and self.owner == PyThread_get_thread_ident()

    def _release_save(self):
        cdef int depth = self.depth
        if self._is_owned():
            self.depth = 1
        self.release()
        return depth

    def _acquire_restore(self, int depth):
        self.take_in_turn(-1)
        self.depth = depth

    def _at_fork_reinit(self):
        """The threads that held or awaited the lock do not exist in a forked child."""
        self.depth = self.waiters = 0
        self.gate_is_open = False
        self.gate = NULL


cdef int wait_until_free(EngineLock lock, double timeout) except -1:
    cdef double deadline = monotonic() + timeout, sleep = LONGEST_SLEEP
    cdef bint passed
    if lock.gate == NULL:
        lock.gate = PyThread_allocate_lock()
        if lock.gate == NULL:
            raise MemoryError
        PyThread_acquire_lock(lock.gate, NOWAIT_LOCK)
    lock.waiters += 1
    try:
        while True:
            if timeout >= 0:
                sleep = min(LONGEST_SLEEP, deadline - <double>monotonic())
                if sleep <= 0:
                    return not lock.depth
            with nogil:
                passed = PyThread_acquire_lock_timed(lock.gate, <long long>(sleep * 1e6), 0)
            if passed:
                lock.gate_is_open = False
            if not lock.depth:
                return True
            PyErr_CheckSignals()
    finally:
        lock.waiters -= 1
