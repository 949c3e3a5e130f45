"""Shares the staging of an import's files among processes."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import NamedTuple

from lcadb.files.discovery import Limits
from lcadb.files.reader import Progress, opened
from lcadb.formats.options import ReadOptions
from lcadb.importers.input_files import InputFile
from lcadb.model.errors import StoreError
from lcadb.model.findings import Findings
from lcadb.store.ingest.staged_rows import StagedBatch, stage_files

_SUFFIXES_OF_NO_TABLE = (".xml", ".spold", ".json")
_BYTES_PER_TASK = 1 << 21
_FEWEST_TASKS_FOR_WORKERS = 3
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


class Intake(NamedTuple):
    """The files of an import while they are being read. Batches come in the files' order, with or without workers."""

    paths: list[tuple[str, Path]]
    findings: Findings
    batches: Iterator[StagedBatch]
    is_parallel: bool = False


@contextmanager
def intake(
    paths: list[tuple[str, Path]],
    options: ReadOptions,
    processes: int,
    progress: Progress,
    limits: Limits | None = None,
    *,
    apart: bool = False,
    with_answers: Callable[[ReadOptions], ReadOptions] | None = None,
) -> Iterator[Intake]:
    """Start to stage files, in up to `processes` workers if there is enough to share.

    With `apart`, large files go to a worker even where one process would do. A server needs that to stay responsive.
    `with_answers` adds the remembered columns to the options. It is called only if there may be a table.
    """
    findings = Findings()
    with opened(paths, findings, limits) as (sources, scratch):
        if with_answers and not all(source.name.lower().endswith(_SUFFIXES_OF_NO_TABLE) for source in sources):
            options = with_answers(options)
        tasks, sizes = _split_into_tasks(sources)
        is_large = sum(sizes) >= _BYTES_PER_TASK
        is_worth_sharing = processes > 1 and len(tasks) >= _FEWEST_TASKS_FOR_WORKERS
        if not (is_large and (apart or is_worth_sharing)):
            batches = _stage_in_this_process(tasks, sizes, options=options, scratch=scratch, progress=progress)
            yield Intake(paths, findings, batches)
            return
        # Forking starts workers at once, but is safe only where no other thread could be holding a lock.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if can_fork else "spawn")
        pool = ProcessPoolExecutor(min(processes, len(tasks)), context, _start_worker)
        try:
            futures = [pool.submit(stage_files, tasks.pop(0), options, scratch) for _ in sizes]
            yield Intake(paths, findings, _results_in_order(futures, sizes, progress), is_parallel=True)
        except BrokenProcessPool:
            cause = "lack of memory"
            if not can_fork and not apart:
                cause += " or of `if __name__ == '__main__':` in a script"
            raise StoreError(f"A worker process was stopped, perhaps for {cause}. Nothing was stored.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _split_into_tasks(sources: list[InputFile]) -> tuple[list[list[InputFile]], list[int]]:
    """Return the files in groups of about `_BYTES_PER_TASK`, and each group's size in bytes.

    `sources` is emptied, since each holds on to its bytes once it has been read.
    """
    tasks: list[list[InputFile]] = [[]]
    sizes = [0]
    for source in sources:
        if sizes[-1] >= _BYTES_PER_TASK:
            tasks.append([])
            sizes.append(0)
        tasks[-1].append(source)
        sizes[-1] += source.size
    sources.clear()
    return tasks, sizes


def _stage_in_this_process(
    tasks: list[list[InputFile]], sizes: list[int], options: ReadOptions, scratch: Path, progress: Progress
) -> Iterator[StagedBatch]:
    done_bytes = 0
    total_bytes = sum(sizes)

    def advance(within_task: int) -> None:
        progress("Reading", done_bytes + within_task, total_bytes)

    for task, size in zip(tasks, sizes, strict=True):
        yield stage_files(task, options, scratch, advance)
        done_bytes += size


def _results_in_order(
    futures: list[Future[StagedBatch]], sizes: list[int], progress: Progress
) -> Iterator[StagedBatch]:
    done_bytes = 0
    total_bytes = sum(sizes)
    for size in sizes:
        yield futures.pop(0).result()
        done_bytes += size
        progress("Reading", done_bytes, total_bytes)


def _start_worker() -> None:
    """Set up a worker: it ends with its parent, even one that is killed, and leaves Ctrl-C to the parent."""

    def exit_with(parent: BaseProcess) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    threading.Thread(target=exit_with, args=(multiprocessing.parent_process(),), daemon=True).start()
