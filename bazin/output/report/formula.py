"""A formula is written once, in plain ASCII, and read into a tree that becomes MathML, TeX or typst.

Factors stand side by side, as in "C_DA rho_A A_VS". A slash between spaces divides all the factors before it, and one
without spaces only the last. A word of two small letters or more, unless it names a Greek letter, stays a word.
"""

import re
from functools import cache
from html import escape
from typing import Literal, NamedTuple

_GREEK = {"rho": "ρ", "nu": "ν", "eta": "η", "beta": "β", "lambda": "λ", "Delta": "Δ", "tau": "τ", "pi": "π"}
_SIGNS = {"Vol": "∇", "-": "−", "*": "×", "+-": "±"}
_TEX_SIGNS = {"∇": r"\nabla ", "−": "-", "×": r"\times ", "±": r"\pm ", "%": r"\%"} | {
    letter: f"\\{name} " for name, letter in _GREEK.items()
}
_FUNCTIONS = ("log", "ln", "exp", "sin", "cos", "tan", "atan")
_TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?|[A-Za-z]+\d*(?:_\w+(?:,[a-z]\w+)?)?| / |\+-|\S", re.ASCII)
_ENDS_A_PRODUCT = ("+", "-", "=", ",", ";", "<", ">")

Kind = Literal["letter", "name", "number", "sign", "word", "row", "brackets", "root", "fraction", "index", "power"]


class Formula(NamedTuple):
    kind: Kind
    text: str = ""
    parts: tuple["Formula", ...] = ()


def _row(parts: list[Formula]) -> Formula:
    return parts[0] if len(parts) == 1 else Formula("row", parts=tuple(parts))


def _bare(formula: Formula) -> Formula:
    return formula.parts[0] if formula.kind == "brackets" else formula


def _symbol(token: str) -> Formula:
    base, _, index = token.partition("_")
    if found := re.fullmatch(r"([A-Za-z])(\d+)", token):
        base, index = found.groups()
    if re.fullmatch("d[A-Zv]", base):  # a change of that quantity
        return _row([Formula("name", _GREEK["Delta"]), _symbol(token[1:])])
    if base in _SIGNS or base in _FUNCTIONS:
        letter = Formula("name" if base in _SIGNS else "word", _SIGNS.get(base, base))
    elif base in _GREEK or len(base) == 1 or base in ("Fn", "Rn", "Fr"):
        letter = Formula("letter", _GREEK.get(base, base))
    else:
        letter = Formula("name" if index or base.isupper() else "word", base)
    return Formula("index", parts=(letter, Formula("name", index.replace("_", ",")))) if index else letter


class _Reader:
    def __init__(self, plain: str) -> None:
        self.tokens = _TOKEN.findall(plain)[::-1]

    def takes(self, token: str) -> bool:
        if found := self.tokens[-1:] == [token]:
            self.tokens.pop()
        return found

    def row(self, has_fractions: bool, is_within_brackets: bool = False) -> Formula:
        parts: list[Formula] = []
        product_start = 0
        while self.tokens and not (is_within_brackets and self.takes(")")):
            token = self.tokens[-1]
            if token.strip() == "/" and has_fractions and len(parts) > product_start and len(self.tokens) > 1:
                start = len(parts) - 1 if self.tokens.pop() == "/" else product_start
                parts[start:] = [Formula("fraction", parts=(_bare(_row(parts[start:])), _bare(self.factor(True))))]
            else:
                parts.append(self.factor(has_fractions))
                product_start = len(parts) if token in _ENDS_A_PRODUCT else product_start
        return _row(parts)

    def factor(self, has_fractions: bool) -> Formula:
        base = self.atom(has_fractions)
        if len(self.tokens) > 1 and self.takes("^"):
            return Formula("power", parts=(base, _bare(self.atom(False))))
        return base

    def atom(self, has_fractions: bool) -> Formula:
        token = self.tokens.pop().strip()
        if token == "(":
            within = self.row(has_fractions, is_within_brackets=True)
            needs_none = within.kind == "fraction" and self.tokens[-1:] != ["^"]
            return within if needs_none else Formula("brackets", parts=(within,))
        if token == "sqrt" and self.tokens:
            return Formula("root", parts=(_bare(self.atom(has_fractions)),))
        if token in _FUNCTIONS and self.tokens:
            return _row([_symbol(token), self.atom(has_fractions)])
        if not token.isascii() or not token[0].isalnum():
            return Formula("sign", _SIGNS.get(token, token))
        if token[0].isalpha():
            return _symbol(token)
        digits, _, exponent = token.partition("e")
        number = Formula("number", digits)
        if exponent:
            number = _row([number, Formula("sign", "×"), parse(f"10^({int(exponent)})")])
        if self.tokens == ["m"]:  # a length ends the formula
            return _row([number, Formula("word", self.tokens.pop())])
        return number


@cache
def parse(plain: str, is_displayed: bool = False) -> Formula:
    """Within a line of text, a quotient keeps its slash."""
    return _Reader(plain).row(has_fractions=is_displayed)


def as_mathml(formula: Formula) -> str:
    text, parts = escape(formula.text), "".join(map(as_mathml, formula.parts))
    return {
        "letter": f"<mi>{text}</mi>" if len(text) == 1 else f'<mi class="italic">{text}</mi>',
        "name": f'<mi mathvariant="normal">{text}</mi>',
        "number": f"<mn>{text}</mn>",
        "sign": f"<mo>{text}</mo>",
        "word": f"<mtext>&#8201;{text}&#8201;</mtext>",
        "row": f"<mrow>{parts}</mrow>",
        "brackets": f"<mrow><mo>(</mo>{parts}<mo>)</mo></mrow>",
        "root": f"<msqrt>{parts}</msqrt>",
        "fraction": f"<mfrac>{parts}</mfrac>",
        "index": f"<msub>{parts}</msub>",
        "power": f"<msup>{parts}</msup>",
    }[formula.kind]


def _filled(patterns: dict[Kind, str], formula: Formula, text: str, parts: list[str]) -> str:
    return " ".join(parts) if formula.kind == "row" else patterns[formula.kind] % (tuple(parts) or text)


_TEX: dict[Kind, str] = {
    "letter": "%s",
    "name": r"\mathrm{%s}",
    "number": "%s",
    "sign": "%s",
    "word": r"\;\mathrm{%s}\;",
    "brackets": r"\left(%s\right)",
    "root": r"\sqrt{%s}",
    "fraction": r"\frac{%s}{%s}",
    "index": "%s_{%s}",
    "power": "{%s}^{%s}",
}
_TYPST: dict[Kind, str] = {
    "letter": 'class("normal", italic("%s"))',
    "name": 'class("normal", upright("%s"))',
    "number": "%s",
    "sign": "\\%s",
    "word": 'thin op("%s") thin',
    "brackets": "lr(( %s ))",
    "root": "sqrt(%s)",
    "fraction": "frac(%s, %s)",
    "index": "attach(%s, br: %s)",
    "power": "attach(%s, tr: %s)",
}


def as_tex(formula: Formula) -> str:
    text = _TEX_SIGNS.get(formula.text, formula.text)
    if formula.kind == "letter" and len(formula.text) > 1:
        return rf"\mathit{{{text}}}"
    return _filled(_TEX, formula, text, list(map(as_tex, formula.parts)))


def as_typst(formula: Formula) -> str:
    if formula.kind == "power" and formula.parts[0].kind == "index":  # the exponent stands over the index
        letter, index, exponent = map(as_typst, (*formula.parts[0].parts, formula.parts[1]))
        return f"attach({letter}, br: {index}, tr: {exponent})"
    if formula.kind in ("letter", "name") and len(formula.text) == 1:  # a quoted letter would get a space beside it
        return f"{'italic' if formula.kind == 'letter' else 'upright'}({formula.text})"
    if formula.text == "/":
        return 'class("normal", slash)'
    return _filled(_TYPST, formula, formula.text, list(map(as_typst, formula.parts)))
