"""Answers trials with Python's re, PCRE2 or the C library's regcomp, as engines.go describes."""

import ctypes
import itertools
import json
import locale
import os
import re
import signal
import sys
import warnings
from ctypes import byref, c_int, c_size_t, c_uint32, c_void_p

SECONDS_PER_TRIAL = 0.3


class Rejected(Exception):
    """The engine does not compile the pattern."""


def python(body, _flags, texts, no_shortcuts):
    body = body.decode()
    try:
        pattern = search = re.compile(body)
        if no_shortcuts:  # the branch turns off a shortcut of search that forgets flags such as (?a:…)
            search = re.compile(body + ("\n" if pattern.flags & re.VERBOSE else "") + "|(?!)")
    except (re.error, ValueError, OverflowError, RecursionError) as error:
        raise Rejected(error)
    for text in map(bytes.decode, texts):
        offsets = [0, *itertools.accumulate(len(c.encode()) for c in text), -1]

        def spans(match):
            return match and [offsets[at] for span in match.regs for at in span]

        yield spans(pattern.fullmatch(text)), [spans(match) for match in search.finditer(text)]


def next_symbol(text, at):
    """Returns the offset after the UTF-8 sequence at the given one."""
    at += 1
    while at < len(text) and text[at] & 0xC0 == 0x80:
        at += 1
    return at


UTF, NEVER_UTF, ANCHORED, END_ANCHORED, NOT_EMPTY_AT_START = 0x80000, 0x1000, 0x80000000, 0x20000000, 0x8
NO_OPTIMISATIONS = 0x4000 | 0x8000 | 0x10000  # NO_AUTO_POSSESS, NO_DOTSTAR_ANCHOR, NO_START_OPTIMIZE
PCRE_FLAGS = {"i": 0x8, "m": 0x400, "s": 0x20, "x": 0x80, "n": 0x2000, "J": 0x40, "U": 0x40000, "u": 0x20000,
              "A": ANCHORED, "D": 0x10, "g": 0, "S": 0, "X": 0}
EXTENDED_MORE, NO_MATCH, INFO_CAPTURE_COUNT, MATCH_LIMIT = 0x1000000, -1, 4, 200000


def load_pcre():
    lib = ctypes.CDLL("libpcre2-8.so.0")
    for name in "compile", "match_data_create_from_pattern", "match_context_create":
        getattr(lib, f"pcre2_{name}_8").restype = c_void_p
    lib.pcre2_get_ovector_pointer_8.restype = ctypes.POINTER(ctypes.c_ssize_t)
    context = c_void_p(lib.pcre2_match_context_create_8(None))
    lib.pcre2_set_match_limit_8(context, MATCH_LIMIT)
    return lib, context


def pcre(body, flags, texts, no_shortcuts):
    lib, context = LIBRARY
    options = UTF | no_shortcuts * NO_OPTIMISATIONS | (b"xx" in flags) * EXTENDED_MORE
    for flag in flags.decode():
        options |= PCRE_FLAGS.get(flag, NEVER_UTF)  # an unknown flag must not compile
    error, groups = c_int(), c_uint32()
    code = c_void_p(lib.pcre2_compile_8(body, c_size_t(len(body)), c_uint32(options), byref(error), byref(c_size_t()), None))
    if not code:
        message = ctypes.create_string_buffer(256)
        lib.pcre2_get_error_message_8(error, message, c_size_t(len(message)))
        raise Rejected(message.value.decode())
    lib.pcre2_pattern_info_8(code, INFO_CAPTURE_COUNT, byref(groups))
    data = c_void_p(lib.pcre2_match_data_create_from_pattern_8(code, None))

    def match(text, at, options):
        count = lib.pcre2_match_8(code, text, c_size_t(len(text)), c_size_t(at), c_uint32(options), data, context)
        if count < NO_MATCH:
            raise TimeoutError
        return lib.pcre2_get_ovector_pointer_8(data)[:2 * count] + [-1, -1] * (groups.value + 1 - count) if count > 0 else None

    def find_all(text):
        """After an empty match, tries for a longer one at the same place, as pcre2_substitute does."""
        found = match(text, 0, 0)
        for _ in range(2 * len(text) + 1):  # \K could make it endless
            if not found:
                return
            yield found
            start, end = found[:2]
            if start != end:
                found = match(text, end, 0)
            else:
                found = end < len(text) and (match(text, end, ANCHORED | NOT_EMPTY_AT_START) or match(text, next_symbol(text, end), 0))

    try:
        for text in texts:
            yield match(text, 0, ANCHORED | END_ANCHORED), list(find_all(text))
    finally:
        lib.pcre2_match_data_free_8(data)
        lib.pcre2_code_free_8(code)


REG_EXTENDED, REG_STARTEND, RE_NSUB_WORD = 1, 4, 6
STALLS_REGEXEC = re.compile(rb"[)*+?}][*+{]|\{\d*,?\d\d")  # a repeat that is nested or long


def posix(body, _flags, texts, _no_shortcuts):
    compiled = (c_size_t * 8)()  # a regex_t
    if code := LIBRARY.regcomp(compiled, body, REG_EXTENDED):
        raise Rejected(f"code {code}")
    groups = compiled[RE_NSUB_WORD] + 1

    def find_all(text):
        """Passes over an empty match that follows another directly, as sed does."""
        at, last_end = 0, -1
        while at <= len(text):
            found = (c_int * (2 * groups))(at, len(text))
            if LIBRARY.regexec(compiled, text, c_size_t(groups), found, REG_STARTEND):
                return
            start, end = found[:2]
            if end != last_end:
                yield list(found)
            at, last_end = end if start < end else next_symbol(text, end), end

    try:
        for text in texts:
            found = list(find_all(text))
            yield found[0] if found and found[0][:2] == [0, len(text)] else None, found
    finally:
        LIBRARY.regfree(compiled)


def give_up(*_):
    raise TimeoutError


def answer(line):
    no_shortcuts, *fields = line.rstrip("\n").split(",")
    body, flags, *texts = map(bytes.fromhex, fields)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_PER_TRIAL)
        return {"outcomes": [{"whole": whole, "all": found} for whole, found in RUN(body, flags, texts, int(no_shortcuts))]}
    except Rejected as error:
        return {"error": str(error)}
    except (TimeoutError, SystemError):  # the second is re's own report of a fault in itself
        return {"gaveUp": True}
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def answer_apart(line):
    """Prints the answer from a process of its own, since only its end interrupts regexec."""
    if os.fork() == 0:
        signal.signal(signal.SIGVTALRM, signal.SIG_DFL)
        print(json.dumps(answer(line)), flush=True)
        os._exit(0)
    if os.wait()[1]:
        print(json.dumps({"gaveUp": True}), flush=True)


RUN = {"python": python, "pcre": pcre, "posix": posix}[sys.argv[1]]
LIBRARY = load_pcre() if RUN is pcre else ctypes.CDLL(None)
warnings.simplefilter("ignore")
locale.setlocale(locale.LC_ALL, "C.UTF-8")
signal.signal(signal.SIGVTALRM, give_up)
for trial in sys.stdin:
    if RUN is posix and STALLS_REGEXEC.search(bytes.fromhex(trial.split(",")[1])):
        answer_apart(trial)
    else:
        print(json.dumps(answer(trial)), flush=True)
