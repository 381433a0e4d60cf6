#!/usr/bin/env python3
"""Compare the figures of `fexprc eval --accuracy` with mpmath's, on random expressions.

Usage: tools/check_accuracy.py FEXPRC [SEED [COUNT]]

Prints each expression whose figures differ, and fails if there is one, or if too few could be compared.
"""

import json
import platform
import random
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import mpmath as mp  # type: ignore[import-untyped, import-not-found, unused-ignore]

Number = Any  # An mpmath real or complex.
Json = dict[str, Any]

# For each kind: the bits of its significand, the bits of its exponent, and the most digits that fexprc counts.
FORMATS = {4: (24, 8, 9), 8: (53, 11, 17), 10: (64, 15, 21), 16: (113, 15, 36)}
KINDS = [4, 8, 10, 16] if platform.machine() == "x86_64" else [4, 8, 16]

# mpmath gives no error bounds, so its value counts only if it is the same with both these numbers of bits.
PRECISIONS = (500, 700)

OF_ANY: dict[str, Callable[..., Number]] = {
    name: getattr(mp, name)
    for name in ["sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh"]
    + ["asin", "acos", "atan", "asinh", "acosh", "atanh"]
}
OF_REAL: dict[str, Callable[..., Number]] = {
    **OF_ANY,
    "abs": abs,
    "log10": mp.log10,
    "erf": mp.erf,
    "erfc": mp.erfc,
    "erfc_scaled": lambda x: mp.exp(x * x) * mp.erfc(x),
    "gamma": mp.gamma,
    "log_gamma": lambda x: mp.log(abs(mp.gamma(x))),
    "bessel_j0": lambda x: mp.besselj(0, x),
    "bessel_y1": lambda x: mp.bessely(1, x),
    "sind": lambda x: mp.sinpi(x / 180),
    "atand": lambda x: mp.degrees(mp.atan(x)),
}
OF_TWO_REALS: dict[str, Callable[..., Number]] = {
    "atan2({}, {})": mp.atan2,
    "hypot({}, {})": mp.hypot,
    "max({}, {})": max,
    "min({}, {})": min,
    "dim({}, {})": lambda x, y: max(x - y, mp.mpf(0)),
    "norm2([{}, {}])": mp.hypot,
    "maxval([{}, {}])": max,
}
OF_TWO: dict[str, Callable[..., Number]] = {
    "({} + {})": lambda x, y: x + y,
    "({} - {})": lambda x, y: x - y,
    "({} * {})": lambda x, y: x * y,
    "({} / {})": lambda x, y: x / y,
    "({} ** {})": lambda x, y: x**y,
    "sum([{}, {}] * [2, -3])": lambda x, y: 2 * x - 3 * y,
    "product(cshift([{}, {}], 1) + [1, 2])": lambda x, y: (y + 1) * (x + 2),
    "dot_product([({}/i, i = 1, 2)], spread({}, 1, 2))": lambda x, y: mp.conj(x) * y * 3 / 2,
}


@dataclass(frozen=True)
class Expression:
    """Fortran text, and a way to compute it at mpmath's present precision."""

    text: str
    compute: Callable[[], Number]


def combined(template: str, function: Callable[..., Number], *operands: Expression) -> Expression:
    text = template.format(*(operand.text for operand in operands))
    return Expression(text, lambda: function(*(operand.compute() for operand in operands)))


def literal(source: random.Random, kind: int) -> Expression:
    digits = f"{source.randint(1, 3)}.{source.randint(1, 10 ** source.randint(1, 20))}"
    number = f"{source.choice(['', '-', ''])}{digits}e{source.choice([0, 0, 0, -1, -1, 1, -4, -9])}"
    return Expression(f"({number}_{kind})", lambda: mp.mpf(number))


def real_expression(source: random.Random, kind: int, depth: int) -> Expression:
    def operand() -> Expression:
        return real_expression(source, kind, depth - 1)

    choice = source.randrange(10) if depth > 0 else 0
    if choice == 0:
        return literal(source, kind)
    if choice == 1:
        return combined(f"real({{}}, {kind})", lambda x: x, real_expression(source, source.choice(KINDS), depth - 1))
    if choice == 2:
        name, part = source.choice([("real", mp.re), ("aimag", mp.im), ("abs", abs)])
        return combined(name + "({})", part, complex_expression(source, kind, depth - 1))
    if choice == 3:
        return combined(*source.choice(list(OF_TWO_REALS.items())), operand(), operand())
    return compound(source, OF_REAL, operand)


def complex_expression(source: random.Random, kind: int, depth: int) -> Expression:
    if depth > 0:
        return compound(source, OF_ANY, lambda: complex_expression(source, kind, depth - 1))
    return combined(f"cmplx({{}}, {{}}, {kind})", mp.mpc, literal(source, kind), literal(source, kind))


def compound(
    source: random.Random, functions: dict[str, Callable[..., Number]], operand: Callable[[], Expression]
) -> Expression:
    choice = source.randrange(8)
    if choice == 0:
        # A power of 0 could lead onto a branch cut, where mpmath has no signed zero to pick the side.
        power = source.choice([-5, -2, -1, 2, 3, 9])
        return combined(f"({{}} ** ({power}))", lambda x: x**power, operand())
    if choice == 1:
        # This loses digits.
        return combined("(({} + 1000) - 1000)", lambda x: x, operand())
    if choice < 5:
        return combined(*source.choice(list(OF_TWO.items())), operand(), operand())
    name, function = source.choice(list(functions.items()))
    return combined(name + "({})", function, operand())


def decoded(part: Json, kind: int) -> Number:
    """The value of a REAL in fexprc's JSON, from its bits."""
    digits, exponent_bits, _ = FORMATS[kind]
    width = 64 if kind == 10 else digits - 1
    bits = int(part["bits"], 16)
    biased = bits >> width & (1 << exponent_bits) - 1
    significand = bits & (1 << width) - 1 | (1 << digits - 1 if biased else 0)
    magnitude = mp.ldexp(significand, max(biased, 1) - (1 << exponent_bits - 1) + 2 - digits)
    return -magnitude if bits >> width + exponent_bits else magnitude


def larger_part(number: Number) -> Number:
    return max(abs(mp.re(number)), abs(mp.im(number)))


def reference(expression: Expression) -> Number | None:
    """mpmath's value, unless it is zero or in doubt."""
    values = []
    for precision in PRECISIONS:
        mp.mp.prec = precision
        values.append(expression.compute())
    rough, fine = values
    return fine if larger_part(rough - fine) < mp.ldexp(larger_part(fine), -200) else None


def fault(record: Json, figures: Json, exact: Number) -> str | None:
    """What is wrong with the figures that fexprc gives."""
    kind = record["kind"]
    bits, exponent_bits, most_digits = FORMATS[kind]
    element = record["value"]["elements"][0]
    parts = [element["re"], element["im"]] if record["type"] == "complex" else [element]
    error = larger_part(mp.mpc(*(decoded(part, kind) for part in parts)) - exact)
    size = larger_part(exact)
    with mp.workprec(bits):
        exponent = mp.frexp(+size)[1]
    ulps = mp.ldexp(error, bits - max(exponent, 3 - (1 << exponent_bits - 1)))
    digits = int(min(max(-mp.log10(error / size), 0), most_digits))
    stated = mp.mpc(*figures["exact"].strip("()").split(", "))
    if larger_part(stated - exact) > size * mp.mpf(10) ** -most_digits:
        return f"the exact value is {mp.nstr(exact, most_digits + 3)}"
    if abs(mp.mpf(figures["ulps"]) - ulps) > 0.00501 * (1 if ulps < 1000 else ulps):
        return f"the error is {mp.nstr(ulps, 6)} ulp"
    return None if figures["digits"] == digits else f"{digits} digits are right"


def main(fexprc: str, seed: str = "1", count: str = "300") -> int:
    source = random.Random(int(seed))
    makers = [real_expression, real_expression, complex_expression]
    expressions = [source.choice(makers)(source, source.choice(KINDS), source.randint(1, 3)) for _ in range(int(count))]
    lines = "".join(expression.text + "\n" for expression in expressions)
    command = [fexprc, "eval", "--accuracy", "--json"]
    output = subprocess.run(command, input=lines, capture_output=True, text=True, check=False).stdout
    agreed = 0
    wrong = 0
    unknown = 0
    for expression, line in zip(expressions, output.splitlines(), strict=True):
        document = json.loads(line)
        record = document["expressions"][0]
        # It overflows, or leaves a function's domain.
        if record["value"] is None:
            continue
        figures = document["accuracy"][0]["numbers"][0]
        if figures["ulps"] == "unknown":
            unknown += 1
        elif (exact := reference(expression)) is None:
            continue
        elif problem := fault(record, figures, exact):
            print(f"{expression.text}: {problem}, but fexprc says {figures}")
            wrong += 1
        else:
            agreed += 1
    print(f"{count} expressions: {agreed} agree, {wrong} differ, {unknown} unknown")
    return int(wrong > 0 or agreed < len(expressions) / 2 or unknown > len(expressions) / 50)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
