"""Dates as people spell them."""

import re
from datetime import date

from bazin.errors import BazinError, quoted

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(r"[T ,]+\d{1,2}:\d\d.*")


def parse_date(typed: str) -> date:
    """Year first, a month's name, day.month.year, or any order that only one reading fits."""
    text = _CLOCK.sub("", typed.strip())
    if re.fullmatch(r"\d{8}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"\d{1,4}", text, re.ASCII)
    months = [_MONTHS.index(word[:3]) + 1 for word in re.findall("[a-z]+", text.lower()) if word[:3] in _MONTHS]
    orders: list[tuple[str, str | int, str]] = []  # year, month, day
    if len(months) == 1 and len(parts) == 2:
        orders = [(parts[0], months[0], parts[1]) if len(parts[0]) == 4 else (parts[1], months[0], parts[0])]
    elif len(parts) == 3 and len(parts[0]) == 4:
        orders = [(parts[0], parts[1], parts[2])]
    elif len(parts) == 3:
        orders = [(parts[2], parts[1], parts[0])] + ([] if "." in text else [(parts[2], parts[0], parts[1])])

    readings = sorted({reading for order in orders if (reading := _date(*order))})
    if len(readings) > 1:
        raise BazinError(f"{quoted(typed)} may mean {readings[0]} or {readings[1]}; write the one that you mean")
    if not readings:
        raise BazinError(f"{quoted(typed)} is not a date; write it as year-month-day, such as 2006-06-09")
    return readings[0]


def _date(year: str, month: str | int, day: str) -> date | None:
    century = {2: 1900 if int(year) >= 69 else 2000, 4: 0}.get(len(year))
    try:
        return None if century is None else date(century + int(year), int(month), int(day))
    except ValueError:
        return None
