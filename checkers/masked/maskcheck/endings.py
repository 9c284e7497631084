"""How a run ends early: by a signal, or at the limit on its time. Both are exceptions, so that folders and programs are cleared away."""
import contextlib
import os
import signal
import sys
from collections.abc import Iterator

ENDING_SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT]


class Interrupted(BaseException):
    pass


def complain(text: str) -> None:
    with contextlib.suppress(OSError):  # Nobody can be told.
        os.write(sys.stderr.fileno(), f"check-masked: not decided: {text}\n".encode(errors="backslashreplace"))


@contextlib.contextmanager
def tidy_signals() -> Iterator[None]:
    """The process still ends by the signal, as its shell expects."""
    def interrupt(number: int, _frame: object) -> None:
        for other in ENDING_SIGNALS:
            signal.signal(other, signal.SIG_IGN)
        raise Interrupted(number)

    for number in ENDING_SIGNALS:
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, interrupt)
    try:
        yield
    except Interrupted as interrupted:
        number = signal.Signals(interrupted.args[0])
        complain(f"interrupted by {number.name}")
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)


@contextlib.contextmanager
def time_limit(seconds: int) -> Iterator[None]:
    """Raises TimeoutError, and not Undecided, after which some steps try another way."""
    def give_up(_signal: int, _frame: object) -> None:
        raise TimeoutError(f"judging is past the limit of {seconds} seconds; see --seconds")

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(seconds)
    try:
        yield
    finally:
        signal.alarm(0)
