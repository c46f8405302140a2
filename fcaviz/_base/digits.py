"""Numbers as text. A column of a table has one `Format`; a number in a sentence has its own."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from statistics import median
from typing import Literal

MOST_DIGITS = 18  # these tell any two floats apart, also with a 1 before them
FAINT = 1e-3  # beside a 1, anything less is lost in four digits
PLAIN = (1e-4, 1e7)  # the sizes that are written without a power of ten
SPARE = 2  # decimals that a column may add, to tell its values apart
SUPERSCRIPTS = dict(zip("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True))


@dataclass(frozen=True)
class Format:
    """What is too small to show is not written as 0, and what is missing is empty.

    >>> list(map(Format(2), (1234.5, -0.5, 0, 0.001, math.nan)))
    ['1,234.50', '−0.50', '0.00', '<0.01', '']
    >>> Format(1, "power")(2.5e-14), Format(1, "one plus")(2.5e-14), Format(0, "percent")(0.998)
    ('2.5 × 10⁻¹⁴', '1 + 2.5 × 10⁻¹⁴', '>99%')
    """

    decimals: int = 0
    style: Literal["plain", "power", "one plus", "percent"] = "plain"

    def __call__(self, value: float) -> str:
        """In the style "one plus", `value` is the number less 1."""
        if value != value:
            return ""
        if self.style == "one plus":
            rest = Format(self.decimals, "power")(abs(value))
            return f"1 {'+' if value > 0 else '−'} {rest}" if value else "1"
        if self.style == "power":
            return _with_power(f"{Decimal(value):.{self.decimals}e}") if value else "0"
        unit, size = ("%", 100 * value) if self.style == "percent" else ("", value)
        text, least = f"{size:z,.{self.decimals}f}", 10.0**-self.decimals
        if size > 0 and not text.strip("0."):
            text = f"<{least:.{self.decimals}f}"
        elif unit and size < 100 and text.startswith("100"):
            text = f">{100 - least:.{self.decimals}f}"
        return text.replace("-", "−") + unit

    @property
    def excel(self) -> str:
        """The same, as a spreadsheet's number format."""
        if self.style == "one plus":
            return "0." + "0" * 14
        tail = ("." + "0" * self.decimals).rstrip(".")
        return {"plain": f"#,##0{tail}", "power": f"0{tail}E+00", "percent": f"0{tail}%"}[
            self.style
        ]


def column_format(values: Iterable[float], errors: Iterable[float] = (), digits: int = 3) -> Format:
    """The one format of a column: `digits` of its largest value, and whole numbers as they are.

    Up to two more are added where they tell values apart or, given `errors`, to show those.

    >>> column_format([12.0, 3.0]), column_format([0.51234, 0.00251])
    (Format(decimals=0, style='plain'), Format(decimals=3, style='plain'))
    >>> column_format([0.51234, 0.5121]).decimals, column_format([3.2e15, 1.0]).style
    (4, 'power')
    """
    distinct = {float(value) for value in values if math.isfinite(value)}
    spreads = [float(error) for error in errors if 0 < error < math.inf]
    largest = max(map(abs, distinct), default=0)
    if largest < 1e12 and not spreads and all(value.is_integer() for value in distinct):
        return Format()
    if largest and not PLAIN[0] <= largest < PLAIN[1]:
        formats = [Format(digits - 1 + more, "power") for more in range(SPARE + 1)]
    else:
        fewest = _decimals(0.5 if largest in (0, 1) else largest, digits)  # 1 tops many shares
        formats = [Format(max(fewest + more, 0)) for more in range(SPARE + 1)]
    if spreads:
        wanted = _decimals(median(spreads), 2) if formats[0].style == "plain" else 0
        return next((form for form in formats if form.decimals >= wanted), formats[-1])
    return max(formats, key=lambda form: len(set(map(form, distinct))))


def above_one_format(above: Iterable[float], errors: Iterable[float] = ()) -> Format:
    """As `column_format`, for numbers near 1 that are given less that 1.

    >>> above_one_format([0.25, -0.5]).decimals, above_one_format([2.5e-14, -0.5]).style
    (3, 'one plus')
    """
    above = list(above)
    leading = [value for value in above if value > 0] or above
    form = column_format(
        [*leading, *([0.5] if all(v == round(v) for v in leading) else [])], errors
    )
    return Format(form.decimals, "one plus") if form.style == "power" else form


def _decimals(size: float, digits: int) -> int:
    return digits - 1 - math.floor(math.log10(size))


def _with_power(text: str) -> str:
    mantissa, _, exponent = text.partition("e")
    raised = "".join(SUPERSCRIPTS[sign] for sign in str(int(exponent))) if exponent else ""
    return mantissa.replace("-", "−") + (raised and f" × 10{raised}")


def number_text(value: float, digits: int = 4) -> str:
    """A number on its own, in at most so many digits.

    >>> [number_text(value) for value in (0.123456, 12345.6, -2.0, 3.21e15, 1.5e-7)]
    ['0.1235', '12,346', '−2', '3.21 × 10¹⁵', '1.5 × 10⁻⁷']
    """
    if 1 <= abs(value) < PLAIN[1]:
        digits = max(digits, len(f"{abs(value):.0f}"))
    return _with_power(f"{value + 0.0:,.{digits}g}")


def measured_text(value: float, spread: float = 0, digits: int = 3) -> str:
    """With enough digits to show two of `spread`, and at least `digits` in all.

    >>> measured_text(1.12634, 0.027), measured_text(1.00213, 0.0004), measured_text(74.53, 7.1)
    ('1.126', '1.00213', '74.5')
    """
    if not math.isfinite(value):
        return "n/a"
    if value and not 1e-6 <= abs(value) < 1e12:
        return number_text(value, 3)
    sizes = ((abs(value), digits), (abs(spread), 2))
    wanted = [_decimals(size, shown) for size, shown in sizes if 0 < size < math.inf]
    return Format(min(max([0, *wanted]), 8))(value)


def count_text(count: float, estimated: bool = False) -> str:
    """Of any size. An estimate gets three digits.

    >>> count_text(327_812_345), count_text(327_812_345, True), count_text(10**400)
    ('327,812,345', '328,000,000', '1.00 × 10⁴⁰⁰')
    """
    if count != count:
        return "n/a"
    if count >= (10**9 if estimated else 10**15):  # past 10^15 a float has lost the last digits
        return Format(2, "power")(count)
    return f"{float(f'{count:.3g}') if estimated else count:,.0f}"


def one_plus_text(above: float, digits: int = 4) -> str:
    """The number 1 + `above`, as that sum where the digits would else hide behind zeros.

    >>> one_plus_text(0.25), one_plus_text(2.5e-14), one_plus_text(-1e-4), one_plus_text(0)
    ('1.25', '1 + 2.5 × 10⁻¹⁴', '1 − 0.0001', '1')
    """
    if 0 < abs(above) < FAINT:
        return f"1 {'+' if above > 0 else '−'} {number_text(abs(above), digits)}"
    return f"{Decimal(f'{1 + Decimal(above):.{digits}g}').normalize():f}"


def telling_text(
    value: float, others: Iterable[float], text: Callable[[float, int], str], digits: int = 4
) -> str:
    """The `text` of a value in the fewest digits, from `digits` up, that none of `others` shares.

    >>> telling_text(0.1234567, [0.1234612, 0.2], number_text)
    '0.123457'
    """
    for other in others:
        while digits < MOST_DIGITS and text(value, digits) == text(other, digits):
            digits += 1
    return text(value, digits)


def p_text(p: float, form: Format | None = None) -> str:
    """Never 0. In a column, give its `form`.

    >>> p_text(0.0001), p_text(0.0347), p_text(0.6774), p_text(1), p_text(0.0503, Format(3))
    ('0.0001', '0.035', '0.68', '1.00', '0.051')
    """
    if math.isnan(p):
        return "n/a"
    shown = 0.051 if 0.05 < p < 0.051 else p  # what misses the level must not read as 0.05
    return form(shown) if form else Format(_decimals(p, 2))(shown).rstrip("0").ljust(4, "0")


def p_format(samples: int) -> Format:
    """For a column of p from so many samples, whose least is 1 / (1 + samples)."""
    return Format(max(3, len(str(samples))))


def percent(share: float, estimated: bool = False) -> str:
    """Only none is 0%, and only all 100%.

    >>> percent(0.9984), percent(0.001), percent(0.5), percent(1)
    ('over 99%', 'under 1%', '50%', '100%')
    >>> percent(0.5, estimated=True), percent(0.9984, estimated=True)
    ('about 50%', 'about 100%')
    """
    if estimated:
        return f"about {share:.0%}"
    return Format(0, "percent")(share).replace("<", "under ").replace(">", "over ") or "n/a"


def tau_text(tau: float) -> str:
    return Format(2)(round(tau, 2)) or "n/a"
