"""What a batch needs of the place where its jobs run, and this machine's cores as such a place."""

import os
from collections.abc import Collection, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Protocol

from matfact.batch.jobs import Job, Result
from matfact.batch.worker import isolated, stop_all


class Pool(Protocol):
    """Its methods raise `InputError` if the batch cannot go on."""

    window: int  # how many jobs to have under way

    def submit(self, job: Job) -> Future[Result]: ...

    def finished(self, running: Collection[Future[Result]]) -> Collection[Future[Result]]:
        """Wait until some of these are done."""


class _Threads:
    def __init__(self, cores: int) -> None:
        self.window, self.executor = cores, ThreadPoolExecutor(cores)

    def submit(self, job: Job) -> Future[Result]:
        return self.executor.submit(isolated, job)

    def finished(self, running: Collection[Future[Result]]) -> Collection[Future[Result]]:
        return wait(running, return_when=FIRST_COMPLETED).done


@contextmanager
def on_threads(jobs: int | None) -> Iterator[Pool]:
    pool = _Threads(jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1))
    try:
        yield pool
    finally:
        pool.executor.shutdown(wait=False, cancel_futures=True)
        stop_all()
