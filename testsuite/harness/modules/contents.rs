//! What a file of format 2 holds and leaves out, and that an entity stays one through any number of files.

use super::formats::fetch;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!(
        "modules/contents":
        what_no_user_sees_changes_nothing,
        file_is_the_same_however_it_is_compiled,
        private_modules_need_no_files,
        what_is_local_stays_out,
        huge_constants_stay_small,
        kinds_are_those_of_the_writer,
        two_copies_are_one_entity,
        two_copies_must_agree,
        copy_of_a_lost_entity_is_stale,
        unrelated_change_leaves_a_copy_current,
        sequence_types_of_two_files_are_one,
        added_attribute_is_passed_on,
        internal_procedure_describes_a_dummy,
        long_chain_needs_only_its_last_file,
        reports_show_entities_of_files,
    )
}

/// The module file that a source gives in a folder of its own.
fn file_of(scratch: &Scratch, source: &str, module: &str) -> Result<String, libtest_mimic::Failed> {
    scratch.write("apart/source.f90", source);
    scratch
        .shell("cd apart; rm -f *.mod; fexprc -fsyntax-only source.f90")
        .exits(0)?;
    Ok(scratch.read(&format!("apart/{module}.mod")))
}

fn what_no_user_sees_changes_nothing(scratch: &Scratch) -> Verdict {
    let source = "module inner\ninteger, parameter :: side = 3, other = 1\nend\n\
                  module m\nuse inner\nprivate\npublic :: a, b, f\n\
                  integer, parameter :: hidden = 1\ninteger :: a(side) = 1\nreal :: b\ncontains\n\
                  function f(n)\nreal :: f(n), work(2)\nf = 1\nend function\nend\n";
    let first = file_of(scratch, source, "m")?;
    for (old, new) in [
        ("module m\n", "! A comment.\n\nmodule m\n"),
        ("other = 1", "other = 2, more = 3"),
        ("hidden = 1", "hidden = 2, more = 3"),
        ("a(side) = 1", "a(3) = 2"),
        (
            "integer :: a(side) = 1\nreal :: b",
            "real :: b\ninteger :: a(side) = 1",
        ),
        ("work(2)\nf = 1", "work(n)\nif (n > 1) f(2:) = f2(n)"),
        (
            "contains\n",
            "type t\nend type\ncontains\nsubroutine unseen(x)\nend subroutine\n",
        ),
    ] {
        assert_eq!(
            first,
            file_of(scratch, &source.replace(old, new), "m")?,
            "{new}"
        );
    }
    assert_ne!(
        first,
        file_of(scratch, &source.replace("side = 3", "side = 4"), "m")?
    );
    Ok(())
}

fn file_is_the_same_however_it_is_compiled(scratch: &Scratch) -> Verdict {
    fetch(scratch, &["basics.f90", "services.f90", "user.f90"])?;
    // This defines the type `pair` first, and makes the procedure for COS.
    let stranger = "module stranger\ntype pair\nsequence\ninteger :: first, second\nend type\n\
                    procedure(cos), pointer :: p\nend\n";
    scratch.write("stranger.f90", stranger);
    let script = "mkdir each all unfolded; fexprc -Jeach -c basics.f90; fexprc -Jeach -c services.f90
        fexprc -Jall -fsyntax-only stranger.f90 user.f90 services.f90 basics.f90; rm all/stranger.mod
        fexprc -Junfolded -fsyntax-only --no-fold services.f90 basics.f90
        diff -r each all; diff -r each unfolded";
    scratch.shell(script).prints("")?;
    Ok(())
}

fn private_modules_need_no_files(scratch: &Scratch) -> Verdict {
    let library = "module inner\ntype box\ninteger :: n = 3\nend type\ninteger :: more = 1\nend\n\
                   module outer\nuse inner\nprivate\npublic :: made, row\ncontains\n\
                   type(box) function made()\nmade = box(4)\nend function\n\
                   function row(b)\ntype(box) :: b\ninteger :: row(b%n + more)\nrow = 1\nend function\nend\n";
    scratch.write("library.f90", library);
    scratch.write(
        "main.f90",
        "use outer\nprint '(i0)', sum(row(made()))\nend\n",
    );
    scratch
        .shell("fexprc -c library.f90; rm inner.mod; fexprc run main.f90 library.o")
        .prints("5\n")?;
    Ok(())
}

fn what_is_local_stays_out(scratch: &Scratch) -> Verdict {
    let module = "module m\ncontains\ninteger function f()\ninteger, target :: t = 3\n\
                  type link\ninteger, pointer :: p => t\nend type\ntype(link) :: c\nf = c%p\nend function\nend\n";
    scratch.write("m.f90", module);
    scratch.write("main.f90", "use m\nprint '(i0)', f()\nend\n");
    scratch
        .shell("fexprc -c m.f90; fexprc run main.f90 m.o")
        .prints("3\n")?;
    assert!(!scratch.read("m.mod").contains("link"));
    Ok(())
}

fn huge_constants_stay_small(scratch: &Scratch) -> Verdict {
    let module = "module m\ninteger, parameter :: same(100000, 100000) = 7\n\
                  integer, parameter :: spelt(*) = [(5, i = 1, 100000)], nearly(*) = [1, spelt]\n\
                  character(1000000), parameter :: text = 'x'\n\
                  type t\nreal :: zeros(1000000) = 0\nend type\ntype(t), parameter :: many(1000) = t()\nend\n";
    scratch.write("m.f90", module);
    scratch.shell("fexprc -fsyntax-only m.f90").exits(0)?;
    assert!(scratch.read("m.mod").len() < 2000);
    let entries = "use m\nsame(99999, 99999) + sum(nearly) + len_trim(text) + size(many(9)%zeros)";
    scratch
        .shell(&format!("echo '{entries}' | fexprc eval"))
        .prints("INTEGER(4) :: 1500009\n")?;
    Ok(())
}

fn kinds_are_those_of_the_writer(scratch: &Scratch) -> Verdict {
    let module = "module m\nuse iso_fortran_env\nreal, parameter :: third = 1/3.0\ncontains\nfunction f(a, k)\n\
                  dimension a(:), f(int(dprod(1.5, real(size(a)))) + count(a > 0) + integer_kinds(k))\n\
                  f = 1\nend function\nend\n";
    scratch.write("m.f90", module);
    let main = "use m\nprint '(i0, 1x, l1, 1x, i0)', kind(third), third == 1/3d0, nint(sum(f([1d0, 0d0], 2_8)))\nend\n";
    scratch.write("main.f90", main);
    scratch
        .shell("fexprc -c -fdefault-real-8 -fdefault-integer-8 m.f90; fexprc run main.f90 m.o")
        .prints("8 T 6\n")?;
    Ok(())
}

const BASE: &str =
    "module base\ntype t\ninteger :: n = 1\nend type\ninteger :: v(3) = [1, 2, 3]\nend\n";

/// `left` and `right` both pass on all of `base`, and `main.f90` uses both.
fn diamond(scratch: &Scratch) -> Verdict {
    scratch.write("base.f90", BASE);
    scratch.write("left.f90", "module left\nuse base\ntype(t) :: a\nend\n");
    scratch.write(
        "right.f90",
        "module right\nuse base, w => v\ntype(t) :: b = t(5)\nend\n",
    );
    // The assignment to `v` needs a temporary, or a backward loop.
    let main = "use left\nuse right\ntype(t) :: c\na = b\nc = a\nv(2:3) = w(1:2)\nprint '(4i2)', c%n, v\nend\n";
    scratch.write("main.f90", main);
    scratch
        .shell("fexprc -c base.f90 left.f90 right.f90")
        .exits(0)?;
    Ok(())
}

fn two_copies_are_one_entity(scratch: &Scratch) -> Verdict {
    diamond(scratch)?;
    for script in [
        "fexprc run main.f90 base.o left.o right.o",
        "fexprc run main.f90 base.f90 left.o right.f90",
        "rm base.mod; fexprc run main.f90 base.o left.o right.o",
    ] {
        scratch.shell(script).prints(" 5 1 1 2\n")?;
    }
    Ok(())
}

fn two_copies_must_agree(scratch: &Scratch) -> Verdict {
    diamond(scratch)?;
    scratch.write("base.f90", BASE.replace("integer :: n", "real :: n"));
    scratch
        .shell("fexprc -c base.f90 left.f90; fexprc check main.f90")
        .exits(1)?
        .stderr_has("[E0012]")?
        .stderr_has("`right.mod` is stale: module `base` has changed")?;
    scratch
        .shell("rm base.mod; fexprc check main.f90")
        .exits(1)?
        .stderr_has("[E0012]")?
        .stderr_has("`right.mod` or `left.mod` is stale")?;
    Ok(())
}

fn copy_of_a_lost_entity_is_stale(scratch: &Scratch) -> Verdict {
    diamond(scratch)?;
    scratch.write(
        "base.f90",
        BASE.replace("integer :: v", "real, private :: v"),
    );
    for script in [
        "fexprc check main.f90 base.f90",
        "fexprc -c base.f90; fexprc check main.f90",
    ] {
        scratch
            .shell(script)
            .exits(1)?
            .stderr_has("`left.mod` is stale: module `base` has changed")?;
    }
    Ok(())
}

fn unrelated_change_leaves_a_copy_current(scratch: &Scratch) -> Verdict {
    diamond(scratch)?;
    scratch.write(
        "base.f90",
        BASE.replace("end type\n", "end type\nreal :: added\n"),
    );
    scratch
        .shell("fexprc -c base.f90; fexprc run main.f90 base.o left.o right.o")
        .prints(" 5 1 1 2\n")?;
    Ok(())
}

fn sequence_types_of_two_files_are_one(scratch: &Scratch) -> Verdict {
    let types = "type target\nsequence\ninteger :: n\nend type\n\
                 type holder\nsequence\ntype(target), pointer :: p\ntype(holder), pointer :: next\nend type\n";
    scratch.write(
        "one.f90",
        format!("module one\n{types}type(holder) :: a\nend\n"),
    );
    scratch.write(
        "two.f90",
        format!("module two\n{types}type(holder) :: b\nend\n"),
    );
    let main = "use one\nuse two\ntype(holder) :: c\nallocate (a%p)\na%p%n = 6\nb = a\nc = b\nprint '(i0)', c%p%n\nend\n";
    scratch.write("main.f90", main);
    scratch
        .shell("fexprc -c one.f90 two.f90; fexprc run main.f90 one.o two.o")
        .prints("6\n")?;
    Ok(())
}

fn added_attribute_is_passed_on(scratch: &Scratch) -> Verdict {
    let modules = "module a\ninteger :: flag\nend\nmodule b\nuse a\nvolatile :: flag\nend\nmodule c\nuse b\nend\n";
    scratch.write("modules.f90", modules);
    scratch.write("main.f90", "use c\nflag = 1\nend\n");
    scratch
        .shell("fexprc -c modules.f90; rm b.mod; fexprc main.f90")
        .stdout_has("store volatile i32 1, ptr @__a_MOD_flag")?;
    Ok(())
}

fn internal_procedure_describes_a_dummy(scratch: &Scratch) -> Verdict {
    let module = "module m\ncontains\nsubroutine s(f)\nprocedure(model) :: f\nprint '(i0)', f(model(1))\ncontains\n\
                  integer function model(i)\nmodel = i + 1\nend function\nend subroutine\nend\n";
    scratch.write("m.f90", module);
    let main = "use m\ncall s(triple)\ncontains\ninteger function triple(i)\ntriple = 3*i\nend function\nend\n";
    scratch.write("main.f90", main);
    scratch
        .shell("fexprc -c m.f90; fexprc run main.f90 m.o")
        .prints("6\n")?;
    Ok(())
}

fn long_chain_needs_only_its_last_file(scratch: &Scratch) -> Verdict {
    let mut chain =
        "module m0\ntype t0\ninteger :: n = 0\nend type\ninteger, parameter :: p0 = 0\nend\n"
            .to_owned();
    for this in 1..=200 {
        let last = this - 1;
        chain += &format!(
            "module m{this}\nuse m{last}\ninteger, parameter :: p{this} = p{last} + 1\n\
             type t{this}\ntype(t{last}), pointer :: below\nend type\nend\n"
        );
    }
    scratch.write("chain.f90", chain);
    scratch.write(
        "main.f90",
        "use m200\ntype(t1) :: x\nallocate (x%below)\nprint '(i0)', p200 + p7 + x%below%n\nend\n",
    );
    scratch
        .shell("mkdir all; fexprc -fsyntax-only -Jall chain.f90; cp all/m200.mod .; fexprc run main.f90; fexprc run -Iall main.f90")
        .prints("207\n207\n")?;
    Ok(())
}

fn reports_show_entities_of_files(scratch: &Scratch) -> Verdict {
    fetch(scratch, &["format_2/services.mod"])?;
    let user = "use services\nreal(8), parameter :: whole_again = 3*third\ninteger :: v(4)\nv = ramp(1)\nend\n";
    scratch.write("user.f90", user);
    scratch
        .shell("fexprc eval --in user.f90 'corners(2)%first'")
        .prints("INTEGER(4) :: 3\n")?;
    scratch
        .shell("fexprc check --list user.f90")
        .exits(0)?
        .stdout_has("whole_again")?;
    scratch
        .shell("fexprc explain user.f90:2")
        .exits(0)?
        .stdout_has("third  REAL(8) = 0.3333333333333333")?;
    scratch
        .shell("fexprc explain user.f90:4")
        .exits(0)?
        .stdout_has("ramp")?;
    scratch.write("wrong.f90", "use services\ncall ramp(1)\nend\n");
    scratch
        .shell("fexprc check wrong.f90")
        .exits(1)?
        .stderr_has("procedure ramp module (dummies ramp.n)")?
        .stderr_has("`ramp` is declared here")?;
    Ok(())
}
