"""Give a new file the permissions of the one that it replaces, so that nobody gains access."""

import errno
import os
import stat
import struct
from contextlib import suppress

# Linux keeps an ACL in this attribute: a version, and then entries of a tag, rights and an ID.
_ACL = "system.posix_acl_access"
_VERSION, _ENTRY = struct.pack("<I", 2), struct.Struct("<HHI")
_NAMED_USER, _NO_ID = 2, 2**32 - 1
_OWNER, _GROUP, _MASK, _OTHERS = ((tag, _NO_ID) for tag in (1, 4, 16, 32))

Rights = dict[tuple[int, int], int]
"""The bits rwx, by the tag and ID of an entry."""


def copy_permissions(source: str, path: str) -> str | None:
    """Copy the owner, group, mode and ACL as far as this user may. Say who may lose access."""
    old = os.stat(source)
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(path, owner, old.st_gid)
    new = os.stat(path)
    acl = _acl_of(source)
    mode = stat.S_IMODE(old.st_mode)
    rights = acl or {_OWNER: mode >> 6 & 7, _GROUP: mode >> 3 & 7, _OTHERS: mode & 7}
    losers = None
    if new.st_gid != old.st_gid and _level_group(rights):
        losers = f"its group {old.st_gid}, which you are not in; some users may lose access"
    if acl and new.st_uid != old.st_uid and rights[_GROUP] & rights[_OWNER] != rights[_OWNER]:
        rights[_NAMED_USER, old.st_uid] = rights[_OWNER]  # or its last writer would be shut out

    if acl:
        entries = (_ENTRY.pack(tag, bits, who) for (tag, who), bits in sorted(rights.items()))
        os.setxattr(path, _ACL, _VERSION + b"".join(entries))
    else:
        drop_acl(path)
    group = rights.get(_MASK, rights[_GROUP])  # with an ACL, the mode shows the mask there
    os.chmod(path, mode & ~0o077 | group << 3 | rights[_OTHERS])
    return losers


def drop_acl(file: str | int) -> None:
    """Remove what a new file has inherited from its folder, so that its mode alone decides."""
    if _acl_of(file):
        os.removexattr(file, _ACL)


def _level_group(rights: Rights) -> bool:
    """Prepare for a change of group, and tell whether that takes any right away.

    Users move between the file's group and the others, so both get only what everyone had.
    """
    least = 7
    for entry, bits in rights.items():
        if entry != _OWNER and entry[0] != _NAMED_USER:
            least &= bits
    before = rights[_GROUP] & rights.get(_MASK, 7), rights[_OTHERS]
    rights[_GROUP] = rights[_OTHERS] = least
    return before != (least, least)


def _acl_of(file: str | int) -> Rights | None:
    if not hasattr(os, "getxattr"):  # only Linux has it
        return None
    try:
        entries = os.getxattr(file, _ACL).removeprefix(_VERSION)
    except OSError as error:
        if error.errno in (errno.ENODATA, errno.ENOTSUP):
            return None
        raise
    return {(tag, who): bits for tag, bits, who in _ENTRY.iter_unpack(entries)}
