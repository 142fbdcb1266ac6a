"""Run the real executable: in a shell, or with its pipes left open."""

import select
import signal
import subprocess
from subprocess import PIPE


def start_command(words):
    """Start a run that hears Ctrl-C, which a shell's background jobs are set to ignore."""
    return subprocess.Popen(
        ["checkdigit3", *words.split()],
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def next_line(stream):
    assert select.select([stream], [], [], 60)[0], "nothing came"
    return stream.readline()


def bash(script):
    return subprocess.run(["bash", "-o", "pipefail", "-c", script], capture_output=True, text=True)


def bash_transcript(command):
    return subprocess.run(
        ["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )


WAITING = b"checkdigit3: note: waiting for another run that uses %s\n"


def start_holding_lock(path="r"):
    """Start a run that holds the lock on a file until its stdin is closed."""
    process = start_command(f"encode -o {path}")
    process.stdin.write(b"47\nx\n")
    next_line(process.stderr)
    return process


def bash_with_full_disk(script, kibibytes):
    """Let no file grow past a size. Python would keep bytecode that this has cut short."""
    return bash(f"export PYTHONDONTWRITEBYTECODE=1; ulimit -f {kibibytes}; {script}")
