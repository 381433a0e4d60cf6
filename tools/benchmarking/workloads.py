"""Seeded inputs for timing the compilers. Each yields its lines, and grows in proportion to `scale`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

SEED = 95
CHECKED_STATEMENTS = 300


def expression(random: Random, depth: int, leaves: list[str]) -> str:
    if depth == 0:
        return random.choice(leaves)
    left = expression(random, depth - 1, leaves)
    right = expression(random, random.randrange(depth), leaves)
    return random.choice(
        [
            f"{left} + {right}",
            f"({left} - {right})",
            f"({left})*({right})",
            f"({left})/(2 + abs({right}))",
            f"max({left} + 0d0, {right} + 0d0)",
        ]
    )


@dataclass(frozen=True)
class Procedures:
    """Many subroutines of random assignments, with no main program."""

    count: int
    statements: int
    bounds: str
    targets: list[str]
    leaves: list[str]

    def assignment(self, random: Random) -> str:
        text = f"{random.choice(self.targets)} = {expression(random, 3, self.leaves)}"
        return "&\n&".join(text[i : i + 100] for i in range(0, len(text), 100))

    def subroutines(self, count: int, statements: int) -> Iterator[str]:
        random = Random(SEED)
        for number in range(count):
            yield f"subroutine s{number}(x, y, z, n)"
            yield "integer :: n"
            yield f"real(8) :: x{self.bounds}, y{self.bounds}, z{self.bounds}"
            yield from (self.assignment(random) for _ in range(statements))
            yield "end"

    def source(self, scale: int) -> Iterator[str]:
        return self.subroutines(self.count * scale, self.statements)

    def runnable(self, _scale: int) -> Iterator[str]:
        """The first assignments, each run from fresh values, because in sequence they overflow."""
        yield from self.subroutines(CHECKED_STATEMENTS, 1)
        yield "integer, parameter :: n = 3"
        yield f"real(8) :: x{self.bounds}, y{self.bounds}, z{self.bounds}"
        start = "reshape([3, 1, 4, 15, 9, 2, 6, 5, 8]/8d0, [n, n])" if self.bounds else "0.375d0"
        for number in range(CHECKED_STATEMENTS):
            yield f"x = {start}; y = 0.7d0 - x; z = x*x + 0.1d0"
            yield f"call s{number}(x, y, z, n); print *, x, y, z"
        yield "end"


def tiny(_scale: int) -> Iterator[str]:
    yield "program roots"
    yield "real, parameter :: a = 1, b = -3, c = 2"
    yield "real :: x(2)"
    yield "x = (-b + [1, -1]*(b**2 - 4*a*c)**.5)/(2*a)"
    yield "print *, x"
    yield "end"


def parameters(scale: int) -> Iterator[str]:
    random, count = Random(SEED), 10000 * scale
    yield "program chain"
    yield "integer, parameter :: k0 = 1"
    yield "real(8), parameter :: r0 = 0.5d0"
    for i in range(1, count):
        j = random.randrange(i)
        yield f"integer, parameter :: k{i} = mod(k{i - 1}*31 + k{j} + {i}, 10007)"
        yield f"real(8), parameter :: r{i} = sqrt(r{i - 1} + k{i})/(1 + r{j}**2)"
    yield f"print *, k{count - 1}, r{count - 1}"
    yield "end"


def table(scale: int) -> Iterator[str]:
    yield "program table"
    yield f"integer, parameter :: n = {50000 * scale}"
    yield "integer :: i"
    yield "real(8), parameter :: x(n) = [(i*1d-4, i = 1, n)]"
    yield "real(8), parameter :: t(n) = sin(x)*exp(-x/n) + sqrt(x)"
    yield "real(8), parameter :: top = maxval(t)"
    yield "i = command_argument_count() + 7"
    yield "print *, t(i), top"
    yield "end"


def sieve(scale: int) -> Iterator[str]:
    yield "program sieve"
    yield f"integer, parameter :: n = {2000 * scale}"
    yield "integer :: i, j"
    yield "integer, parameter :: d(149) = [(j, j = 2, 150)]"
    yield "logical, parameter :: prime(2:n) = [(all(mod(i, d) /= 0 .or. d >= i), i = 2, n)]"
    yield "integer, parameter :: primes(*) = pack([(i, i = 2, n)], prime)"
    yield "print *, size(primes), sum(primes)"
    yield "end"


@dataclass(frozen=True)
class Workload:
    name: str
    source: Callable[[int], Iterator[str]]
    runnable: Callable[[int], Iterator[str]]
    """A whole program whose output shows whether the compilers agree."""


SCALARS = Procedures(500, 40, "", ["x", "y", "z"], ["x", "y", "z", "n", "1.5d0", "3", "sin(x)"])
ARRAYS = Procedures(
    100, 20, "(n,n)", ["x(2:n,:)", "z(2:,:)"], ["x(2:n,:)", "y(1:n-1,:)", "y(2:n,:)", "z(2:n,:)", "0.5d0"]
)
WORKLOADS = [
    Workload("tiny", tiny, tiny),
    Workload("scalars", SCALARS.source, SCALARS.runnable),
    Workload("arrays", ARRAYS.source, ARRAYS.runnable),
    Workload("parameters", parameters, parameters),
    Workload("table", table, table),
    Workload("sieve", sieve, sieve),
]
