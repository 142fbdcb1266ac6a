"""Write a date or a time, which a workbook stores as a number of days."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

from .numbers import Token, in_full

_DAY = 86_400_000
_END_OF_DATES = 2_958_466  # the day after 9999-12-31
_DURATION = re.compile(r"-?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?")
_UNITS = {"h": 3_600_000, "n": 60_000, "s": 1000}  # in milliseconds; n is for minutes


def serial_of(text: str, is_1904: bool) -> float | None:
    """Turn the ISO 8601 of a strict workbook into days. Return None if it is not understood."""
    if duration := _DURATION.fullmatch(text):
        days, hours, minutes, seconds = (float(part or 0) for part in duration.groups())
        length = days + hours / 24 + minutes / 1440 + seconds / 86_400
        return -length if text.startswith("-") else length
    epoch = _epoch(is_1904)
    whole = text if "-" in text[:5] else f"{epoch.date()}T{text.removeprefix('T')}"
    try:
        return (datetime.fromisoformat(whole).replace(tzinfo=None) - epoch) / timedelta(days=1)
    except ValueError:
        return None


def as_duration(value: float) -> str:
    """Write elapsed time in full, as hours, minutes and seconds."""
    if abs(value) >= _END_OF_DATES:
        return in_full(value)
    seconds, milliseconds = divmod(round(abs(value) * _DAY), 1000)
    text = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if milliseconds:
        text += f".{milliseconds:03}"
    return f"-{text}" if value < 0 else text


def in_iso_form(value: float, is_1904: bool) -> str:
    moment = _moment(value, is_1904)
    if moment is None:
        return in_full(value)
    return str(moment.time()) if value < 1 else str(moment).removesuffix(" 00:00:00")


def as_date(value: float, tokens: Sequence[Token], is_1904: bool) -> str | None:
    """Write a date or time as the tokens say, or return None if they would hide some of it."""
    moment = _moment(value, is_1904)
    if moment is None:
        return None
    fields = _fields(tokens)
    total = round(value * _DAY)
    is_half_day = "am/pm" in fields or "a/p" in fields
    is_elapsed = any(field.startswith("[") for field in fields)
    written: list[str] = []
    hidden = total  # the milliseconds that no field has shown yet
    for field, (kind, text) in zip(fields, tokens, strict=True):
        letter = field.strip("[]")[:1]
        if letter in _UNITS:
            count = total // _UNITS[letter]
            if not field.startswith("["):
                count %= 24 if letter == "h" else 60
            hidden -= count * _UNITS[letter]
            if letter == "h" and is_half_day:
                count = count % 12 or 12
            text = str(count).zfill(len(field.strip("[]")))
        elif field:
            text = _calendar(field, moment)
        elif kind == "0" and (decimals := re.search(r"\.(\d{0,2})$", "".join(written))):
            unit = 10 ** (2 - len(decimals[1]))
            text = str(total // unit % 10)
            hidden -= int(text) * unit
        written.append(text)
    shown = {field[0] for field in fields if field and field not in ("ddd", "dddd")}
    if shown >= set("ymd") and not is_elapsed:
        hidden %= _DAY
    return None if hidden else "".join(written)


def _fields(tokens: Sequence[Token]) -> list[str]:
    """Name what each token shows. After hours or before seconds, `m` is minutes."""
    fields = [text.replace("e", "yyyy") if kind == "date" else "" for kind, text in tokens]
    used = [at for at, field in enumerate(fields) if field]
    letters = ["", *(fields[at].strip("[")[0] for at in used), ""]
    for at, before, after in zip(used, letters, letters[2:], strict=False):
        is_short = fields[at] in ("m", "mm") and (before == "h" or after == "s")
        if is_short or fields[at].startswith("[m"):
            fields[at] = fields[at].replace("m", "n")
    return fields


def _calendar(field: str, moment: datetime) -> str:
    size = len(field)
    if field[0] == "a":
        half = "AM" if moment.hour < 12 else "PM"
        return half if field == "am/pm" else half[0]
    if field[0] == "y":
        return f"{moment.year:04}"[-4 if size > 2 else -2 :]
    if size <= 2:
        return str(moment.month if field[0] == "m" else moment.day).zfill(size)
    name = moment.strftime("%B" if field[0] == "m" else "%A")
    if size == 3:
        return name[:3]
    return name[0] if size == 5 else name


def _epoch(is_1904: bool) -> datetime:
    return datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 30)


def _moment(value: float, is_1904: bool) -> datetime | None:
    if not 0 <= value < _END_OF_DATES:
        return None
    # Excel counts a 29 February 1900, so the days before it are numbered one lower.
    days = 1 if not is_1904 and 1 <= value < 60 else 0
    try:
        return _epoch(is_1904) + timedelta(days=days, milliseconds=round(value * _DAY))
    except OverflowError:  # counted from 1904, the year 9999 ends sooner
        return None
