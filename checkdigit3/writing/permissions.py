"""Give a new file the permissions of the one that it replaces, so that nobody gains access."""

import errno
import os
import stat
import struct
from contextlib import suppress

with suppress(ImportError):  # Windows has no such accounts, and is never asked for them
    import pwd

# Linux keeps an ACL in this attribute: a version, and then entries of a tag, rights and an ID.
_ACL = "system.posix_acl_access"
_VERSION, _ENTRY = struct.pack("<I", 2), struct.Struct("<HHI")
_NAMED_USER, _NAMED_GROUP, _NO_ID = 2, 8, 2**32 - 1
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
    rights, keeps_acl = _rights_of(source), has_acl(source)
    losers = None
    if new.st_gid != old.st_gid and _level_group(rights):
        losers = f"its group {old.st_gid}, which you are not in; some users may lose access"
    if keeps_acl and new.st_uid != old.st_uid:
        # The former owner must not be shut out. But an entry by name outlasts leaving a team.
        needed = rights[_OWNER] & (os.R_OK | os.W_OK)
        if _groups_with(needed, rights, new.st_gid).isdisjoint(_groups_of_owner(old)):
            rights[_NAMED_USER, old.st_uid] = rights[_OWNER]

    if keeps_acl:
        entries = (_ENTRY.pack(tag, bits, who) for (tag, who), bits in sorted(rights.items()))
        os.setxattr(path, _ACL, _VERSION + b"".join(entries))
    else:
        drop_acl(path)
    group = rights.get(_MASK, rights[_GROUP])  # with an ACL, the mode shows the mask there
    os.chmod(path, stat.S_IMODE(old.st_mode) & ~0o077 | group << 3 | rights[_OTHERS])
    return losers


def drop_acl(file: str | int) -> None:
    """Remove what a new file has inherited from its folder, so that its mode alone decides."""
    if has_acl(file):
        os.removexattr(file, _ACL)


def has_acl(file: str | int) -> bool:
    return _acl_of(file) is not None


def groups_that_write(path: str) -> set[int]:
    return _groups_with(os.W_OK, _rights_of(path), os.stat(path).st_gid)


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


def _groups_with(wanted: int, rights: Rights, own_group: int) -> set[int]:
    """Find the groups whose entries have all the bits that are wanted."""
    entries = [(who, bits) for (tag, who), bits in rights.items() if tag == _NAMED_GROUP]
    return {who for who, bits in [(own_group, rights[_GROUP]), *entries] if bits & wanted == wanted}


def _groups_of_owner(file: os.stat_result) -> list[int]:
    """An owner who has no account here is taken to be in the file's group alone."""
    try:
        account = pwd.getpwuid(file.st_uid)
    except KeyError:
        return [file.st_gid]
    return os.getgrouplist(account.pw_name, account.pw_gid)


def _rights_of(path: str) -> Rights:
    mode = os.stat(path).st_mode
    return _acl_of(path) or {_OWNER: mode >> 6 & 7, _GROUP: mode >> 3 & 7, _OTHERS: mode & 7}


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
