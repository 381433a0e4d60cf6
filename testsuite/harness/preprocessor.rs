//! The preprocessor: its macros, headers and directives.

use crate::support::{Outcome, Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!(
        "preprocessor":
        macros_describe_each_target,
        system_headers_are_found,
        inert_directives_are_skipped,
        warning_is_shown_and_stops_nothing,
        stray_directive_gets_its_true_reason,
        output_is_the_same_each_time,
        header_of_macros_is_never_overwritten,
    )
}

fn check(scratch: &Scratch, arguments: &[&str]) -> Outcome {
    scratch.fexprc(&[&["check", "--message-format=short"], arguments].concat())
}

fn macros_describe_each_target(scratch: &Scratch) -> Verdict {
    let source = "\
use iso_c_binding
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#error byte order
#elif !__LP64__ || !__linux__ || !MACHINE || __x86_64__ + __aarch64__ != 1
#error machine
#elif defined(__GFORTRAN__) || defined(__GNUC__)
#error compiler
#endif
integer, parameter :: linux = 3, unix = 4
logical, parameter :: test_pointer = __SIZEOF_POINTER__ == c_intptr_t
logical, parameter :: test_long = __SIZEOF_LONG__ == c_long
logical, parameter :: test_bits = __CHAR_BIT__*__SIZEOF_INT__ == bit_size(1_c_int)
end
";
    scratch.write("a.F90", source);
    for machine in ["x86_64", "aarch64"] {
        let target = format!("--target={machine}");
        let definition = format!("-DMACHINE=__{machine}__");
        check(scratch, &[&target, &definition, "--assert=test_*", "a.F90"])
            .prints("3 assertions: 3 passed, 0 failed\n")?;
    }
    Ok(())
}

fn system_headers_are_found(scratch: &Scratch) -> Verdict {
    let source = "\
#include <sysexits.h>
#include <asm/errno.h>
#include <bits/wordsize.h>
print '(*(i0, :, 1x))', EX_USAGE, ENOENT, __WORDSIZE
end
";
    scratch.write("a.F90", source);
    scratch
        .fexprc(&["run", "a.F90"])
        .prints("64 2 64\n")?
        .stays_quiet()?;
    Ok(())
}

fn inert_directives_are_skipped(scratch: &Scratch) -> Verdict {
    let directives =
        "#\n#ident \"1.0\"\n#sccs \"1.0\"\n#pragma unroll\n# \n#include \"part.h\"\n#\n";
    scratch.write("part.h", "#\n#define N 5\n");
    scratch.write(
        "a.F90",
        format!("{directives}print '(i0)', &\n{directives}N\nend\n"),
    );
    scratch.write(
        "b.F",
        format!("{directives}      print '(i0)',\n{directives}     #N\n      end\n"),
    );
    let script = "fexprc run a.F90; fexprc run b.F; fexprc -E a.F90 -o c.f90; fexprc run c.f90";
    scratch.shell(script).prints("5\n5\n5\n")?.stays_quiet()?;
    Ok(())
}

fn warning_is_shown_and_stops_nothing(scratch: &Scratch) -> Verdict {
    scratch.write("part.h", "\n#warning old: error: none\n");
    let source = "#include \"part.h\"\n#define A 1\n#define A 2\n#if 0\n#warning unseen\n#endif\nend ! it's over\n";
    scratch.write("a.F90", source);
    let warning = "./part.h:2:1: warning[W0151]: #warning old: error: none\n";
    for option in ["-Wall", "-Werror"] {
        check(scratch, &[option, "a.F90"])
            .exits(0)?
            .require(|outcome| outcome.stderr == warning, warning)?;
    }
    scratch
        .fexprc(&["-E", "a.F90"])
        .exits(0)?
        .stderr_has("W0151")?;
    check(scratch, &["-w", "a.F90"]).exits(0)?.stays_quiet()?;
    check(scratch, &["-Werror=W0151", "a.F90"]).exits(1)?;
    scratch.write("b.F90", "#include \"part.h\"\n#error too old\nend\n");
    check(scratch, &["b.F90"])
        .exits(1)?
        .stderr_has("b.F90:2:1: error[E0110]: the preprocessor failed: #error too old")?;
    Ok(())
}

fn stray_directive_gets_its_true_reason(scratch: &Scratch) -> Verdict {
    scratch.write("part.inc", "#define N 1\n");
    let cases = [
        ("a.f90", "#define N 1\nend\n", "is not preprocessed"),
        ("b.F90", "include 'part.inc'\nend\n", "an INCLUDE line"),
        ("c.F90", "  #define N 1\nend\n", "left over"),
        ("d.F", "  #define N 1\n      end\n", "left over"),
        ("e.f90", "# 1 \"e.F90\"\n#define N 1\nend\n", "left over"),
    ];
    for (name, source, reason) in cases {
        scratch.write(name, source);
        check(scratch, &[name])
            .exits(1)?
            .stderr_has("[E0110]")?
            .stderr_has(reason)?;
    }
    Ok(())
}

fn output_is_the_same_each_time(scratch: &Scratch) -> Verdict {
    scratch.write("a.F90", "i = N\nend\n");
    scratch
        .fexprc(&["-E", "-DN=1", "a.F90"])
        .prints("# 1 \"a.F90\"\ni = 1\nend\n")?;
    Ok(())
}

fn header_of_macros_is_never_overwritten(scratch: &Scratch) -> Verdict {
    scratch.write("part.h", "#define N 1\n");
    scratch.write("a.F90", "#include \"part.h\"\nend\n");
    for option in ["-E", "-c"] {
        scratch
            .fexprc(&[option, "a.F90", "-o", "part.h"])
            .exits(1)?
            .stderr_has("[E0002]")?;
    }
    Ok(())
}
