//! Random pure functions give the same bits when run at compile time as when compiled.
//!
//! Every value is kept small and every subscript within its bounds, so each function is valid for all arguments. The
//! operations are those that generated code rounds correctly, which leaves out the C library's functions.

use crate::random::Random;
use crate::support::{Scratch, Verdict, trial};
use libtest_mimic::Trial;

const FUNCTIONS: usize = 8;
const STATEMENTS: usize = 10;
const CALLS: usize = 3;

pub fn trials() -> Vec<Trial> {
    let wanted = std::env::var("FEXPRC_RANDOM_FUNCTIONS").ok();
    let count = wanted.and_then(|text| text.parse().ok()).unwrap_or(4);
    let test = |seed: u64| {
        trial(format!("random_functions/seed_{seed}"), move |scratch| {
            folded_equals_compiled(scratch, seed)
        })
    };
    (0..count).map(test).collect()
}

/// Once with the bodies from the source and code of `-O0`, and once from a module file and with `-O2`.
fn folded_equals_compiled(scratch: &Scratch, seed: u64) -> Verdict {
    let mut writer = Writer(Random(seed));
    let module = writer.module();
    scratch.write("functions.f90", &module);
    scratch.write("main.f90", writer.main_program());
    let agreed = format!("{} calls agree\n", FUNCTIONS * CALLS);
    for script in [
        "fexprc run -w --fold-functions functions.f90 main.f90",
        "fexprc -w --fold-functions -O2 -c functions.f90
         fexprc -w --fold-functions main.f90 functions.o -o main; ./main",
    ] {
        let outcome = scratch.shell(script).prints(&agreed);
        outcome.map_err(|failure| format!("{module}{}", failure.message().unwrap_or("")))?;
    }
    Ok(())
}

const HELPERS: &str = "\
module functions
  implicit none
  type point
    integer :: tag = 1
    real(8) :: at(2) = 0.5d0
  end type
contains
  elemental real(8) function tamed(x)
    real(8), intent(in) :: x
    tamed = 9*x/(1 + abs(x))
  end function
  pure subroutine mix(values, by)
    real(8), intent(inout) :: values(:)
    integer, intent(in), optional :: by
    if (present(by)) values = cshift(values, by)
    values(1) = tamed(sum(values)/3)
  end subroutine
  pure subroutine count_on(n, values)
    integer, intent(in) :: n
    integer, intent(inout) :: values(n)
    values(2:) = mod(values(:n - 1) + values(2:), 997)
  end subroutine
";

const DECLARATIONS: &str = "\
    integer, intent(in) :: seed
    real(8), intent(in) :: start
    integer(8) :: bits(30)
    integer :: i, j, k, i1, i2, a(6), m(3, 2)
    real(4) :: single
    real(8) :: x, y, v(0:5)
    real(16) :: quad
    character(8) :: text
    integer, allocatable :: list(:)
    type(point) :: p, ps(2)
    i = seed; j = 7 - seed; a = [(seed*k - 9, k = 1, 6)]; m = 3
    x = start; y = 1/(3 + start**2); single = 0.1; quad = 1/7.0_16
    v = [(start/k, k = 1, 6)]; text = 'fortran'; list = [1, 2]
";

const RESULT: &str = "\
    bits = [integer(8) :: i, j, a, m, sum(list), size(list), p%tag + 1000*ps(2)%tag, transfer(single, 0), &
            transfer([x, y, v, sum(p%at) + sum(ps%at(1))], bits), transfer(quad, bits), transfer(text, 0_8)]
";

/// A letter after `$` stands for a random part: see [`Writer::part`].
const INTEGERS: &[&str] = &[
    "mod($i + $i, 997)",
    "mod($i * $i, 997)",
    "modulo($i - $i, 101)",
    "$i/(1 + abs($i))",
    "ieor(abs($i), 85)",
    "merge($i, $i, $l)",
    "max($i, $i)",
    "nint(tamed($r))",
    "a($s)",
    "len_trim(text(:$s))",
    "index(text, 'r')",
    "count(a > $i)",
    "maxloc(v, 1)",
    "list(1 + modulo($i, size(list)))",
];
const INTEGER_LEAVES: &[&str] = &["i", "j", "seed", "p%tag", "m(2, 1)", "3", "(-40)", "811"];

const REALS: &[&str] = &[
    "($r + $r)",
    "($r - $i)",
    "($r * $r)",
    "($r/(0.3d0 + abs($r)))",
    "sqrt(abs($r))",
    "tamed($r)**3",
    "dble(real($r, 4)*single)",
    "dble(quad*$r)",
    "merge($r, $r, $l)",
    "sign($r, $r)",
    "v($s - 1)",
    "sum(v, a > $i)",
    "dot_product(v, a)",
];
const REAL_LEAVES: &[&str] = &["x", "y", "start", "p%at(2)", "0.1d0", "dble(single)"];

const CONDITIONS: &[&str] = &[
    "$i < $i",
    "$r >= $r",
    "(mod($i, 2) == 0 .neqv. $l)",
    "(.not. $l .or. $l)",
    "any(a == $i)",
];
const CONDITION_LEAVES: &[&str] = &["i > j", "x < y", "text < 'g'", "btest(j, 1)"];

const ACTIONS: &[&str] = &[
    "i = $i",
    "j = $i",
    "x = tamed($r)",
    "y = tamed($r)",
    "single = tamed($r)",
    "quad = quad/3 + tamed($r)",
    "a($s) = $i",
    "a(2:) = a(:5)",
    "a([5, 1, 3]) = mod(a(6:2:-2) + $i, 997)",
    "m(:, 1) = mod(matmul(m, a(1:2)), 997)",
    "v = tamed(v(5:0:-1)*$r + a)",
    "v($s - 1) = tamed($r)",
    "where (a /= 0) v = tamed($r/a)",
    "forall (k = 1:5, a(k) > $i) a(k + 1) = a(k) - 1",
    "text($s:) = achar(97 + modulo($i, 26)) // text",
    "list = [list(:min(size(list), 5)), $i]",
    "p = point($i, [x, tamed($r)])",
    "ps(1 + modulo($i, 2)) = p",
    "ps%tag = ps(2:1:-1)%tag + 1",
    "call mix(v(::2), $i)",
    "call mix(p%at)",
    "call count_on(3, a(1::2))",
    "call count_on(4, m(2, 1))",
    "call mvbits($i, 1, 3, i, 2)",
];

/// `#` stands for the depth, which tells the variables and names of nested constructs apart.
const CONSTRUCTS: &[&str] = &[
    "if ($l) then\n$belse if ($l) then\n$belse\n$bend if",
    "do i# = 1, $s, 2\n$bif ($l) cycle\nj = mod(j + i#, 997)\n$bend do",
    "i# = 0\ndo while ($l .and. i# < 3)\ni# = i# + 1\n$bif ($l) exit\nend do",
    "select case ($s)\ncase (:2)\n$bcase (3, 5)\n$bcase default\n$bend select",
    "where (v > tamed($r))\nv = v/3\nelsewhere (a > 0)\nv = sqrt(dble(a))\nelsewhere\na = -a\nend where",
    "do concurrent (k = 1:6, a(k) < $i)\nv(k - 1) = tamed(v(k - 1) + k)\nend do",
    "associate (part# => v(1:5:2), old# => ($r))\n$bpart# = tamed(part# + old#)\nend associate",
    "block\nreal(8) :: local#(1 + abs(mod(i, 4)))\nlocal# = $r\n$bx = tamed(sum(local#))\nend block",
];

struct Writer(Random);

impl Writer {
    fn module(&mut self) -> String {
        let mut text = HELPERS.to_owned();
        for number in 0..FUNCTIONS {
            text += &format!("  pure function f{number}(seed, start) result(bits)\n{DECLARATIONS}");
            if number > 0 {
                let earlier = self.0.below(number);
                text += &format!("bits = f{earlier}(j, y)\na = int(bits(3:8))\n");
            }
            for _ in 0..STATEMENTS {
                text += &self.statement(2);
            }
            text += RESULT;
            text += "  end function\n";
        }
        text + "end module\n"
    }

    fn main_program(&mut self) -> String {
        let mut declarations = String::new();
        let mut statements = String::new();
        for number in 0..FUNCTIONS * CALLS {
            let seed = self.0.below(200) as i32 - 100;
            let start = self.0.below(8000) as i32 - 4000;
            let call = format!("f{}({seed}, {start}d-3)", number / CALLS);
            declarations += &format!("integer(8), parameter :: folded{number}(*) = {call}\n");
            // A call in an executable statement is never folded.
            statements += &format!("call compare('{call}', folded{number}, {call})\n");
        }
        format!(
            "use functions
            integer :: agreed = 0
            {declarations}{statements}
            print '(i0, a)', agreed, ' calls agree'
            contains
            subroutine compare(call, folded, compiled)
              character(*) :: call
              integer(8) :: folded(30), compiled(30)
              if (all(folded == compiled)) agreed = agreed + 1
              if (any(folded /= compiled)) print *, call, ' differs at ', findloc(folded == compiled, .false.)
            end subroutine
            end\n"
        )
    }

    fn statement(&mut self, depth: usize) -> String {
        let is_construct = depth > 0 && self.0.below(3) == 0;
        let pattern = self.pick(if is_construct { CONSTRUCTS } else { ACTIONS });
        let pattern = pattern.replace('#', &depth.to_string());
        self.fill(&pattern, depth, 2) + "\n"
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.below(choices.len())]
    }

    /// `depth` is how far constructs may still nest, and `height` how far expressions may.
    fn fill(&mut self, pattern: &str, depth: usize, height: usize) -> String {
        let mut pieces = pattern.split('$');
        let mut text = pieces.next().unwrap_or("").to_owned();
        for piece in pieces {
            let (letter, rest) = piece.split_at(1);
            text += &self.part(letter, depth, height);
            text += rest;
        }
        text
    }

    /// An INTEGER, a REAL, a LOGICAL, a subscript from 1 to 6, or a block.
    fn part(&mut self, letter: &str, depth: usize, height: usize) -> String {
        let (operations, leaves) = match letter {
            "i" => (INTEGERS, INTEGER_LEAVES),
            "r" => (REALS, REAL_LEAVES),
            "l" => (CONDITIONS, CONDITION_LEAVES),
            "s" => return self.fill("(1 + modulo($i, 6))", depth, height),
            _ => return self.statement(depth - 1) + &self.statement(depth - 1),
        };
        if height == 0 || self.0.below(4) == 0 {
            return self.pick(leaves).to_owned();
        }
        let pattern = self.pick(operations);
        format!("({})", self.fill(pattern, depth, height - 1))
    }
}
