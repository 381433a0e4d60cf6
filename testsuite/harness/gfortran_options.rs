//! gfortran's options, each tried under both commands.

use crate::support::{Outcome, Scratch, Verdict, trial};
use libtest_mimic::Trial;

const HELLO: &str = "print '(a)', 'ok'\nend\n";

/// A scratch folder, and the command that is being tried there.
struct Bench<'a> {
    scratch: &'a Scratch,
    command: &'static str,
}

impl Bench<'_> {
    fn write(&self, name: &str, contents: &str) {
        self.scratch.write(name, contents);
    }

    /// Runs a script in which `$FC` is the command.
    fn shell(&self, script: &str) -> Outcome {
        let command = self.command;
        self.scratch.shell(&format!("FC={command}; {script}"))
    }

    /// Compiles `a.f90` with these options, and runs it.
    fn run(&self, options: &str) -> Outcome {
        self.shell(&format!("$FC {options} a.f90 -o a; ./a"))
    }

    fn compile(&self, options: &str) -> Outcome {
        self.shell(&format!("$FC -c {options} a.f90"))
    }
}

type Test = fn(&Bench) -> Verdict;

pub fn trials() -> Vec<Trial> {
    let tests: &[(&str, Test)] = &[
        ("default_kinds", default_kinds),
        (
            "implicit_typing_and_interfaces",
            implicit_typing_and_interfaces,
        ),
        ("strict_standards", strict_standards),
        ("backslash", backslash),
        ("range_check", range_check),
        ("wrapping_integers", wrapping_integers),
        ("saved_locals", saved_locals),
        ("first_values", first_values),
        ("traps", traps),
        ("byte_order", byte_order),
        ("underscores", underscores),
        ("static_libgfortran", static_libgfortran),
        ("preprocessing_in_two_steps", preprocessing_in_two_steps),
        ("folders", folders),
        ("rules_for_make", rules_for_make),
        ("make_follows_the_rules", make_follows_the_rules),
        ("response_files", response_files),
        ("options_of_real_builds", options_of_real_builds),
        (
            "refused_option_is_named_whole",
            refused_option_is_named_whole,
        ),
    ];
    let mut trials = Vec::new();
    for command in ["fexprc", "fexprc-gfortran"] {
        for &(name, test) in tests {
            let name = format!("gfortran_options/{command}/{name}");
            trials.push(trial(name, move |scratch| {
                test(&Bench { scratch, command })
            }));
        }
    }
    trials
}

fn default_kinds(bench: &Bench) -> Verdict {
    let source = "print '(*(i0, :, 1x))', kind(1), kind(.true.), kind(1.), kind(1d0)\nend\n";
    bench.write("a.f90", source);
    for (options, kinds) in [
        ("-fdefault-integer-8", "8 8 4 8\n"),
        ("-fdefault-real-8", "4 4 8 16\n"),
        ("-fdefault-double-8 -fdefault-real-8", "4 4 8 8\n"),
        ("-fdefault-real-8 -fno-default-real-8", "4 4 4 8\n"),
    ] {
        bench.run(options).prints(kinds)?;
    }
    bench
        .shell("$FC eval -fdefault-real-8 1/3.; $FC eval 2**40 -fdefault-integer-8")
        .prints("REAL(8) :: 0.3333333333333333\nINTEGER(8) :: 1099511627776\n")?;
    bench.write("b.f90", "logical, parameter :: test = 0.1 == 0.1_8\nend\n");
    bench
        .shell("$FC check -fdefault-real-8 --assert test b.f90")
        .exits(0)?;

    // A module keeps the kinds that it was compiled with.
    bench.write(
        "m.f90",
        "module m\nreal, parameter :: x(2) = 1/3.\ninteger :: n\nend\n",
    );
    bench.write(
        "a.f90",
        "use m\nprint '(i0, 1x, i0, l2)', kind(x), kind(n), x(2) == 1/3d0\nend\n",
    );
    bench
        .shell("$FC -c -fdefault-real-8 -fdefault-integer-8 m.f90")
        .exits(0)?;
    bench.run("m.o").prints("8 8 T\n")?;
    Ok(())
}

fn implicit_typing_and_interfaces(bench: &Bench) -> Verdict {
    bench.write("a.f90", "i = 1\ncall other(i)\nend\n");
    for (option, negation, complaint) in [
        ("-fimplicit-none", "-fno-implicit-none", "`i`"),
        (
            "-Werror=implicit-interface",
            "-Wno-error=implicit-interface",
            "error[W0352]",
        ),
    ] {
        bench.compile(option).exits(1)?.stderr_has(complaint)?;
        bench.compile(&format!("{option} {negation}")).exits(0)?;
    }
    Ok(())
}

fn strict_standards(bench: &Bench) -> Verdict {
    bench.write("a.f90", &format!("print *, {}1\nend\n", "1 + ".repeat(40)));
    bench.compile("-std=f2018").exits(1)?;
    bench
        .compile("-std=f2018 -ffree-line-length-150")
        .exits(1)?;
    bench
        .compile("-std=f2018 -ffree-line-length-200")
        .exits(0)?;
    bench
        .compile("-std=f2018 -ffree-line-length-none")
        .exits(0)?;
    // Only Fortran 2018 deleted the arithmetic IF, but Fortran 95 deleted PAUSE.
    bench.write("a.f90", "if (1) 1, 1, 1\n1 end\n");
    bench.compile("-std=f2008").exits(0)?;
    bench.compile("-std=f2018").exits(1)?;
    bench.write("a.f90", "pause\nend\n");
    bench.compile("-std=f2008").exits(1)?;
    Ok(())
}

fn backslash(bench: &Bench) -> Verdict {
    let source = r"module m
character(*), parameter :: s = '\a\b\f\n\r\t\v\\\0\x41\xff\u0042\q\x4\'
end
";
    bench.write("m.f90", source);
    bench.write(
        "a.f90",
        "use m\nprint '(*(i0, :, 1x))', (ichar(s(i:i)), i = 1, len(s))\nend\n",
    );
    bench.shell("$FC -c -fbackslash m.f90").exits(0)?;
    bench
        .run("")
        .prints("7 8 12 10 13 9 11 92 0 65 255 66 92 113 92 120 52 92\n")?;
    bench.write("a.f90", "print 1, 'a\\tb'\n1 format (a, '\\n')\nend\n");
    bench.run("-fbackslash").prints("a\tb\n\n")?;
    bench
        .run("-fbackslash -fno-backslash")
        .prints("a\\tb\\n\n")?;
    bench.write("a.f90", "print *, '\\u0100'\nend\n");
    bench
        .compile("-fbackslash")
        .exits(1)?
        .stderr_has("U+0100")?;
    Ok(())
}

fn range_check(bench: &Bench) -> Verdict {
    bench.write(
        "a.f90",
        "integer, parameter :: n = huge(1) + 1\nprint '(i0)', n\nend\n",
    );
    bench.run("-fno-range-check").prints("-2147483648\n")?;
    bench.compile("-fno-range-check -frange-check").exits(1)?;
    Ok(())
}

/// An optimizer that rules out overflow would find both comparisons true.
fn wrapping_integers(bench: &Bench) -> Verdict {
    let source = "\
integer, volatile :: given = huge(1)
n = given
print '(2l2)', n + 1 > n, 2*n/2 == n
end
";
    bench.write("a.f90", source);
    bench.run("-O2 -fwrapv").prints(" F F\n")?;
    Ok(())
}

fn saved_locals(bench: &Bench) -> Verdict {
    let source = "\
call count
call count
end
subroutine count
  integer :: calls
  calls = calls + 1
  print '(i0)', calls
end
";
    bench.write("a.f90", source);
    bench
        .run("-O2 -finit-integer=5 -fno-automatic")
        .prints("6\n7\n")?;
    bench
        .run("-O2 -finit-integer=5 -fno-automatic -fautomatic")
        .prints("6\n6\n")?;
    Ok(())
}

fn first_values(bench: &Bench) -> Verdict {
    let source = "\
call show
contains
subroutine show
  integer :: n(2)
  real :: x
  logical :: l
  character(2) :: s
  print '(i0, 1x, f4.1, l2, 1x, i0)', n(2), x, l, ichar(s(2:2))
end subroutine
end
";
    bench.write("a.f90", source);
    for (options, values) in [
        ("", "0  0.0 F 0\n"),
        ("-finit-integer=-7 -finit-real=NaN", "-7  NaN F 0\n"),
        (
            "-finit-real=-inf -finit-logical=true -finit-character=65",
            "0 -Inf T 65\n",
        ),
    ] {
        bench
            .run(&format!("-w -O2 {options} -finit-local-zero"))
            .prints(values)?;
    }
    bench.write(
        "a.f90",
        "type t\ninteger :: n\nend type\ntype(t) :: v\nprint '(i0)', v%n\nend\n",
    );
    bench.run("-finit-derived -finit-integer=3").prints("3\n")?;
    Ok(())
}

fn traps(bench: &Bench) -> Verdict {
    bench.write(
        "a.f90",
        "x = command_argument_count()\nprint '(f4.0)', 1/x\nend\n",
    );
    bench.run("-ffpe-trap=invalid,overflow").prints(" Inf\n")?;
    bench
        .run("-ffpe-trap=zero -ffpe-trap=none")
        .prints(" Inf\n")?;
    // Most AArch64 processors cannot trap.
    if cfg!(target_arch = "x86_64") {
        let killed_by_sigfpe = 128 + 8;
        bench
            .shell("$FC -ffpe-trap=zero -ffpe-trap=invalid a.f90 -o a; ./a || exit")
            .exits(killed_by_sigfpe)?;
    }
    Ok(())
}

fn byte_order(bench: &Bench) -> Verdict {
    bench.write(
        "a.f90",
        "open (7, file='out', form='unformatted')\nwrite (7) 1_2\nend\n",
    );
    for (order, record) in [
        ("big-endian", "\0\0\0\x02\0\x01\0\0\0\x02"),
        ("swap", "\0\0\0\x02\0\x01\0\0\0\x02"),
        ("native", "\x02\0\0\0\x01\0\x02\0\0\0"),
    ] {
        bench.run(&format!("-fconvert={order}")).exits(0)?;
        assert_eq!(bench.scratch.read("out"), record, "{order}");
    }
    Ok(())
}

fn underscores(bench: &Bench) -> Verdict {
    bench.write(
        "a.f90",
        "common /shared/ n\ncall set\nprint '(i0)', n\nend\n",
    );
    bench.write(
        "c.c",
        "extern int shared;\nvoid set(void) { shared = 9; }\n",
    );
    bench.shell("cc -c c.c").exits(0)?;
    bench.run("-fno-underscoring c.o").prints("9\n")?;
    bench
        .run("-fno-underscoring -funderscoring c.o")
        .exits(1)?
        .stderr_has("`set_`")?;
    Ok(())
}

fn static_libgfortran(bench: &Bench) -> Verdict {
    let source =
        "real(16) :: x\ncharacter(3) :: s = '1.5'\nread (s, *) x\nprint '(f4.2)', 2*x\nend\n";
    bench.write("a.f90", source);
    bench
        .run("-static-libgfortran -lgfortran")
        .prints("3.00\n")?;
    let executable = bench.scratch.read("a");
    assert!(executable.contains("libc.so") && !executable.contains("libgfortran.so"));
    Ok(())
}

fn preprocessing_in_two_steps(bench: &Bench) -> Verdict {
    bench.write("part.h", "#ident \"1\"\ninteger :: n = N\n");
    bench.write("a.F90", "#include \"part.h\"\nprint '(i0)', n\nend\n");
    bench
        .shell("$FC -E -P -Wp,-DN=4 a.F90 | grep .")
        .prints("integer :: n = 4\nprint '(i0)', n\nend\n")?;
    // The macro `n` must not be expanded in the second step.
    bench
        .shell("$FC -E -DN=4 a.F90 -o b.F90; $FC -cpp -fpreprocessed -Dn=? b.F90 -o b; ./b")
        .prints("4\n")?;
    bench
        .shell("$FC -E -DN=? a.F90 -o b.f90; $FC -c -fpreprocessed b.f90")
        .exits(1)?
        .stderr_has("part.h:2:16")?;
    Ok(())
}

fn folders(bench: &Bench) -> Verdict {
    bench.write("system/n.h", "#define N 1\n");
    bench.write("own/n.h", "#define N 2\n");
    bench.write("system/body.inc", "integer, parameter :: k = 3\n");
    bench.write(
        "m.F90",
        "#include <n.h>\nmodule m\ninclude 'body.inc'\ninteger :: j = N*k\nend\n",
    );
    bench.write("a.f90", "use m\nprint '(i0)', j\nend\n");
    for (options, value) in [("-isystem system", "3\n"), ("-isystemsystem -Iown", "6\n")] {
        bench
            .shell(&format!("$FC -c {options} -module own m.F90"))
            .exits(0)?;
        bench.run("-I own m.o").prints(value)?;
    }
    assert!(!bench.scratch.path("m.mod").exists());
    Ok(())
}

fn rules_for_make(bench: &Bench) -> Verdict {
    bench.write("m.f90", "module m\nend\n");
    bench.write("system/s.h", "#define S 1\n");
    bench.write("src/a b.h", "#include <s.h>\n");
    bench.write("src/i$.inc", "integer :: i\n");
    bench.write(
        "src/n.F90",
        "#include \"a b.h\"\nmodule n\nuse m\ninclude 'i$.inc'\nend\n",
    );
    let all = "src/n.F90 src/a\\ b.h system/s.h src/i$$.inc m.mod";
    let own = all.replace(" system/s.h", "");
    let phony = "src/a\\ b.h:\nsrc/i$$.inc:\nm.mod:\n";
    bench
        .shell("$FC -M -isystem system src/n.F90 m.f90")
        .prints(&format!("m.mod m.o: m.f90\nn.mod n.o: {all}\n"))?;
    assert_eq!(
        bench.scratch.files(),
        ["m.f90", "m.mod", "n.mod", "src", "system"]
    );
    for (options, rule) in [
        ("-MM -MP", format!("n.mod n.o: {own}\n{phony}")),
        (
            "-MM -MT '$(t)' -MQ'$q' -Jsrc",
            format!("$(t) $$q src/n.mod: {own}\n"),
        ),
        ("-MD -c; cat n.d", format!("n.mod n.o: {all}\n")),
        (
            "-MMD -c -o src/x.o; cat src/x.d",
            format!("n.mod src/x.o: {own}\n"),
        ),
        ("-MMD -MF rule -c; cat rule", format!("n.mod n.o: {own}\n")),
        (
            "-MMD -E -o p.f90; cat p.d",
            "n.o: src/n.F90 src/a\\ b.h\n".to_owned(),
        ),
    ] {
        bench
            .shell(&format!("$FC -isystem system src/n.F90 {options}"))
            .prints(&rule)?;
    }
    bench
        .shell("$FC -MD -MF m.f90 -c m.f90")
        .exits(1)?
        .stderr_has("[E0002]")?;
    Ok(())
}

fn make_follows_the_rules(bench: &Bench) -> Verdict {
    let makefile = "\
a: m.o a.o
\t$(FC) m.o a.o -o a
%.o: %.F90
\t$(FC) -MMD -MP -c $<
-include m.d a.d
";
    bench.write("Makefile", makefile);
    bench.write("n.h", "#define N 1\n");
    bench.write(
        "m.F90",
        "#include \"n.h\"\nmodule m\ninteger, parameter :: k = N\nend\n",
    );
    bench.write("a.F90", "use m\nprint '(i0)', k\nend\n");
    let build = "make -s FC=$FC; ./a";
    bench.shell(build).prints("1\n")?;
    bench.shell("touch -d yesterday *").exits(0)?;
    bench.write("n.h", "#define N 2\n");
    bench.shell(build).prints("2\n")?;
    Ok(())
}

fn response_files(bench: &Bench) -> Verdict {
    bench.write("a b.F90", "print '(a)', TEXT\nend\n");
    bench.write("outer", "\"-DTEXT='x y'\"\n@inner -o\n");
    bench.write("inner", "a\\ b.F90\t-O2");
    bench.shell("$FC @outer a; ./a").prints("x y\n")?;

    // The arguments are too many for the command line of `cc`.
    bench.write("a.f90", HELLO);
    bench.shell("ar rc 'an archive.a'").exits(0)?;
    let long_path = format!("'{}an archive.a'\n", "./".repeat(1900));
    bench.write("long", &long_path.repeat(700));
    bench.run("@long").prints("ok\n")?;

    bench.write("circle", "@circle @circle");
    bench
        .shell("$FC @circle")
        .exits(2)?
        .stderr_has("'@circle'")?;
    bench.run("@absent").exits(1)?.stderr_has("@absent")?;
    Ok(())
}

fn options_of_real_builds(bench: &Bench) -> Verdict {
    bench.write("a.f90", HELLO);
    let fpm = "-Wall -Wextra -fPIC -fmax-errors=1 -g -fcheck=bounds -fcheck=array-temps -fbacktrace \
        -fcoarray=single -O3 -funroll-loops -Wimplicit-interface -Werror=implicit-interface -ffree-form";
    let libraries = "-frecursive -fcheck=all,no-recursion -ffree-line-length-132 -pedantic-errors \
        -fno-tree-loop-vectorize -fno-optimize-sibling-calls -fallow-argument-mismatch -std=f2008";
    let distributions = "-pipe -flto=auto -ffat-lto-objects -fstack-protector-strong -fno-plt \
        -fexceptions -fasynchronous-unwind-tables -Wp,-U_FORTIFY_SOURCE,-D_FORTIFY_SOURCE=3 \
        --param ssp-buffer-size=4 -fvisibility=hidden -Wl,-z,relro -z now -fno-diagnostics-color";
    for options in [fpm, libraries, distributions] {
        bench.run(options).prints("ok\n")?.stays_quiet()?;
    }
    bench
        .shell("$FC check -fbacktrace -finit-real=nan a.f90")
        .exits(0)?;
    bench
        .shell("$FC -S --target=x86_64 -march=nocona a.f90; $FC -S --target=aarch64 -march=armv8-a a.f90")
        .exits(0)?;
    bench.write("a.f90", "integer :: n[*]\nend\n");
    bench
        .compile("-fcoarray=single")
        .exits(1)?
        .stderr_has("coarray")?;
    Ok(())
}

fn refused_option_is_named_whole(bench: &Bench) -> Verdict {
    bench.write("a.f90", HELLO);
    let options = "-fopenmp -fcoarray=lib -freal-4-real-8 -ff2c -fshort-enums -fpack-derived -fsanitize=address \
        -m32 -MG -homp -i8 -check -Onopropagate -std=f77 -finit-real=one -ffpe-trap=zero,all --coverage";
    for option in options.split_whitespace() {
        bench
            .compile(option)
            .exits(2)?
            .stderr_has(&format!("'{option}'"))?;
    }
    bench
        .shell("$FC check -MD a.f90")
        .exits(2)?
        .stderr_has("'-MD'")?;
    assert_eq!(bench.scratch.files(), ["a.f90"]);
    Ok(())
}
