//! Variables and libraries that a program shares with C and gfortran.

use crate::support::{Scratch, Verdict};

/// C defines all but `given`, and gives all but `tentative` their values.
const DEFINITIONS: &str = "\
int counter = 5;
struct { int a, b, c, d; } pair = {1, 2, 3, 4}, block = {5, 6, 7, 8};
int tentative;
extern int given;
int sum(void) { return tentative + given; }
";

const USER: &str = "\
module shared
  type, bind(c) :: four
    integer :: parts(4)
  end type
  integer, bind(c) :: counter, tentative, given = 30
  type(four), bind(c) :: pair
end module
use shared
interface
  integer function sum() bind(c)
  end function
end interface
integer :: numbers(4)
common /block/ numbers
bind(c) :: /block/
if (counter /= 5) stop 1
pair%parts = pair%parts + numbers
if (any(pair%parts /= [6, 8, 10, 12])) stop 2
tentative = 12
if (sum() /= 42) stop 3
print '(a)', 'ok'
end
";

pub fn c_defines_variables(scratch: &Scratch) -> Verdict {
    scratch.write("definitions.c", DEFINITIONS);
    scratch.write("user.f90", USER);
    scratch.shell("cc -c definitions.c").exits(0)?;
    for level in ["-O0", "-O2"] {
        scratch
            .fexprc(&["run", level, "user.f90", "definitions.o"])
            .stays_quiet()?
            .prints("ok\n")?;
    }
    Ok(())
}

pub fn gfortran_calls_libquadmath(scratch: &Scratch) -> Verdict {
    scratch.write(
        "root.f90",
        "real(16) function root(x)\nreal(16) x\nroot = x**0.5_16 + sin(x - 4)\nend\n",
    );
    scratch.write(
        "main.f90",
        "real(16) root\nprint '(f4.2)', root(4.0_16)\nend\n",
    );
    scratch
        .shell("gfortran -c root.f90; fexprc main.f90 root.o -o main; ./main")
        .prints("2.00\n")?;
    Ok(())
}

/// Needs the archives that come with gfortran.
pub fn static_program_reads_quadruple_precision(scratch: &Scratch) -> Verdict {
    scratch.write(
        "main.f90",
        "real(16) x\nread *, x\nprint '(f4.2)', 2*x\nend\n",
    );
    scratch
        .shell("fexprc -static main.f90 -o main; echo 1.5 | ./main")
        .prints("3.00\n")?;
    Ok(())
}
