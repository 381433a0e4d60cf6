//! `fexprc-gfortran`: its answers to build tools, and where it acts otherwise than `fexprc`.

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

const HELLO: &str = "print '(a)', 'ok'\nend\n";

pub fn trials() -> Vec<Trial> {
    named!(
        "gfortran_command":
        every_answer_gives_one_version,
        questions_about_the_linker_are_answered,
        verbose_link_names_libraries_that_serve_c,
        links_to_either_command_work,
        only_options_choose_the_output,
        linker_gets_its_arguments_in_order,
        linker_sees_the_true_output,
        c_sources_go_to_cc,
        habits_of_gfortran_are_followed,
        wide_literals_hold_bytes,
        nearest_module_file_is_taken,
        macros_choose_the_traditional_branch,
    )
}

fn every_answer_gives_one_version(scratch: &Scratch) -> Verdict {
    let dumped = scratch.shell("fexprc-gfortran -dumpversion").exits(0)?;
    let version = dumped.stdout.trim();
    scratch
        .shell("fexprc-gfortran -O2 --version | head -n 1")
        .prints(&format!(
            "fexprc, compatible with GNU Fortran (GCC) {version}\n"
        ))?;
    scratch
        .shell("fexprc-gfortran -v")
        .prints("")?
        .stderr_has(&format!("gcc version {version}"))?;
    // As Meson asks, with nothing on standard input.
    let mut macros = scratch.shell("fexprc-gfortran -cpp -E -dM -").exits(0)?;
    let names = ["__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__"];
    for (name, number) in names.into_iter().zip(version.split('.')) {
        macros = macros.stdout_has(&format!("#define {name} {number}\n"))?;
    }
    macros.stdout_has("#define __GFORTRAN__ 1\n")?;
    let machine = format!("{}-linux-gnu\n", std::env::consts::ARCH);
    scratch
        .shell("fexprc-gfortran -dumpmachine")
        .prints(&machine)?;
    scratch
        .shell("fexprc-gfortran -O2")
        .exits(2)?
        .stderr_has("no input files")?;
    Ok(())
}

fn questions_about_the_linker_are_answered(scratch: &Scratch) -> Verdict {
    scratch
        .shell("test -f \"$(fexprc-gfortran -print-file-name=libgfortran.so.5)\"")
        .exits(0)?;
    scratch
        .shell("fexprc-gfortran -c absent.f90 --print-search-dirs")
        .exits(0)?
        .stdout_has("\nlibraries: =")?;
    let of_cc = scratch.shell("cc -Wl,--version").exits(0)?;
    scratch
        .shell("fexprc-gfortran -Wl,--version")
        .prints(&of_cc.stdout)?;
    assert!(scratch.files().is_empty());
    Ok(())
}

/// As Autoconf finds FCLIBS: from the link of a program that calls no library.
fn verbose_link_names_libraries_that_serve_c(scratch: &Scratch) -> Verdict {
    scratch.write("empty.f90", "end\n");
    scratch.write("hello.f90", format!("subroutine hello\n{HELLO}"));
    scratch.write(
        "main.c",
        "void hello_(void);\nint main(void) { hello_(); }\n",
    );
    let script = "fexprc-gfortran -c hello.f90
        libraries=$(fexprc-gfortran -v empty.f90 2>&1 | tr ' ' '\\n' | grep '^-[lL]')
        cc main.c hello.o $libraries -o main; ./main";
    scratch.shell(script).prints("ok\n")?;
    Ok(())
}

fn links_to_either_command_work(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    let script = "ln -s \"$(command -v fexprc-gfortran)\" f95; ./f95 a.f90; ./a.out; rm a.out
        ln -s \"$(command -v fexprc)\" gfortran; ./gfortran a.f90; ./a.out";
    scratch.shell(script).prints("ok\nok\n")?;
    scratch
        .shell("cp \"$(command -v fexprc-gfortran)\" alone; ./alone a.f90")
        .exits(1)?
        .stderr_has("must be beside fexprc-gfortran")?;
    Ok(())
}

fn only_options_choose_the_output(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    let script = "fexprc-gfortran a.f90; ./a.out
        fexprc-gfortran a.f90 -o b.o; ./b.o
        fexprc-gfortran -c a.f90 -o c.ll; fexprc-gfortran c.ll -o c; ./c
        fexprc-gfortran -S a.f90; fexprc-gfortran a.s -o d; ./d";
    scratch.shell(script).prints(&"ok\n".repeat(4))?;
    scratch
        .shell("rm a.out; fexprc-gfortran -fsyntax-only a.f90; test ! -e a.out")
        .prints("")?;
    scratch
        .shell("fexprc-gfortran a.f90 -o a.f90")
        .exits(1)?
        .stderr_has("[E0002]")?;
    Ok(())
}

/// Nothing calls `spare`, so only `--whole-archive` in the right place brings it in.
fn linker_gets_its_arguments_in_order(scratch: &Scratch) -> Verdict {
    scratch.write("spare.f90", "subroutine spare\nend\n");
    scratch.write("main.f90", "call spare\nprint '(a)', 'ok'\nend\n");
    let script = "fexprc-gfortran -c spare.f90; ar rc libspare.a spare.o
        for library in libspare.a -lspare; do
            fexprc-gfortran -shared -L. -Xlinker --whole-archive $library -Wl,--no-whole-archive -o libwhole.so
            fexprc-gfortran main.f90 -L . -l whole -Wl,-rpath,. -lgfortran; ./a.out
        done";
    scratch.shell(script).prints("ok\nok\n")?;
    Ok(())
}

/// CMake asks the linker for a dependency file, whose target must be the output.
fn linker_sees_the_true_output(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", HELLO);
    scratch
        .shell("fexprc-gfortran -c a.f90; fexprc-gfortran a.o -o main -Wl,--dependency-file=link.d")
        .exits(0)?;
    assert!(scratch.read("link.d").starts_with("main:"));
    Ok(())
}

fn c_sources_go_to_cc(scratch: &Scratch) -> Verdict {
    scratch.write("main.f90", "print '(i0)', number()\nend\n");
    scratch.write("number.c", "int number_(void) { return N; }\n");
    let script = "fexprc-gfortran -D N=1 main.f90 number.c; ./a.out
        fexprc-gfortran -DN=2 -c main.f90 number.c; fexprc-gfortran main.o number.o; ./a.out
        fexprc-gfortran -DN=3 -c number.c -o n.obj; fexprc-gfortran main.o n.obj; ./a.out";
    scratch.shell(script).prints("1\n2\n3\n")?;
    scratch.shell("fexprc-gfortran -c number.c").exits(1)?;
    Ok(())
}

/// `fexprc` refuses each of the first cases, and is silent on the last.
fn habits_of_gfortran_are_followed(scratch: &Scratch) -> Verdict {
    let cases = [
        ("", ""),
        ("-std=f2018", "\tend\n"),
        ("-std=f2008 -fall-intrinsics", "intrinsic sleep\nend\n"),
        ("-cpp -x f95", "#define N 1\nend\n"),
        ("other.o", "end\n"),
    ];
    for (options, source) in cases {
        scratch.write("a.f90", source);
        scratch
            .shell(&format!("fexprc-gfortran -c {options} a.f90"))
            .exits(0)?;
        scratch
            .shell(&format!("! fexprc -c {options} a.f90"))
            .exits(0)?;
    }
    scratch.write("a.f90", "# 40 \"a.fypp\"\ncall other\nend\n");
    let options = "-c -Wimplicit-interface a.f90";
    scratch
        .shell(&format!("fexprc-gfortran {options}"))
        .exits(0)?
        .stderr_has("[W0352]")?
        .stderr_has("a.fypp:40:")?;
    scratch
        .shell(&format!("fexprc -Werror {options}"))
        .exits(0)?
        .stays_quiet()?;
    Ok(())
}

/// An older release of a library may be installed in a folder that `-I` names.
fn wide_literals_hold_bytes(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "print '(i0, 1x, i0)', len(4_'é'), ichar(4_'é'(1:1))\nend\n",
    );
    scratch
        .shell("fexprc-gfortran a.f90 && ./a.out")
        .prints("2 195\n")?;
    scratch.shell("fexprc run a.f90").prints("1 233\n")?;
    Ok(())
}

fn nearest_module_file_is_taken(scratch: &Scratch) -> Verdict {
    scratch.write("m.F90", "module m\ninteger, parameter :: n = N\nend\n");
    scratch.write("main.f90", "use m\nprint '(i0)', n\nend\n");
    let script = "mkdir old; fexprc-gfortran -c -DN=1 -Jold m.F90; fexprc-gfortran -c -DN=2 m.F90
        fexprc-gfortran -Iold main.f90; ./a.out
        fexprc run -Iold main.f90";
    scratch.shell(script).prints("2\n1\n")?;
    Ok(())
}

/// A traditional preprocessor has no `#` operator, so sources quote a macro's value in this way.
fn macros_choose_the_traditional_branch(scratch: &Scratch) -> Verdict {
    let source = "\
#ifdef __GFORTRAN__
#define OPEN \"&
#define CLOSE(x) &x\"
#endif
print '(a)', OPEN
CLOSE(RELEASE)
end
";
    scratch.write("a.F90", source);
    scratch
        .shell("fexprc-gfortran -DRELEASE=4.2 a.F90; ./a.out")
        .prints("4.2\n")?;
    scratch
        .shell("fexprc-gfortran -U__GFORTRAN__ -DRELEASE=4.2 a.F90")
        .exits(1)?;
    Ok(())
}
