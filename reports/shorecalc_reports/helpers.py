"""Laying out a document's chunks in helper processes, where that pays, and otherwise in this one.

A helper is a new interpreter that runs this module. Unlike those of `multiprocessing`, it never imports the caller's
script, and is safe to start from any thread. The chunks, and so the bytes, do not depend on who lays them out.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from typing import IO, cast

from .layout import Chunk, LaidOut, Press

_WORTH_A_HELPER = 20_000  # characters of HTML, which take about as long to lay out as a helper takes to start
_MOST_AT_ONCE = 360_000  # characters of HTML, which take about 220 MB once laid out
_early: list["_Helper"] = []
_meanwhile: ContextVar[Callable[[], object]] = ContextVar("meanwhile", default=lambda: None)


class _Helper:
    """Serves one document, so that its memory goes back to the system afterward."""

    def __init__(self) -> None:
        self._folder = TemporaryDirectory(prefix="shorecalc-", ignore_cleanup_errors=True)  # for WeasyPrint's fonts
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "TMPDIR": self._folder.name}
        if sys.platform == "linux":
            # A helper runs no programs. Given a compiler, ctypes asks it in vain for each library's Windows name.
            environment["PATH"] = self._folder.name
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._orders, self._replies = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)

    def lay_out(self, chunk: Chunk, assets: Mapping[str, bytes], on_sheet: Callable[[], None]) -> LaidOut:
        _send(self._orders, (chunk, assets))
        while not isinstance(reply := pickle.load(self._replies), LaidOut):
            on_sheet()
        return reply

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in (self._orders, self._replies):
            with suppress(OSError):
                pipe.close()
        self._folder.cleanup()


def _most_helpers() -> int:
    """Two at most, since each holds a chunk in memory. A program that embeds Python has no interpreter to start."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return 2 if cores > 1 and Path(sys.executable or "").name.lower().startswith("python") else 0


def _helpers_for(sizes: Sequence[int]) -> int:
    """None unless sharing the chunks pays, and one where two of them would take too much memory together."""
    if sum(sizes) - max(sizes) <= _WORTH_A_HELPER:
        return 0
    return min(_most_helpers(), 1 if sum(sorted(sizes)[-2:]) > _MOST_AT_ONCE else 2)


def start_early() -> None:
    """Lets the next document's first helper load WeasyPrint while this process analyzes the wall."""
    if _most_helpers() and not _early:
        with suppress(OSError):
            _early.append(_Helper())
            atexit.register(_early[0].stop)


@contextmanager
def meanwhile(task: Callable[[], object]) -> Iterator[None]:
    """Gives this process something to do once the helpers have their work. With no helpers, it is done first."""
    token = _meanwhile.set(task)
    try:
        yield
    finally:
        _meanwhile.reset(token)


def lay_out(
    chunks: Sequence[Chunk], assets: Mapping[str, bytes], on_sheet: Callable[[], None], warm_up: Callable[[], object]
) -> list[LaidOut]:
    """Both callbacks run in the caller's thread: `warm_up` once, while the helpers work."""
    sizes = [len(chunk.html) for chunk in chunks]
    waiting = deque(sorted(range(len(chunks)), key=lambda index: -sizes[index]))  # the longest first
    done: dict[int, LaidOut] = {}
    news: SimpleQueue[bool] = SimpleQueue()  # True for a sheet, and False when a helper has finished

    def feed(helper: _Helper) -> None:
        # It ends when nothing is waiting, or at a fault. A chunk that failed is laid out below, which shows the cause.
        with suppress(Exception):
            while True:
                index = waiting.popleft()
                done[index] = helper.lay_out(chunks[index], assets, lambda: news.put(True))
        news.put(False)

    with ExitStack() as stack:
        helpers = _hire(_helpers_for(sizes))
        for helper in helpers:
            stack.callback(helper.stop)
            threading.Thread(target=feed, args=(helper,), daemon=True).start()
        _meanwhile.get()()
        warm_up()
        working = len(helpers)
        while working:
            with suppress(Empty):  # on Windows, Ctrl+C does not end a wait that has no limit
                if news.get(timeout=0.5):
                    on_sheet()
                else:
                    working -= 1
    if left := [index for index in range(len(chunks)) if index not in done]:
        press = Press()
        for index in left:
            if index != left[0]:
                gc.collect()  # the last chunk's boxes refer to one another
            done[index] = press.lay_out(chunks[index], assets, on_sheet)
    return [done[index] for index in range(len(chunks))]


def _hire(count: int) -> list[_Helper]:
    """The early helper, if there is one, and as many more as make up the count and can be started."""
    helpers = []
    with suppress(IndexError):
        helpers.append(_early.pop())
    with suppress(OSError):
        while len(helpers) < count:
            helpers.append(_Helper())
    return helpers


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _serve() -> None:
    """A helper's life. It ends when it is stopped, or when its pipes close."""
    gc.disable()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing a library prints is taken for a reply
    press = Press()
    gc.freeze()
    while True:
        chunk, assets = pickle.load(sys.stdin.buffer)
        gc.collect()
        _send(replies, press.lay_out(chunk, assets, lambda: _send(replies, None)))


if __name__ == "__main__":
    _serve()
