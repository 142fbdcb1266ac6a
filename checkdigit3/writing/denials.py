"""Say what to change when a user may not replace a file."""

import os
import shlex
import stat
from contextlib import suppress

from .permissions import groups_that_write, has_acl

with suppress(ImportError):  # Windows has none, and is never asked for one
    import grp


def what_to_change(path: str) -> str:
    """Give the end of the message, which is empty for a user's own read-only file."""
    path = os.path.realpath(path)
    folder = os.path.dirname(path)
    if not os.access(folder, os.W_OK):
        return f"; the new file is made in the folder {folder}, so get write permission on that"
    if os.path.exists(path) and not os.access(path, os.W_OK):
        if not hasattr(os, "getuid") or os.stat(path).st_uid == os.getuid():
            return ""
        return f"; you may write in its folder, so have the file's owner run `{_sharing(path)}`"
    if os.stat(folder).st_mode & stat.S_ISVTX:
        return (
            f"; the folder {folder} is sticky, so only a file's owner can replace it. Have the "
            f"folder's owner run `chmod -t {shlex.quote(folder)}`, or move the file to another"
        )
    return ""


def _sharing(path: str) -> str:
    """Give the command that shares a file with this user, in the way that its folder is."""
    folder, file = os.path.dirname(path), shlex.quote(path)
    teams = groups_that_write(folder) & {os.getgid(), *os.getgroups()}
    if not teams:
        return f"setfacl -m u:{os.getuid()}:rw {file}"
    team = str(min(teams))
    with suppress(KeyError):
        team = shlex.quote(grp.getgrgid(min(teams)).gr_name)
    if has_acl(folder) or has_acl(path):
        return f"setfacl -m g:{team}:rw {file}"
    return f"chgrp {team} {file} && chmod g+rw {file}"
