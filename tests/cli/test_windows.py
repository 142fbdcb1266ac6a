"""Windows, imitated: each test makes Python and Typer behave as their source says they do."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

# Typer and Rich are imported first, since they would load real Windows libraries. Only Typer's
# view of `os` changes, because pathlib refuses to work under another system's name.
WINDOWS = """
import ctypes, errno, glob, io, os, sys, types, typer, typer.core
import rich.console; rich.console.get_windows_console_features()
import checkdigit3.cli.app, checkdigit3.cli.commands.check
typer.core.os = types.SimpleNamespace(**vars(os) | {"name": "nt"})
sys.platform = "win32"
"""
NUL_IS_A_TERMINAL = """
null = os.stat(os.devnull)
os.isatty = lambda descriptor: os.path.samestat(os.fstat(descriptor), null)
class Input(io.TextIOWrapper):
    def isatty(self): return os.isatty(0)
sys.stdin = Input(sys.stdin.buffer)
"""
CLOSED_PIPE_IS_EINVAL = """
def write(descriptor, data, write=os.write):
    try: return write(descriptor, data)
    except BrokenPipeError: raise OSError(errno.EINVAL, "Invalid argument") from None
class Raw(io.FileIO):
    def write(self, data): return write(1, data)
os.write = write
sys.stdout = io.TextIOWrapper(io.BufferedWriter(Raw(1, "w", closefd=False)))
"""
# The console takes UTF-8 through Python's stream, and reads anything else as code page 437.
CONSOLE = """
write, mode = os.write, [3]
os.isatty = lambda descriptor: descriptor == 1
os.get_terminal_size = lambda descriptor: os.terminal_size((80, 25))
os.write = lambda to, data: write(to, bytes(data).decode("cp437").encode()) and len(data)
class Console(io.FileIO):
    def write(self, data):
        write(1, bytes(data) if mode[0] & 4 else bytes(data).replace(b"\\x1b", b"<-"))
        return len(data)
sys.stdout = io.TextIOWrapper(io.BufferedWriter(Console(1, "w", closefd=False)), "utf-8")
def set_mode(handle, new):
    mode[0] = new if IS_MODERN else mode[0]
    return IS_MODERN
sys.modules["msvcrt"] = types.SimpleNamespace(get_osfhandle=int)
kernel = types.SimpleNamespace(GetConsoleMode=lambda *_: 1, SetConsoleMode=set_mode)
ctypes.windll = types.SimpleNamespace(kernel32=kernel)
"""


def windows(words, imitation="", **streams):
    program = f"{WINDOWS}{imitation}checkdigit3.cli.main()"
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    done = subprocess.run([sys.executable, "-c", program, *words.split()], text=True, **streams)
    return done.returncode, done.stdout, done.stderr


def test_nul_is_no_terminal():
    summary = "1 ID checked: 1 valid, 0 invalid\n"
    assert windows("check 132", NUL_IS_A_TERMINAL, stdout=subprocess.DEVNULL) == (0, None, summary)
    assert windows("check --allow-empty", NUL_IS_A_TERMINAL, stdin=subprocess.DEVNULL) == (
        0,
        "",
        "",
    )


def test_a_value_is_never_expanded():
    Path("142").touch()
    assert windows("recover 1?2") == (0, "132\n", "")
    Path("142").rename("132")
    status, report, _ = windows("check 1?2")
    assert (status, report[:14]) == (1, "<args>:1: 1?2:")


def test_a_pattern_of_files_reads_them_all():
    Path("a[1].csv").write_text("id\n132\n")
    Path("b.csv").write_text("id\n123\n")
    status, report, summary = windows("check -c id -f *.csv -f a[1].csv")
    assert (status, report[:8], summary[:5]) == (1, "b.csv:2:", "3 IDs")
    assert windows("check -f *.txt")[::2] == (2, "checkdigit3: *.txt: No such file or directory\n")
    assert windows("check -c id *.csv")[:2] == (1, report)


@pytest.mark.parametrize("command", ["check 123", "--help"])
def test_a_closed_pipe(command):
    reader, writer = os.pipe()
    os.close(reader)
    assert windows(command, CLOSED_PIPE_IS_EINVAL, stdout=writer) == (141, None, "")
    os.close(writer)


@pytest.mark.parametrize("is_modern", [True, False])
def test_the_console_gets_unicode_and_only_escapes_that_it_understands(is_modern):
    _, shown, _ = windows("check é名", f"IS_MODERN = {is_modern}{CONSOLE}")
    assert ("é名" in shown, "<-" in shown, "\x1b[" in shown) == (True, False, is_modern)


# What is typed reaches the descriptor in code page 437, and Python's stream in UTF-8.
KEYBOARD = """
class Keyboard(io.RawIOBase):
    def readable(self): return True
    def fileno(self): return 0
    def readinto(self, buffer):
        data = os.read(0, len(buffer) // 3).decode("cp437").encode()
        buffer[:len(data)] = data
        return len(data)
sys.stdin = io.TextIOWrapper(io.BufferedReader(Keyboard()), "utf-8")
"""


def test_a_name_that_is_typed_at_the_console_is_stored_as_typed():
    reader, writer = os.pipe()
    os.write(writer, "Müller\r\n".encode("cp437"))
    os.close(writer)
    assert windows("assign -f -", KEYBOARD, stdin=reader) == (0, "name,id\nMüller,107\n", "")
    os.close(reader)


@pytest.mark.parametrize(
    "command",
    ["table --format sql -c 名", "check --format csv 名", "diagnose --format csv 名", "assign 名"],
)
def test_what_a_program_reads_is_right_or_refused(executable, command):
    result = executable(command, PYTHONIOENCODING="cp1252")
    assert (result.status, "\\u" in result.out, "no U+540D" in result.err) == (2, False, True)
    executable(f"{command} -o out", PYTHONIOENCODING="cp1252")
    assert "名" in Path("out").read_text("utf-8")


# The first wait for the lock times out, as it does after ten seconds.
LOCKS_ARE_MSVCRT = """
waits = []
def locking(descriptor, mode, size):
    waits.append(mode)
    if len(waits) == 1: raise OSError(errno.EDEADLK, "Resource deadlock avoided")
    print("locked")
sys.modules["fcntl"] = None
sys.modules["msvcrt"] = types.SimpleNamespace(locking=locking, LK_LOCK=1)
"""


def test_a_run_goes_on_waiting_for_a_lock():
    assert windows("check -q 132 --only valid -o out", LOCKS_ARE_MSVCRT) == (0, "locked\n", "")
    assert (os.listdir(), Path("out").read_text()) == (["out"], "132\n")


PRINTS_ITS_RANGES = """
def locking(descriptor, mode, size): print(os.lseek(descriptor, 0, os.SEEK_CUR), size)
sys.modules["fcntl"] = None
sys.modules["msvcrt"] = types.SimpleNamespace(locking=locking, LK_LOCK=1)
"""


def test_readers_lock_a_byte_each_and_a_writer_locks_them_all():
    Path("k").write_text("107\n")
    readers = set()
    for name in "ab":
        locks = windows(f"assign bolt -o {name} --known k", PRINTS_ITS_RANGES)[1].splitlines()
        (_, all_bytes), (byte, size) = sorted(tuple(map(int, one.split())) for one in locks)
        assert (size, byte < all_bytes) == (1, True)
        readers.add(byte)
    assert (len(readers), sorted(os.listdir())) == (2, ["a", "b", "k"])


# Windows denies the lock file while it is being removed, and a rename while the file is open.
DENIED_AT_FIRST = """
def denied(function, times):
    def call(path, *rest):
        if "checkdigit3-" in path and times:
            raise PermissionError(times.pop(), "Access is denied")
        return function(path, *rest)
    return call
os.{0} = denied(os.{0}, [errno.EACCES] * {1})
"""


@pytest.mark.parametrize("function", ["open", "replace"])
def test_a_denial_is_retried_for_a_short_time(function):
    status, _, said = windows("encode 47 -o out", DENIED_AT_FIRST.format(function, 1000))
    assert (status, "Access is denied" in said, os.listdir()) == (2, True, [])
    assert windows("encode 47 -o out", DENIED_AT_FIRST.format(function, 3)) == (0, "", "")
    assert Path("out").read_text() == "471\n"
