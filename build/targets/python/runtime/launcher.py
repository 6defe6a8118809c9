"""Runs a program's entry function."""

import io
import signal
import sys
import threading
import traceback
from operator import attrgetter
from types import ModuleType

from .errors import caught
from .printing import text
from .utf16 import well_formed

_DEEPEST_CALL = 50_000
# Before Python 3.11 every call uses the native stack. Windows allows just under 256 MB.
_STACK_BYTES = 255 * 2**20
_FRAMES_SHOWN = 40


def launch(program: ModuleType, entry: str, ball_names: dict[str, str]) -> None:
    """`ball_names` gives the name in Ball of each function of `program` that a trace shows."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    # End quietly on Ctrl-C or a closed pipe, as other commands do.
    for name in ("SIGINT", "SIGPIPE"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_DFL)
    has_finished = threading.Event()

    def run() -> None:
        try:
            getattr(program, entry)()
            has_finished.set()
        except Exception as cause:
            _report(cause, program, ball_names)

    sys.setrecursionlimit(_DEEPEST_CALL)
    threading.stack_size(_STACK_BYTES)
    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    if not has_finished.is_set():
        sys.exit(1)


def _report(cause: Exception, program: ModuleType, ball_names: dict[str, str]) -> None:
    names = {id(attrgetter(path)(program).__code__): name for path, name in ball_names.items()}
    # A rethrow lists its frame a second time.
    frames = dict.fromkeys(frame for frame, _ in traceback.walk_tb(cause.__traceback__))
    stack = [names[id(frame.f_code)] for frame in reversed(frames) if id(frame.f_code) in names]
    lines = ["Unhandled exception:", text(caught(cause))]
    lines += [f"  at {name}" for name in stack[:_FRAMES_SHOWN]]
    sys.stdout.flush()
    sys.stderr.write(well_formed("\n".join(lines)) + "\n")
