"""A child process that cannot hang us, flood us or outlive us."""

import os
import signal
import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

KEPT = 1_000_000  # bytes at each end of a stream; the rest is dropped as it comes


class Stream:
    """Reads a pipe in the background, keeping only its start and its end."""

    def __init__(self, pipe: IO[bytes] | None) -> None:
        self._data, self._open, self._changed = b"", True, threading.Condition()
        threading.Thread(target=self._pump, args=(pipe,), daemon=True).start()

    def _pump(self, pipe: IO[bytes]) -> None:
        with pipe:
            while self._open:
                chunk = pipe.read(65536)
                with self._changed:
                    self._data, self._open = self._data[:KEPT] + self._data[KEPT:][-KEPT:] + chunk, bool(chunk)
                    self._changed.notify_all()

    def line(self, timeout: float) -> str | None:
        """The next line; "" if the pipe closes first, and None if the time runs out."""
        with self._changed:
            if not self._changed.wait_for(lambda: b"\n" in self._data or not self._open, timeout):
                return None
            line, found, self._data = self._data.partition(b"\n")
            return line.decode(errors="replace") if found else ""

    def rest(self) -> str:
        with self._changed:
            self._changed.wait_for(lambda: not self._open, 2)
            return self._data.decode("utf-8-sig", errors="replace")


class Child:
    def __init__(self, arguments: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            arguments, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
        )
        self.output, self.errors = Stream(self.process.stdout), Stream(self.process.stderr)

    def send(self, line: str, last: bool = False) -> None:
        if self.process.stdin:
            with suppress(OSError, ValueError):  # it has ended already, which its reader will find
                self.process.stdin.write(line.encode() + b"\n")
            if last:
                self.process.stdin.close()

    def wait(self, timeout: float) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            return self.process.wait(timeout)
        return None

    def end(self) -> None:
        """End it, and whatever it started."""
        with suppress(OSError):
            os.killpg(self.process.pid, signal.SIGKILL) if hasattr(os, "killpg") else self.process.kill()
        self.process.wait()
        if self.process.stdin:
            self.process.stdin.close()
