//! The verifier of the typed tree, which only debug builds have, catches trees that are broken on purpose.

use crate::support::trial;
use libtest_mimic::Trial;

const PROGRAM: &str = "real :: a(2)
read *, n, x
a(1) = x + n
call show(a)
do
  exit
end do
go to 1
1 continue
contains
subroutine show(b)
real :: b(2)
end subroutine
end
";

/// A way to damage the tree, the line that it breaks, and the rule.
#[rustfmt::skip]
const DAMAGES: &[(&str, u32, &str)] = &[
    ("conversions", 3, "both operands have one type and kind"),
    ("value", 3, "a value has its target's type"),
    ("error", 3, "no error node is left"),
    ("subscripts", 3, "a designator has the type and rank that its parts lead to"),
    ("count", 4, "one plain argument for each dummy"),
    ("absent", 4, "each argument suits its dummy"),
    ("construct", 6, "EXIT is inside its construct"),
    ("label", 8, "the label of a branch is defined"),
];

pub fn trials() -> Vec<Trial> {
    let catches = |&(way, line, rule): &(&'static str, u32, &'static str)| {
        trial(format!("verifier/{way}"), move |scratch| {
            scratch.write("a.f90", PROGRAM);
            scratch.fexprc(&["a.f90"]).exits(0)?;
            scratch
                .shell(&format!("FEXPRC_DAMAGE={way} fexprc a.f90"))
                .require(|it| it.status != Some(0), "a failure")?
                .stderr_has(&format!("a.f90:{line}"))?
                .stderr_has(rule)?;
            Ok(())
        })
    };
    let damages = DAMAGES.iter().filter(|_| cfg!(debug_assertions));
    damages.map(catches).collect()
}
