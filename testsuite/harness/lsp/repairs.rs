//! Quick fixes: each one mends its diagnostic, and none is offered where it might do harm.

use super::NONE;
use super::client::Editor;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!["lsp": repairs_mend, uncertain_repairs_are_not_offered, repairs_keep_the_margin]
}

/// A program without its END, before and after.
const REPAIRS: &[(&str, &str)] = &[
    ("real(8) :: x = -0.1", "real(8) :: x = -0.1_8"),
    (
        "real(16) :: x\nprint *, '😀', x*1.e-3",
        "real(16) :: x\nprint *, '😀', x*1.e-3_16",
    ),
    (
        "real(8) :: w(3) = [0.5, &\n-0.1, 0.3]",
        "real(8) :: w(3) = [0.5_8, &\n-0.1_8, 0.3_8]",
    ),
    (
        "print *, [real(8) :: 0.1, 2]",
        "print *, [real(8) :: 0.1_8, 2]",
    ),
    ("print *, -3000000000", "print *, -3000000000_8"),
    ("print *, -1.5D0_8", "print *, -1.5e0_8"),
    ("integer i, j = 1", "integer :: i, j = 1"),
    ("outer: do\nend do ! done", "outer: do\nend do outer ! done"),
    ("outer: do\nend do inner", "outer: do\nend do outer"),
    (
        "print *, “a – b”, 2 − 1 ! it’s",
        "print *, \"a – b\", 2 - 1 ! it’s",
    ),
    (
        "module m\ntype t\ncontains\nprocedure a => b\nend type\ncontains\nsubroutine b(x)\nclass(t) x\nend subroutine",
        "module m\ntype t\ncontains\nprocedure :: a => b\nend type\ncontains\nsubroutine b(x)\nclass(t) x\nend subroutine",
    ),
];

fn repairs_mend(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    for line_end in ["\n", "\r\n"] {
        for (wrong, right) in REPAIRS {
            let right = format!("{right}\nend\n").replace('\n', line_end);
            editor.open("a.f90", &format!("{wrong}\nend\n").replace('\n', line_end));
            assert_eq!(editor.repaired("a.f90"), right);
            editor.rewrite("a.f90", &right);
            assert_eq!(editor.marks("a.f90"), NONE, "{right}");
        }
    }
    Ok(())
}

fn assert_no_repair(editor: &mut Editor, name: &str, text: &str) {
    editor.open(name, text);
    assert_eq!(editor.marks(name).len(), 1, "{text}");
    assert_eq!(editor.repaired(name), text);
}

fn uncertain_repairs_are_not_offered(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    for wrong in [
        "complex(8) :: z = (0.1, 0.2)",
        "real(8) :: w(2) = [real :: 0.1, 0.2]",
        "real(8) :: w(2)\nw = [0.1, x]",
        "print *, 300_1",
        "implicit none\ninteger :: total\ntotl = 1",
        "#define TENTH 0.1\nreal(8) :: x = TENTH",
    ] {
        assert_no_repair(&mut editor, "a.F90", &format!("{wrong}\nend\n"));
    }
    Ok(())
}

fn repairs_keep_the_margin(scratch: &Scratch) -> Verdict {
    let program = |statement: String| format!("      REAL*8 X\n{statement}\n      END\n");
    let mut editor = Editor::start(scratch);
    editor.open("a.f", &program(format!("{:>70}", "X = 0.1")));
    assert_eq!(
        editor.repaired("a.f"),
        program(format!("{:>72}", "X = 0.1_8"))
    );
    assert_no_repair(&mut editor, "a.f", &program(format!("{:>71}", "X = 0.1")));
    let numbered = format!("{:<72}CARD0020", "      X = 0.1");
    assert_no_repair(&mut editor, "a.f", &program(numbered));
    Ok(())
}
