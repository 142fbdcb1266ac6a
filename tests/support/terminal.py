"""A pseudo-terminal, for what only a terminal is shown."""

import os
import subprocess
from contextlib import suppress


def run_on_terminal(command, columns=80, **env):
    """Run a shell command, and return its status and all that it shows."""
    master, slave = os.openpty()
    env = os.environ | {"COLUMNS": str(columns)} | env
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), slave)
    with subprocess.Popen(command, shell=True, env=env, **streams) as process:
        os.close(slave)
        shown = b""
        with suppress(OSError):  # Linux ends a pseudo-terminal with EIO
            while chunk := os.read(master, 4096):
                shown += chunk
    os.close(master)
    return process.returncode, shown.decode().replace("\r\n", "\n")
