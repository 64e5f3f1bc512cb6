"""A symbol or a unit is declared once, in plain ASCII for files. Its terminal and typeset forms follow by rule."""

import re

_GREEK = {"rho": "ρ", "nu": "ν", "eta": "η", "beta": "β", "lambda": "λ"}
_GREEK_NAME = re.compile(rf"(?<![A-Za-z])({'|'.join(_GREEK)})(?![A-Za-z])")
_DEGREES = {"C": "°C", "deg": "°"}
_POWER = re.compile(r"(?<=[ms])[23]\b")
SYMBOL = re.compile(r"\b(d?[A-Z]n?|v|z|Fr|rho|nu|eta)_([A-Za-z][A-Za-z0-9_]*)\b")  # its letter and its subscript


def terminal_symbol(plain: str) -> str:
    """Such as ρ_s for rho_s."""
    return _GREEK_NAME.sub(lambda found: _GREEK[found[0]], plain).replace("+-", "±")


def terminal_unit(plain: str) -> str:
    """Such as kg/m³ for kg/m3, and °C for C."""
    return _DEGREES.get(plain) or _POWER.sub(lambda found: "²" if found[0] == "2" else "³", plain)


def is_symbol(text: str) -> bool:
    """Whether it is one symbol and nothing else, so that its typeset form needs no escaping."""
    return bool(SYMBOL.fullmatch(text)) or text in _GREEK


def typeset_symbols(label: str) -> str:
    """One of our own labels, with its symbols as TeX mathematics, which matplotlib reads too."""

    def letter(name: str) -> str:
        return f"\\{name}" if name in _GREEK else name

    def typeset(found: re.Match[str]) -> str:
        if found[1]:
            return f"${letter(found[1])}_\\mathrm{{{found[2].replace('_', ',')}}}$"
        if found[3]:
            return f"${letter(found[3])}$"
        return f"Fn$^{{{found[4]}}}$"

    return re.sub(rf"{SYMBOL.pattern}|{_GREEK_NAME.pattern}|Fn\^([\d.]+)", typeset, label)


def typeset_unit(plain: str) -> str:
    """As TeX."""
    if plain in _DEGREES:
        return _DEGREES[plain].replace("°", r"$^\circ$")
    return _POWER.sub(r"$^\g<0>$", plain).replace("%", r"\%")


def typeset_axis_label(label: str) -> str:
    """One of our own labels, such as "nu [mm2/s]", for matplotlib, which would print the backslash before a %."""
    with_unit = re.sub(r"(?<=\[)[^]]+(?=]$)", lambda unit: typeset_unit(unit[0]).replace(r"\%", "%"), label)
    return typeset_symbols(with_unit)
