//! The IEEE modules in generated code: who pays for flags and rounding modes, and who does not.

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!(
        "ieee":
        only_users_of_flags_and_modes_are_strict,
        inquiries_follow_the_target,
    )
}

/// The text of the function with this symbol.
fn function<'a>(ir: &'a str, symbol: &str) -> &'a str {
    let mut definitions = ir.split("\ndefine ").skip(1);
    let heading = format!("@{symbol}(");
    let has_heading = |text: &&str| text.lines().next().is_some_and(|it| it.contains(&heading));
    let definition = definitions.find(has_heading).expect("a defined function");
    definition.split("\n}").next().expect("a body")
}

fn only_users_of_flags_and_modes_are_strict(scratch: &Scratch) -> Verdict {
    let source = "\
subroutine plain(a)
  real :: a(1024)
  a = a/3
end
subroutine asks_for_nan(a)
  use ieee_arithmetic
  real :: a(1024)
  a = merge(0., a/3, ieee_is_nan(a))
end
subroutine reads_flag(a, is_inexact)
  use ieee_arithmetic
  real :: a(1024)
  logical :: is_inexact
  call plain(a)
  a = a/3
  call ieee_get_flag(ieee_inexact, is_inexact)
end
";
    scratch.write("a.f90", source);
    let ir = scratch.fexprc(&["-O2", "a.f90"]).exits(0)?.stdout;
    for symbol in ["plain_", "asks_for_nan_"] {
        let code = function(&ir, symbol);
        assert!(code.contains("fdiv <4 x float>"), "{code}");
        assert!(!code.contains("@fe"), "{code}");
    }
    let code = function(&ir, "reads_flag_");
    assert!(code.contains("constrained.fdiv"), "{code}");
    assert!(!ir.contains("_gfortran_"), "{ir}");
    Ok(())
}

fn inquiries_follow_the_target(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "use ieee_arithmetic\nend\n");
    for (machine, answer) in [("x86_64", ".true."), ("aarch64", ".false.")] {
        let inquiry = "ieee_support_halting(ieee_overflow)";
        scratch
            .fexprc(&["eval", inquiry, "--in", "a.f90", "--target", machine])
            .prints(&format!("LOGICAL(4) :: {answer}\n"))?;
    }
    Ok(())
}
