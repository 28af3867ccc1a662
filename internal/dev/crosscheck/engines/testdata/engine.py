"""Answers trials with re, or with the C library's regcomp, as engine_test.go describes."""

import ctypes
import json
import locale
import re
import signal
import sys
import warnings


def python(body, texts):
    try:
        pattern = re.compile(body)
        # The branch turns off a shortcut of search that forgets flags such as (?a:…).
        search = re.compile(body + ("\n" if pattern.flags & re.VERBOSE else "") + "|(?!)").search
    except (re.error, ValueError, OverflowError) as error:
        return {"error": str(error)}
    return {"whole": [bool(pattern.fullmatch(text)) for text in texts], "found": [bool(search(text)) for text in texts]}


def posix(body, texts):
    libc, compiled, span, extended = ctypes.CDLL(None), ctypes.create_string_buffer(1024), (ctypes.c_int * 2)(), 1
    if code := libc.regcomp(compiled, body.encode(), extended):
        return {"error": f"code {code}"}
    spans = [libc.regexec(compiled, text.encode(), 1, span, 0) == 0 and tuple(span) for text in texts]
    libc.regfree(compiled)
    return {"whole": [found == (0, len(text)) for found, text in zip(spans, texts)], "found": [bool(found) for found in spans]}


def give_up(*_):
    raise TimeoutError


def answer(trial):
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
        return {"python": python, "posix": posix}[sys.argv[1]](trial["body"], trial["texts"])
    except (TimeoutError, SystemError):  # the second is re's own report of a fault in itself
        return {}
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


warnings.simplefilter("ignore")
locale.setlocale(locale.LC_ALL, "C")
signal.signal(signal.SIGVTALRM, give_up)
json.dump([answer(trial) for trial in json.load(sys.stdin.buffer)], sys.stdout)
