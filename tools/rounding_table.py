#!/usr/bin/env python3
"""Print the correctly rounded value of each mathematical function, as mpmath finds it.

Usage: tools/rounding_table.py [SEED [COUNT]] > testsuite/folding/fixtures/rounded.txt

Each line is `function kind argument... = result`. A number is its bits in hexadecimal, a COMPLEX is two of them
joined by a comma, and a Bessel function's order follows `#`. COUNT random arguments join the boundary ones.
mpmath has no signed zero, so other tests cover zero parts and branch cuts.
"""

import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import mpmath as mp  # type: ignore[import-untyped, import-not-found, unused-ignore]

Number = Any  # An mpmath real or complex, or an int.
Function = Callable[..., Number]


@dataclass(frozen=True)
class Format:
    """A binary floating-point format."""

    kind: int
    digits: int
    exponent_bits: int

    @property
    def most(self) -> int:
        """Every finite magnitude is below two to this power."""
        return 1 << (self.exponent_bits - 1)

    @property
    def least(self) -> int:
        """The smallest subnormal is two to this power."""
        return 3 - self.most - self.digits

    def split(self, value: Number) -> tuple[int, int]:
        """Round a magnitude to nearest, ties to even, as a significand and the exponent of its last place."""
        _, mantissa, exponent, length = value._mpf_
        if mantissa == 0 or exponent + length < self.least - 1:
            return 0, self.least
        place = max(exponent + length - self.digits, self.least)
        significand = round(Fraction(int(mantissa)) * Fraction(2) ** int(exponent - place))
        return (significand >> 1, place + 1) if significand >> self.digits else (significand, place)

    def nearest(self, value: Number) -> Number:
        """The nearest value of the format."""
        return mp.sign(value) * mp.ldexp(*self.split(mp.mpf(value)))

    def bits(self, value: Number) -> str | None:
        """The bits of the nearest value, or None if it overflows."""
        if isinstance(value, mp.mpc):
            parts = self.bits(value.real), self.bits(value.imag)
            return None if None in parts else f"{parts[0]},{parts[1]}"
        significand, place = self.split(value)
        if not mp.isfinite(value) or place + self.digits > self.most:
            return None
        stored = self.digits if self.kind == 10 else self.digits - 1
        biased = place - self.least + 1 if significand >> (self.digits - 1) else 0
        return f"{(int(value < 0) << self.exponent_bits | biased) << stored | significand % (1 << stored):x}"


def erfc_scaled(x: Number) -> Number:
    """Beyond the reach of erfc, this is Tricomi's function."""
    return mp.exp(x * x) * mp.erfc(x) if x < 1000 else mp.hyperu(0.5, 0.5, x * x) / mp.sqrt(mp.pi)


def bessel_y(order: int, x: Number) -> Number:
    """For a huge argument, mpmath's own Y takes minutes and its K does not."""
    if x < 2**100:
        return mp.bessely(order, x) if x > 0 else mp.nan
    return -2 / mp.pi * mp.re(mp.j**-order * mp.besselk(order, mp.mpc(0, -x)))


FORMATS = [Format(4, 24, 8), Format(8, 53, 11), Format(10, 64, 15), Format(16, 113, 15)]
ELEMENTARY: dict[str, Function] = {
    name: getattr(mp, name)
    for name in ["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"]
    + ["asinh", "acosh", "atanh", "exp", "log", "sqrt"]
}
SPECIAL: dict[str, Function] = {
    "log10": mp.log10,
    "erf": lambda x: mp.erf(x) if abs(x) < 200 else mp.sign(x),
    "erfc": lambda x: mp.erfc(max(min(x, 200), -200)),
    "erfc_scaled": lambda x: erfc_scaled(max(x, -200)),
    "gamma": mp.gamma,
    "log_gamma": lambda x: mp.re(mp.loggamma(x)),
    "bessel_j0": lambda x: mp.besselj(0, x),
    "bessel_j1": lambda x: mp.besselj(1, x),
    "bessel_y0": lambda x: bessel_y(0, x),
    "bessel_y1": lambda x: bessel_y(1, x),
}
OPERATORS: dict[str, Function] = {"*": lambda x, y: x * y, "/": lambda x, y: x / y, "**": mp.power}
REAL_PAIRS: dict[str, Function] = {**OPERATORS, "+": lambda x, y: x + y, "atan2": mp.atan2, "hypot": mp.hypot}


def boundaries(form: Format) -> list[Number]:
    """The ends of the format, the neighbours of one, and where functions vanish, overflow or turn subnormal."""
    epsilon, huge = mp.ldexp(1, 1 - form.digits), mp.ldexp(1 - mp.ldexp(1, -form.digits), form.most)
    tiny = mp.ldexp(1, 2 - form.most)
    ends = [mp.ldexp(6, form.least), -tiny, huge, epsilon, 1, -1, 1 + epsilon, 1 - epsilon / 2, 2, -2.5]
    turns = [mp.pi / 2, mp.pi, mp.besseljzero(0, 1), mp.log(huge) * (1 - epsilon), mp.log(tiny) - 3]
    return [form.nearest(value) for value in [*ends, *turns, mp.sqrt(3 - mp.log(tiny))]]


def draw(generator: random.Random, form: Format, spread: int) -> Number:
    """A random value whose exponent is at most `spread` either way."""
    significand = generator.getrandbits(form.digits - 1) | 1 << (form.digits - 1)
    return generator.choice([1, 1, -1]) * mp.ldexp(significand, generator.randint(-spread, spread) - form.digits)


def cases(generator: random.Random, form: Format, count: int) -> Iterator[tuple[str, Function, list[Number]]]:
    """Each function with each list of arguments."""
    far = min(form.most - 4, 1000)
    spreads = [[1, 3, 6, far // 2][index % 4] for index in range(count)]

    def real(spread: int) -> Number:
        return draw(generator, form, spread)

    def both(spread: int) -> Number:
        return mp.mpc(real(spread), real(spread))

    small, large, epsilon = mp.ldexp(5, -far), mp.ldexp(3, far), mp.ldexp(1, 1 - form.digits)
    corners = [(1, epsilon), (epsilon, -1), (-2, small), (small, 2), (small, -small), (large, 1), (-1, large)]
    corners += [(form.nearest(0.6), form.nearest(0.8)), (form.nearest(mp.pi / 2), 40)]
    edges = boundaries(form)
    for name, function in {**ELEMENTARY, **SPECIAL}.items():
        yield from ((name, function, [x]) for x in edges + [real(spread) for spread in spreads])
    for name, function in REAL_PAIRS.items():
        pairs = [[abs(real(spread)), real(spread)] for spread in spreads] + [[abs(x), real(1)] for x in edges]
        yield from ((name, function, pair) for pair in pairs)
    for name, function in {"bessel_jn": mp.besselj, "bessel_yn": bessel_y}.items():
        yield from ((name, function, [generator.randint(2, 40), abs(real(spread))]) for spread in spreads)
        for order, x in [(2, 60), (99, 100), (100, 99), (250, 120), (300, 20000), (1000, 1001)]:
            yield name, function, [order, mp.mpf(x)]
    for name, function in {**ELEMENTARY, "abs": abs}.items():
        values = [mp.mpc(*corner) for corner in corners] + [both(spread) for spread in spreads]
        yield from ((name, function, [z]) for z in values)
    for name, function in OPERATORS.items():
        yield from ((name, function, [both(spread), both(min(spread, 6))]) for spread in spreads)


def settle(form: Format, function: Function, arguments: list[Number]) -> str | None:
    """The result's bits, once doubling the precision leaves them alone. None if the arguments have no result."""
    is_complex = isinstance(arguments[0], mp.mpc)
    # mpmath bounds the error of a complex number as a whole, so a small part needs more bits.
    parts = [part for z in arguments for part in (z.real, z.imag)] if is_complex else [1]
    precision, previous = 300 + 3 * max(abs(mp.mag(part)) for part in parts), ""
    if is_complex and function in (mp.tan, mp.tanh):
        precision += 2 * form.most
    while True:
        with mp.workprec(precision):
            try:
                value = function(*arguments)
            except (ValueError, ZeroDivisionError):
                return None
            found = None if isinstance(value, mp.mpc) and not is_complex else form.bits(value)
        if found is None or found == previous:
            return found
        precision, previous = 2 * precision, found


def main(seed: int = 1, count: int = 8) -> None:
    """Print the table."""
    mp.mp.prec = 200
    generator = random.Random(seed)
    for form in FORMATS:
        for name, function, arguments in cases(generator, form, count):
            if (result := settle(form, function, arguments)) is not None:
                spelled = (f"#{value}" if isinstance(value, int) else form.bits(value) for value in arguments)
                print(name, form.kind, *spelled, "=", result)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
