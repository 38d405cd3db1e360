"""Running a batch, on this machine's cores or on a Dask cluster. Only the executor differs."""

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from certificates.errors import Refused
from matfact.batch.discovery import discover
from matfact.batch.jobs import Job, Result, failed
from matfact.batch.report import Report
from matfact.batch.worker import isolated, stop_all
from matfact.errors import InputError
from matfact.files import check_writable, write_atomically
from matfact.interop.optional import needed
from matfact.readers.encoding import file_bytes
from matfact.readers.problems import Reader
from matfact.tasks.producer import Producer


@dataclass(frozen=True)
class Batch:
    output: Path
    reader: Reader
    producer: Producer
    time_limit: float

    def run(self, paths: Sequence[Path], jobs: int | None, scheduler: str | None, junit: str | None) -> Report:
        targets, report_path = discover(paths, self.output), junit or self.output / "junit.xml"
        self.output.mkdir(parents=True, exist_ok=True)
        check_writable(report_path)
        with _cluster(scheduler, jobs) if scheduler else _threads(jobs) as (executor, window):
            finished = self._results(targets, executor, window)
            results = dict(tqdm(finished, total=len(targets), unit="problem", disable=None, leave=False))
        report = Report([results[file] for file in targets])
        write_atomically(report_path, report.junit())
        return report

    def _results(self, targets: dict[Path, Path], executor: Executor, window: int) -> Iterator[tuple[Path, Result]]:
        """Results as they come. Only `window` problems are in memory at a time."""
        waiting = iter(targets)
        running: dict[Future[Result], Path] = {}
        while (more := list(islice(waiting, window - len(running)))) or running:
            for file in more:
                try:
                    running[executor.submit(isolated, self._job(file, targets[file]))] = file
                except (InputError, Refused) as error:
                    yield file, failed(str(file), error)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                file = running.pop(future)
                try:
                    yield file, _saved(future.result(), targets[file])
                except Exception as error:
                    yield file, failed(str(file), error)

    def _job(self, file: Path, target: Path) -> Job:
        limits = self.reader.limits
        earlier = file_bytes(str(target), limits) if target.is_file() and target.stat().st_size <= limits.file else None
        return Job(str(file), file_bytes(str(file), limits), earlier, self.reader, self.producer, self.time_limit)


def _saved(result: Result, target: Path) -> Result:
    if result.certificate is not None:
        target.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(target, result.certificate)
    return replace(result, certificate=None)


@contextmanager
def _threads(jobs: int | None) -> Iterator[tuple[Executor, int]]:
    cores = jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
    executor = ThreadPoolExecutor(cores)
    try:
        yield executor, cores
    finally:
        executor.shutdown(wait=False, cancel_futures=True)
        stop_all()


@contextmanager
def _cluster(address: str, jobs: int | None) -> Iterator[tuple[Executor, int]]:
    """Dask itself hands the jobs of a worker that dies to another."""
    distributed = needed("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False), jobs or max(16, 4 * sum(client.nthreads().values()))
