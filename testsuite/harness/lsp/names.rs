//! Hover, go to definition and inlay hints.

use super::client::Editor;
use super::{DRAWING, NONE, SHAPES};
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use serde_json::json;

pub fn trials() -> Vec<Trial> {
    named!["lsp":
        definitions_across_files,
        definitions_in_a_module,
        hover_on_expressions,
        hover_on_names,
        hover_in_markdown,
        hover_in_a_statement_with_an_error,
        fixed_form,
        submodules,
        macros_move_no_place,
        inlay_hints,
    ]
}

/// Each place, and where it leads.
const FROM_DRAWING: &[(&str, &str)] = &[
    ("use ^shapes", "shapes.f90: module [shapes]"),
    (
        "^wp => dp",
        "shapes.f90: integer, parameter :: [dp] = real64",
    ),
    (
        "wp => ^dp",
        "shapes.f90: integer, parameter :: [dp] = real64",
    ),
    ("1.0_^wp", "shapes.f90: integer, parameter :: [dp] = real64"),
    (
        "real(wp^)",
        "shapes.f90: integer, parameter :: [dp] = real64",
    ),
    ("^stretch => scaled", "shapes.f90: interface [scaled]"),
    ("operator(^+)", "shapes.f90: interface [operator(+)]"),
    ("class(^figure)", "shapes.f90: type, abstract :: [figure]"),
    (
        "c = ^circle(",
        "shapes.f90: type, extends(figure) :: [circle]",
    ),
    (
        "type is (^circle)",
        "shapes.f90: type, extends(figure) :: [circle]",
    ),
    (
        "^label='unit'",
        "shapes.f90: character(len=8) :: [label] = 'none'",
    ),
    (
        "any%^label",
        "shapes.f90: character(len=8) :: [label] = 'none'",
    ),
    ("rings(j)%^radius", "shapes.f90: real(dp) :: [radius]"),
    (
        "c%^grow(2)",
        "shapes.f90: subroutine [grow_by_integer](self, steps)",
    ),
    (
        "c%^grow(amount",
        "shapes.f90: subroutine [grow_by_real](self, amount)",
    ),
    ("^amount=pi", "shapes.f90: real(dp), intent(in) :: [amount]"),
    (
        "any%^area()",
        "shapes.f90: procedure(measure), deferred :: [area]",
    ),
    (
        "c%^area()",
        "shapes.f90: real(dp) function [circle_area](self)",
    ),
    ("c ^+ c", "shapes.f90: type(circle) function [joined](a, b)"),
    ("rings(2) ^= ", "shapes.f90: subroutine [from_real](c, r)"),
    (
        "^stretch([",
        "shapes.f90: pure function [scaled_real](x, factor) result(y)",
    ),
    (
        "^stretch(n)",
        "shapes.f90: elemental integer function [scaled_integer](n)",
    ),
    (
        "rings(^n)",
        "drawing.f90: integer, parameter :: [n] = 2 + 1",
    ),
    ("do ^j", "drawing.f90: integer :: i, [j]"),
    ("/counters/ ^j", "drawing.f90: integer :: i, [j]"),
    (
        "/settings/ ^total",
        "drawing.f90: real(wp) :: sizes(n), [total]",
    ),
    ("nml=^settings", "drawing.f90: namelist /[settings]/ total"),
    (
        "if (^r >",
        "drawing.f90: associate ([r] => rings(j)%radius)",
    ),
    (
        "end do ^outer",
        "drawing.f90: [outer]: do j = 1, stretch(n)",
    ),
    ("exit ^outer", "drawing.f90: [outer]: do j = 1, stretch(n)"),
    (
        "select type (^any)",
        "drawing.f90: class(figure), allocatable :: [any]",
    ),
    ("^total = twice", "drawing.f90: integer :: [total]"),
    ("= ^twice(j)", "drawing.f90: integer function [twice](k)"),
    ("twice(^k)", "drawing.f90: integer, intent(in) :: [k]"),
    (
        "end function ^twice",
        "drawing.f90: integer function [twice](k)",
    ),
];

fn definitions_across_files(scratch: &Scratch) -> Verdict {
    for line_end in ["\n", "\r\n"] {
        scratch.write("shapes.f90", SHAPES.replace('\n', line_end));
        let mut editor = Editor::start(scratch);
        editor.open("drawing.f90", &DRAWING.replace('\n', line_end));
        assert_eq!(editor.marks("drawing.f90"), NONE);
        for &(place, target) in FROM_DRAWING {
            assert_eq!(
                editor.definitions("drawing.f90", place),
                [target],
                "{place}"
            );
            if !place.contains("^)") {
                assert_ne!(editor.hover("drawing.f90", place), "", "{place}");
            }
        }
        for place in ["^sum(", "^implicit", "! ^Uses"] {
            assert_eq!(editor.definitions("drawing.f90", place), NONE, "{place}");
        }
    }
    Ok(())
}

fn definitions_in_a_module(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    editor.open("shapes.f90", SHAPES);
    for (place, line) in [
        (
            "public :: dp, ^pi",
            "real(dp), parameter :: [pi] = 4*atan(1.0_dp)",
        ),
        ("circle, ^scaled", "interface [scaled]"),
        ("extends(^figure)", "type, abstract :: [figure]"),
        ("procedure(^measure)", "real(dp) function [measure](self)"),
        ("import :: dp, ^figure", "type, abstract :: [figure]"),
        ("measure(^self)", "class(figure), intent(in) :: [self]"),
        ("=> ^circle_area", "real(dp) function [circle_area](self)"),
        (
            "=> ^grow_by_real",
            "subroutine [grow_by_real](self, amount)",
        ),
        ("pass(^self)", "class(circle), intent(inout) :: [self]"),
        (
            "generic :: ^grow",
            "generic :: [grow] => grow_by_real, grow_by_integer",
        ),
        ("procedure ^joined", "type(circle) function [joined](a, b)"),
        ("result(^y)", "real(dp) :: [y](size(x))"),
        ("end type ^circle", "type, extends(figure) :: [circle]"),
        ("end interface ^scaled", "interface [scaled]"),
        ("end module ^shapes", "module [shapes]"),
    ] {
        let target = format!("shapes.f90: {line}");
        assert_eq!(editor.definitions("shapes.f90", place), [target], "{place}");
    }
    Ok(())
}

fn with_drawing(scratch: &Scratch) -> Editor<'_> {
    scratch.write("shapes.f90", SHAPES);
    let mut editor = Editor::start(scratch);
    editor.open("drawing.f90", DRAWING);
    editor
}

fn assert_shows(editor: &mut Editor, name: &str, place: &str, parts: &[&str]) {
    let text = editor.hover(name, place);
    for part in parts {
        assert!(text.contains(part), "at `{place}`, no `{part}` in:\n{text}");
    }
}

fn hover_on_expressions(scratch: &Scratch) -> Verdict {
    let mut editor = with_drawing(scratch);
    let expected = "\
Of     2*pi
Type   REAL(8)
Shape  scalar
Value  6.283185307179586
Class  initialization expression: evaluated at compile time";
    assert_eq!(editor.hover("drawing.f90", "2^*pi"), expected);
    let mut shows = |place, parts: &[&str]| assert_shows(&mut editor, "drawing.f90", place, parts);
    shows("=^2*pi", &["INTEGER(4), converted to REAL(8)", "Value  2"]);
    shows("^[(real", &["Shape  [3]", "Value  [1.0, 2.0, 3.0]"]);
    shows(
        "k ^+ 1",
        &[
            "Class  specification expression",
            "not an initialization expression: `k`",
        ],
    );
    shows(
        "r ^> total",
        &[
            "LOGICAL(4)",
            "Class  run-time expression",
            "not a specification",
        ],
    );
    shows("c ^+ c", &["FUNCTION joined(a, b)", "Type   TYPE(circle)"]);
    shows(
        "^sum(sizes)",
        &[
            "SUM(ARRAY [, DIM] [, MASK])",
            "Of     sum(sizes)",
            "REAL(8)",
        ],
    );
    assert_eq!(editor.hover("drawing.f90", "! ^Uses"), "");
    Ok(())
}

fn hover_on_names(scratch: &Scratch) -> Verdict {
    let mut editor = with_drawing(scratch);
    let expected = "\
REAL(8), PARAMETER :: pi

a named constant of module `shapes`

Type   REAL(8)
Shape  scalar
Value  3.141592653589793
Class  initialization expression: evaluated at compile time";
    assert_eq!(editor.hover("drawing.f90", "dp, ^pi"), expected);
    assert_eq!(editor.hover("drawing.f90", "amount=^pi"), expected);
    let mut shows = |place, parts: &[&str]| assert_shows(&mut editor, "drawing.f90", place, parts);
    shows("^rings(n)", &["TYPE(circle) :: rings(3)", "Shape  [3]"]);
    shows(
        "^work(",
        &["REAL(4) :: work(k + 1)", "a variable of `twice`"],
    );
    shows(
        "^factor=",
        &[
            "REAL(8), INTENT(IN), OPTIONAL :: factor",
            "a dummy argument of `scaled_real`",
        ],
    );
    shows(
        "^stretch([",
        &[
            "PURE FUNCTION scaled_real(x, factor) RESULT(y)",
            "INTENT(IN) :: x(:)",
        ],
    );
    shows(
        "=> ^scaled",
        &["INTERFACE scaled", "ELEMENTAL FUNCTION scaled_integer(n)"],
    );
    shows(
        "type(^circle)",
        &["TYPE, EXTENDS(figure) :: circle\n  REAL(8) :: radius"],
    );
    shows(
        "any%^label",
        &[
            "CHARACTER(len=8) :: label = 'none    '",
            "a component of `figure`",
        ],
    );
    shows("^any%label", &["TYPE(circle) :: any", "an associate name"]);
    shows(
        "any%^area",
        &[
            "the deferred binding `area` of `figure`",
            "Of     any%area()",
        ],
    );
    shows("associate (^r", &["REAL(8) :: r", "an associate name"]);
    shows("^i = 1, n)", &["INTEGER(4) :: i", "an index"]);
    shows("/^counters/", &["a COMMON block"]);
    shows("program ^drawing", &["the main program"]);
    Ok(())
}

fn hover_in_markdown(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::spawn(scratch, |_| {});
    let hover = json!({ "contentFormat": ["markdown", "plaintext"] });
    editor.initialize(json!({ "capabilities": { "textDocument": { "hover": hover } } }));
    editor.open(
        "a.f90",
        "character(*), parameter :: s = '```' // achar(10) // '# *x*'\nend\n",
    );
    let text = editor.hover("a.f90", ":: ^s");
    assert!(
        text.starts_with("```fortran\nCHARACTER(len=9), PARAMETER :: s\n```"),
        "{text}"
    );
    let fences = text
        .lines()
        .filter(|line| line.trim_start().starts_with("```"));
    assert_eq!(fences.count(), 4, "{text}");
    assert!(text.ends_with("\n```") && text.contains("# *x*"), "{text}");
    Ok(())
}

fn hover_in_a_statement_with_an_error(scratch: &Scratch) -> Verdict {
    let mut editor = with_drawing(scratch);
    editor.edit("drawing.f90", "c%grow(2)", "c%grow(sizes, 'x')");
    assert_eq!(editor.marks("drawing.f90").len(), 1);
    assert_shows(
        &mut editor,
        "drawing.f90",
        "(^sizes, 'x')",
        &["REAL(8) :: sizes(3)"],
    );
    assert_shows(
        &mut editor,
        "drawing.f90",
        "^grow(sizes",
        &["a generic binding of `circle`"],
    );
    Ok(())
}

fn fixed_form(scratch: &Scratch) -> Verdict {
    scratch.write("sizes.inc", "      PARAMETER (NMAX = 4*5)\r\n");
    scratch.write(
        "blas/scale.f",
        "C     SUBROUTINE SCALE2 DOUBLES\n      SUBROUTINE SCALE2(X)\n      END\n",
    );
    let text = "C     A COMMENT\r\n      SUBROUTINE WORK(TOTAL)\r\n      INCLUDE 'sizes.inc'\r\n      \
        DIMENSION A(NMAX)\r\n      REAL NORM\r\n      HALF(Y) = Y/2\r\n      TO TAL = HALF(A(1)) + NM\r\n     \
        &AX + NORM(A)\r\n      CALL SCALE2(Z)\r\n      ENTRY AGAIN\r\n      END\r\n      \
        REAL FUNCTION NORM(V)\r\n      DIMENSION V(*)\r\n      NORM = V(1)\r\n      END\r\n";
    let mut editor = Editor::start(scratch);
    editor.open("work.f", text);
    assert_eq!(editor.marks("work.f"), NONE);
    for (place, target) in [
        ("A(^NMAX)", "sizes.inc: PARAMETER ([NMAX] = 4*5)"),
        ("&A^X", "sizes.inc: PARAMETER ([NMAX] = 4*5)"),
        ("TO T^AL", "work.f: SUBROUTINE WORK([TOTAL])"),
        ("= ^HALF(A", "work.f: [HALF](Y) = Y/2"),
        ("^Y/2", "work.f: HALF([Y]) = Y/2"),
        ("+ ^NORM(A)", "work.f: REAL FUNCTION [NORM](V)"),
        ("REAL ^NORM", "work.f: REAL FUNCTION [NORM](V)"),
        ("CALL ^SCALE2", "blas/scale.f: SUBROUTINE [SCALE2](X)"),
        ("(^Z)", "work.f: CALL SCALE2([Z])"),
        ("ENTRY ^AGAIN", "work.f: ENTRY [AGAIN]"),
    ] {
        assert_eq!(editor.definitions("work.f", place), [target], "{place}");
    }
    assert_shows(&mut editor, "work.f", "+ ^NM", &["Value  20"]);
    assert_shows(&mut editor, "work.f", "DIMENSION ^A", &["REAL(4) :: a(20)"]);
    Ok(())
}

fn submodules(scratch: &Scratch) -> Verdict {
    let parent = "module m\ninteger, private :: count\ninterface\nmodule subroutine step(by)\ninteger :: by\n\
        end subroutine\nend interface\nend module\n";
    scratch.write("m.f90", parent);
    let mut editor = Editor::start(scratch);
    editor.open("s.f90", "submodule (m) s\ncontains\nmodule procedure step\ncount = count + by\nend procedure\nend\n");
    assert_eq!(editor.marks("s.f90"), NONE);
    assert_eq!(editor.definitions("s.f90", "(^m)"), ["m.f90: module [m]"]);
    assert_eq!(
        editor.definitions("s.f90", "^count ="),
        ["m.f90: integer, private :: [count]"]
    );
    assert_eq!(
        editor.definitions("s.f90", "+ ^by"),
        ["m.f90: integer :: [by]"]
    );
    Ok(())
}

fn macros_move_no_place(scratch: &Scratch) -> Verdict {
    scratch.write(
        "wide.h",
        "#define WIDE real(kind=selected_real_kind(15))\n#define TWO (1 + 1)\n",
    );
    let text = "#include \"wide.h\"\n#if 0\nnot Fortran\n#endif\nimplicit none\nWIDE :: x, y\n\
        x = TWO * y * TWO + missing\nend\n";
    let mut editor = Editor::start(scratch);
    editor.open("a.F90", text);
    assert_eq!(editor.marks("a.F90"), ["E0201 missing"]);
    assert_eq!(
        editor.definitions("a.F90", "* ^y *"),
        ["a.F90: WIDE :: x, [y]"]
    );
    assert_shows(&mut editor, "a.F90", ":: ^x", &["REAL(8) :: x"]);
    assert_eq!(editor.hover("a.F90", "not ^Fortran"), "");
    Ok(())
}

fn inlay_hints(scratch: &Scratch) -> Verdict {
    let hinted = "\
integer, parameter :: dp = kind(1d0){= 8}, three = 3, squares(3) = [(i**2, i = 1, three)]{= [1, 4, 9]}
real, parameter :: short = 3.14159265358979{= 3.1415927}, exact = 2.50e0
real(dp{= 8}) :: a, b = 1.0_dp
real(8) :: c
character(2), parameter :: face = '😀'(1:0) // 'ok'{= 'ok'}
logical, parameter :: yes = .TRUE., no = three < 2{= .false.}
parameter (m = 2**10{= 1024})
enum, bind(c)
  enumerator :: red = 4, green{= 5}
end enum
end
";
    let mut pieces = hinted.split(['{', '}']).step_by(2);
    let mut editor = Editor::start(scratch);
    editor.open("a.f90", &String::from_iter(&mut pieces));
    assert_eq!(editor.hinted("a.f90"), hinted);
    Ok(())
}
