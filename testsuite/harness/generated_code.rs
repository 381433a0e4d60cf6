//! The options that change generated code: run-time checks, folding, regrouping, levels and targets.

use crate::programs::sources;
use crate::support::{Scratch, Verdict, in_repository, named, trial};
use libtest_mimic::Trial;

/// The faulty statement goes on line 6.
const BEFORE_FAULT: &str = "integer :: a(3), m(2,0:2), zero, big
integer, allocatable :: held(:)
character(4) :: text
zero = command_argument_count()
a = 1; m = 1; text = 'abcd'; big = huge(big) - zero
";

const AFTER_FAULT: &str = "
print *, a, m, big, text
contains
subroutine fill(square, n)
integer :: n, square(n,n)
square = 0
end subroutine
end
";

/// A name, the check, a faulty statement, and part of the message.
#[rustfmt::skip]
const FAULTS: &[(&str, &str, &str, &str)] = &[
    ("element", "bounds", "a(4 + zero) = 0", "subscript 4 in dimension 1 of `a` is outside its bounds 1:3"),
    ("second_dimension", "bounds", "a(1) = m(1,zero - 1)", "subscript -1 in dimension 2 of `m` is outside its bounds 0:2"),
    ("section", "bounds", "a(1:5 + zero:2) = 0", "subscript 5 in dimension 1 of `a`"),
    ("vector_subscript", "bounds", "a = m(1,a + 2)", "subscript 3 in dimension 2 of `m`"),
    ("forall", "bounds", "forall (i = 1:4 + zero) a(i) = 0", "subscript 4 in dimension 1 of `a`"),
    ("substring", "bounds", "text(2:5 + zero) = ''", "substring 2:5 of `text` is outside its length 4"),
    ("stride", "bounds", "a(1:3:zero) = 0", "a stride is zero"),
    ("shift_count", "bounds", "big = ishft(big, zero - 33)", "SHIFT of ISHFT is -33, which is not between -32 and 32"),
    ("bit_field", "bounds", "a = ibits(a, 30, 3*a)", "POS of IBITS is 30, which is not between 0 and 29"),
    ("bit_position", "bounds", "where (btest(a, 32*a)) a = 0", "POS of BTEST is 32, which is not between 0 and 31"),
    ("rotation", "bounds", "big = ishftc(big, 5, 4 + zero)", "SHIFT of ISHFTC is 5, which is not between -4 and 4"),
    ("moved_bits", "bounds", "call mvbits(big, 0, 8, a, 25 + zero)", "TOPOS of MVBITS is 25, which is not between 0 and 24"),
    ("character_code", "bounds", "text = char(256 + zero)", "I of CHAR is 256, which is not between 0 and 255"),
    ("short_argument", "shape", "call fill(m(1,:), 2 + zero)", "the argument for `square` has 3 elements, but it needs 4"),
    ("assignment", "shape", "a = m(1,1 + zero:)", "their extents in dimension 1 are 3 and 2"),
    ("operands", "shape", "big = sum(m + m(:,1 + zero:))", "their extents in dimension 2 are 3 and 2"),
    ("where", "shape", "where (a(2 + zero:) > 0) a = 0", "the mask has 2 elements, but the variable has 3"),
    ("shift", "shape", "m = cshift(m, a(1 + zero:), 2)", "arrays do not conform"),
    ("pack", "shape", "held = pack(a, a > 0, a(2 + zero:))", "PACK chose 3 elements, but its VECTOR has 2"),
    ("mask", "shape", "big = sum(a, a(2 + zero:) > 0)", "arrays do not conform"),
    ("matmul", "shape", "held = matmul(m, a(2 + zero:))", "arrays do not conform"),
    ("reshape", "shape", "m = reshape(a(1 + zero:), [2, 3])", "RESHAPE needs 6 elements, but its source has 3"),
    ("unallocated", "shape", "held = 0", "`held` is not allocated"),
    ("sum", "overflow", "big = big + 1", "2147483647 + 1 overflows INTEGER(4)"),
    ("array_product", "overflow", "a = (a + 1)*big", "2 * 2147483647 overflows INTEGER(4)"),
    ("reduction", "overflow", "big = sum(a*big)", "overflows INTEGER(4)"),
    ("power", "overflow", "big = 2**(31 + zero)", "overflows INTEGER(4)"),
    ("negation", "overflow", "big = -(-big - 1)", "overflows INTEGER(4)"),
    ("absolute_value", "overflow", "big = abs(-big - 1)", "overflows INTEGER(4)"),
    ("quotient", "overflow", "big = (-big - 1)/(zero - 1)", "overflows INTEGER(4)"),
    ("division", "overflow", "big = 7/zero", "integer division by zero in 7 / 0"),
    ("narrowing", "overflow", "big = int(big, 2)", "2147483647 does not fit INTEGER(2)"),
    ("real_to_integer", "overflow", "big = 4.0*big", "a REAL value does not fit INTEGER(4)"),
];

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["generated_code":
        checks_are_off_by_default,
        no_fold_leaves_the_operation,
        reassociation_fences_parentheses,
        every_level_gives_the_same_bits,
        aarch64_objects_compile,
        only_machine_code_is_rewritten_for_fast_selection,
        level_2_vectorizes_and_level_1_does_not,
        only_huge_expressions_get_quick_machine_code,
    ];
    trials.extend(FAULTS.iter().map(|&(name, check, statement, message)| {
        trial(
            format!("generated_code/check_{check}/{name}"),
            move |scratch| {
                scratch.write("a.f90", format!("{BEFORE_FAULT}{statement}{AFTER_FAULT}"));
                for level in ["-O0", "-O2"] {
                    let outcome =
                        scratch.fexprc(&["run", "-w", level, &format!("--check={check}"), "a.f90"]);
                    let outcome = outcome.require(
                        |it| it.status.is_some_and(|status| status != 0),
                        "a failure",
                    )?;
                    outcome
                        .stderr_has("a.f90:6: run-time error: ")?
                        .stderr_has(message)?;
                }
                Ok(())
            },
        )
    }));
    trials
}

fn checks_are_off_by_default(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "subroutine s(a, b, i)\ninteger :: a(:), b(:)\na = b + a(i)\nend\n",
    );
    let messages = [
        ("bounds", "outside its bounds"),
        ("shape", "do not conform"),
        ("overflow", "overflows"),
    ];
    for chosen in ["", "bounds", "shape", "overflow", "all"] {
        let option = if chosen.is_empty() {
            "-O0".to_owned()
        } else {
            format!("--check={chosen}")
        };
        let as_chosen = |ir: &str| {
            messages
                .iter()
                .all(|(check, text)| ir.contains(text) == [*check, "all"].contains(&chosen))
        };
        scratch
            .fexprc(&["a.f90", &option])
            .exits(0)?
            .require(|it| as_chosen(&it.stdout), "only the chosen checks")?;
    }
    Ok(())
}

fn no_fold_leaves_the_operation(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "integer, parameter :: k = 100*3\nn = 6*7 + k\nprint '(i0)', n\nend\n",
    );
    let is_folded = |ir: &str| ir.contains("i32 342") && !ir.contains(" mul ");
    scratch
        .fexprc(&["a.f90"])
        .exits(0)?
        .require(|it| is_folded(&it.stdout), "the folded value")?;
    scratch
        .fexprc(&["a.f90", "--no-fold"])
        .exits(0)?
        .stdout_has(" mul ")?
        .stdout_has(", 300")?;
    scratch
        .fexprc(&["run", "a.f90", "--no-fold"])
        .prints("342\n")?;
    Ok(())
}

fn reassociation_fences_parentheses(scratch: &Scratch) -> Verdict {
    let source = "real :: x(8)\nx = 1.25 + command_argument_count()\nx = (x + 2.0**23) - 2.0**23\nprint '(f3.1)', sum(x)\nend\n";
    scratch.write("a.f90", source);
    scratch
        .fexprc(&["a.f90", "--reassociate"])
        .exits(0)?
        .stdout_has("llvm.arithmetic.fence")?
        .stdout_has("fadd reassoc")?;
    let is_strict = |ir: &str| !ir.contains("reassoc") && !ir.contains("fence");
    scratch
        .fexprc(&["a.f90"])
        .exits(0)?
        .require(|it| is_strict(&it.stdout), "no regrouping and no fence")?;
    // Regrouped, the two constants would cancel and leave the fraction.
    scratch
        .fexprc(&["run", "a.f90", "--reassociate", "-O3"])
        .prints("8.0\n")?;
    Ok(())
}

fn every_level_gives_the_same_bits(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", include_str!("../fixtures/rounding_sensitive.f90"));
    let unoptimized = scratch.fexprc(&["run", "a.f90", "-O0"]).exits(0)?;
    let expected = unoptimized
        .require(
            |it| it.stdout.lines().count() > 6000,
            "a line for each result",
        )?
        .stdout;
    for options in [&["-O1"][..], &["-O2"], &["-O3"], &["-O3", "--cpu=native"]] {
        let printed = scratch
            .fexprc(&[&["run", "a.f90"], options].concat())
            .exits(0)?
            .stdout;
        if printed != expected {
            let line = printed
                .lines()
                .zip(expected.lines())
                .position(|(one, other)| one != other);
            return Err(format!("{options:?} differs from -O0, first at result {line:?}").into());
        }
    }
    Ok(())
}

fn only_huge_expressions_get_quick_machine_code(scratch: &Scratch) -> Verdict {
    for (terms, is_quick) in [(1_000, false), (20_000, true)] {
        scratch.write(
            "a.f90",
            format!(
                "read *, x\nprint '(f0.0)', {}x\nend\n",
                "x + ".repeat(terms - 1)
            ),
        );
        let outcome = scratch.fexprc(&["a.f90", "-O2"]).exits(0)?;
        outcome.require(
            |it| it.stdout.contains("optnone") == is_quick,
            "`optnone` on the longer sum alone",
        )?;
        scratch
            .shell("echo 2 | fexprc run -O2 a.f90")
            .prints(&format!("{}.\n", 2 * terms))?;
    }
    Ok(())
}

/// The IR keeps LLVM's intrinsics, which are easier to read.
fn only_machine_code_is_rewritten_for_fast_selection(scratch: &Scratch) -> Verdict {
    let source = "subroutine s(a, b)\ncharacter(24) :: a, b\na = b\nend\n";
    scratch.write("a.f90", source);
    let options = ["a.f90", "--target=x86_64-linux-gnu"];
    scratch.fexprc(&options).exits(0)?.require(
        |it| it.stdout.contains("call void @llvm.memmove"),
        "the intrinsic in the IR",
    )?;
    // For a constant length the slow selector would write moves in place of a call.
    let outcome = scratch.fexprc(&[&options[..], &["-S", "-o", "-"]].concat());
    outcome
        .exits(0)?
        .require(|it| it.stdout.contains("memmove"), "a call in the assembly")?;
    Ok(())
}

fn level_2_vectorizes_and_level_1_does_not(scratch: &Scratch) -> Verdict {
    let source =
        "subroutine s(a, b, n)\nreal :: a(n), b(n)\ndo i = 1, n\na(i) = a(i) + b(i)\nend do\nend\n";
    scratch.write("a.f90", source);
    for (level, vectorizes) in [("-O1", false), ("-O2", true)] {
        scratch.fexprc(&["a.f90", level]).exits(0)?.require(
            |it| it.stdout.contains("fadd <4 x float>") == vectorizes,
            "a vector sum at -O2 alone",
        )?;
    }
    Ok(())
}

fn aarch64_objects_compile(scratch: &Scratch) -> Verdict {
    const MACHINE_OFFSET: usize = 18;
    const AARCH64: [u8; 2] = 183_u16.to_le_bytes();
    let mut files = sources(&in_repository("testsuite/calls"));
    let others = [
        "examples/tour",
        "input_output/internal_files",
        "fixtures/interoperation/structures",
    ];
    files.extend(others.map(|name| in_repository(&format!("testsuite/{name}.f90"))));
    for file in files {
        let file = file.to_str().ok_or("the path is not UTF-8")?;
        scratch
            .fexprc(&[file, "--target=aarch64-linux-gnu", "-o", "a.o"])
            .exits(0)?;
        if !std::fs::read(scratch.path("a.o"))?[MACHINE_OFFSET..].starts_with(&AARCH64) {
            return Err(format!("the object of {file} is not for AArch64").into());
        }
    }
    Ok(())
}
