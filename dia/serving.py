"""The inside of a worker process: takes tasks from standard input and answers on standard output."""

import ctypes
import os
import pickle
import signal
import sys
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import BinaryIO, NoReturn

from dia.failure import Failure, describe_bug
from dia.garbage import collect_garbage_rarely
from dia.model import DiaError

_PR_SET_PDEATHSIG = 1


def serve() -> NoReturn:
    collect_garbage_rarely()
    tasks, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever a library prints or reads must stay out of the conversation.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    if sys.platform == "linux":
        # This holds even when the worker is stuck in C code and its listening thread cannot run.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(tasks, waiting), daemon=True).start()
    # If this fails, so will the first task, which can say why.
    with suppress(Exception):
        import_module("dia.jobs").warm_up()
    while True:
        request = waiting.get()
        _send(answers, None)
        _send(answers, _outcome(request))


def _listen(tasks: BinaryIO, waiting: SimpleQueue[bytes]) -> None:
    """Pass tasks on, and end the process as soon as the parent is gone."""
    try:
        while True:
            waiting.put(pickle.load(tasks))
    finally:
        os._exit(0)


def _send(answers: BinaryIO, message: object) -> None:
    pickle.dump(message, answers, pickle.HIGHEST_PROTOCOL)
    answers.flush()


def _outcome(request: bytes) -> object:
    try:
        return pickle.loads(request)()
    except DiaError as error:
        return Failure(str(error), error)
    except MemoryError:
        return Failure("memory ran out; try again with fewer --jobs")
    except Exception as error:
        traceback.print_exc()
        return Failure(describe_bug(error))
