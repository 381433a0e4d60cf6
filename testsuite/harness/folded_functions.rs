//! `--fold-functions` at the command line and across module files. What the interpreter can run is shown by the
//! programs in `functions`.

use crate::support::{Scratch, Verdict, in_repository, named};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    named!(
        "folded_functions":
        error_names_the_option_only_if_it_would_help,
        eval_and_explain_need_no_option,
        error_gives_the_chain_of_calls,
        recursion_goes_deep_but_not_without_end,
        element_is_assigned_at_a_constant_cost,
        function_with_an_error_gives_no_value,
        body_is_in_the_module_file_only_under_the_option,
        bodies_travel_with_the_names_that_a_module_passes_on,
        changed_body_makes_its_copies_stale,
        submodule_runs_a_private_function_of_its_parent,
        damaged_body_is_an_error_when_it_is_run,
        gfortran_command_takes_the_option,
        format_3_opens,
    )
}

const NUMBERS: &str = "\
module numbers
  implicit none
  private
  public :: scaled, share, depth, changing
  integer, parameter :: factors(2) = [10, 20]
contains
  pure integer function scaled(k)
    integer, intent(in) :: k
    scaled = k*factor(k)
  end function
  pure integer function factor(k)
    integer, intent(in) :: k
    factor = factors(1 + mod(k, 2))
  end function
  pure integer function share(total, people)
    integer, intent(in) :: total, people
    share = divided(total, people - 1)
  end function
  pure integer function divided(a, b)
    integer, intent(in) :: a, b
    divided = a/b
  end function
  pure recursive integer function depth(k) result(d)
    integer, intent(in) :: k
    d = 0
    if (k /= 0) d = 1 + depth(k - 1)
  end function
  integer function changing()
    changing = 1
  end function
end module
";

const USER: &str = "use numbers\ninteger, parameter :: n = scaled(3)\nprint '(i0)', n\nend\n";

fn library(scratch: &Scratch) {
    scratch.write("numbers.f90", NUMBERS);
    scratch.write("user.f90", USER);
}

fn error_names_the_option_only_if_it_would_help(scratch: &Scratch) -> Verdict {
    library(scratch);
    let check = || scratch.shell("fexprc check --message-format=short numbers.f90 user.f90");
    check()
        .exits(1)?
        .stderr_has("[E0501]")?
        .stderr_has("`--fold-functions` would allow it")?;
    for value in ["changing()", "scaled(changing())"] {
        scratch.write("user.f90", USER.replace("scaled(3)", value));
        check().stderr_has("[E0501]")?.require(
            |outcome| !outcome.stderr.contains("--fold-functions"),
            "no word of the option",
        )?;
    }
    Ok(())
}

fn eval_and_explain_need_no_option(scratch: &Scratch) -> Verdict {
    library(scratch);
    scratch
        .shell("fexprc eval 'scaled(3) + n' --in numbers.f90 --in user.f90")
        .stdout_has("120")?;
    scratch
        .shell("fexprc explain 'scaled(1 + 1) + 1' --in numbers.f90")
        .stdout_has("  1 + 1      = 2\n  scaled(2)  = 20\n  20 + 1     = 21\n")?;
    scratch
        .shell("fexprc explain user.f90:2 --in numbers.f90")
        .stdout_has("scaled(3)  = 60")?;
    Ok(())
}

fn error_gives_the_chain_of_calls(scratch: &Scratch) -> Verdict {
    library(scratch);
    scratch.write("user.f90", USER.replace("scaled(3)", "share(12, 1)"));
    scratch
        .shell("fexprc check --fold-functions numbers.f90 user.f90")
        .exits(1)?
        .stderr_has("`12 / 0` divides by zero, in `divided(12, 0)`, called from `share(12, 1)`")?
        .stderr_has("user.f90:2:27")?
        .stderr_has("divided = a/b")?
        .stderr_has("share = divided(total, people - 1)")?;
    Ok(())
}

fn recursion_goes_deep_but_not_without_end(scratch: &Scratch) -> Verdict {
    library(scratch);
    scratch
        .shell("fexprc eval 'depth(10000)' --in numbers.f90")
        .stdout_has("10000")?;
    scratch
        .shell("fexprc eval 'depth(-1)' --in numbers.f90")
        .exits(1)?
        .stderr_has("[E0616]")?
        .stderr_has("more calls, called from `depth(-3)`, called from `depth(-2)`")?;
    Ok(())
}

/// Work is counted for every byte that is copied. A copy of the array at each assignment would take over 200M.
fn element_is_assigned_at_a_constant_cost(scratch: &Scratch) -> Verdict {
    let sieve = "\
        integer, parameter :: primes = count_primes(20000)
        contains
        pure integer function count_primes(n)
          integer, intent(in) :: n
          logical :: is_prime(2:n)
          is_prime = .true.
          do i = 2, n
            if (.not. is_prime(i)) cycle
            do j = 2*i, n, i
              is_prime(j) = .false.
            end do
          end do
          count_primes = count(is_prime)
        end function
        end\n";
    scratch.write("sieve.f90", sieve);
    scratch
        .shell("fexprc eval primes --in sieve.f90 --max-fold-work=8M")
        .stdout_has("2262")?;
    Ok(())
}

/// The statement in error is left out of the tree, and the others alone would give 1.
fn function_with_an_error_gives_no_value(scratch: &Scratch) -> Verdict {
    let source = "\
        integer, parameter :: broken = 1/0
        integer, parameter :: n = f()
        contains
        pure integer function f()
          f = 1
          f = f + broken
        end function
        end\n";
    scratch.write("broken.f90", source);
    scratch
        .shell("fexprc eval n --in broken.f90")
        .exits(1)?
        .stderr_has("[E0602]")?
        .require(|outcome| outcome.stdout.is_empty(), "no value")?;
    Ok(())
}

fn body_is_in_the_module_file_only_under_the_option(scratch: &Scratch) -> Verdict {
    library(scratch);
    let compile = |source: &str, option: &str| {
        scratch.write("numbers.f90", source);
        let outcome = scratch.shell(&format!("fexprc -c {option} numbers.f90"));
        outcome.exits(0).map(|_| scratch.read("numbers.mod"))
    };
    let run_user = || scratch.shell("fexprc run --fold-functions user.f90 numbers.o");
    let changed = NUMBERS.replace("k*factor(k)", "k + factor(k)");

    let plain = compile(NUMBERS, "")?;
    assert!(plain.starts_with("! fexprc module format 2 "));
    assert_eq!(compile(&changed, "")?, plain);
    run_user()
        .exits(1)?
        .stderr_has("[E0615]")?
        .stderr_has("compile it with `--fold-functions`")?;

    let with_bodies = compile(NUMBERS, "--fold-functions")?;
    assert!(with_bodies.starts_with("! fexprc module format 3 "));
    run_user().prints("60\n")?;
    let impure_changed = NUMBERS.replace("changing = 1", "changing = 2 ! and a comment");
    assert_eq!(compile(&impure_changed, "--fold-functions")?, with_bodies);
    compile(&changed, "--fold-functions")?;
    run_user().prints("23\n")?;
    Ok(())
}

/// Leaves `outer.mod`, whose function calls one of `numbers`.
fn two_modules(scratch: &Scratch) -> Verdict {
    library(scratch);
    let outer = "\
        module outer
        use numbers, only: share
        contains
        pure integer function more(k)
          use numbers, only: scaled
          integer, intent(in) :: k
          more = scaled(k) + 1
        end function
        end module\n";
    scratch.write("outer.f90", outer);
    let user = "use outer\ninteger, parameter :: n = more(3) + share(6, 3)\nprint '(i0)', n\nend\n";
    scratch.write("user.f90", user);
    scratch
        .shell("fexprc -c --fold-functions numbers.f90; fexprc -c --fold-functions outer.f90")
        .exits(0)?;
    Ok(())
}

fn bodies_travel_with_the_names_that_a_module_passes_on(scratch: &Scratch) -> Verdict {
    two_modules(scratch)?;
    let run = "fexprc run --fold-functions user.f90 outer.o";
    scratch
        .shell(&format!(
            "{run} numbers.o; {run} numbers.f90; rm numbers.mod; {run} numbers.o"
        ))
        .prints("64\n64\n64\n")?;
    Ok(())
}

fn changed_body_makes_its_copies_stale(scratch: &Scratch) -> Verdict {
    two_modules(scratch)?;
    scratch.write("numbers.f90", NUMBERS.replace("[10, 20]", "[10, 30]"));
    scratch
        .shell("fexprc -c --fold-functions numbers.f90; fexprc check --fold-functions user.f90")
        .exits(1)?
        .stderr_has("`outer.mod` is stale")?;
    // A user that runs no function does not care.
    scratch.write("plain.f90", "use outer\nprint '(i0)', more(3)\nend\n");
    scratch
        .shell("fexprc run plain.f90 outer.o numbers.o")
        .prints("91\n")?;
    Ok(())
}

fn submodule_runs_a_private_function_of_its_parent(scratch: &Scratch) -> Verdict {
    let parent = "\
        module parent
        private
        public :: get, shown
        interface
          module integer function get()
          end function
        end interface
        contains
        pure integer function shown()
          shown = helper() + 1
        end function
        pure integer function helper()
          helper = 40
        end function
        pure integer function hidden()
          hidden = helper()/4
        end function
        end module\n";
    let child = "\
        submodule (parent) child
        integer, parameter :: n = shown() + helper() + hidden()
        contains
        module procedure get
          get = n
        end procedure
        end submodule\n";
    scratch.write("parent.f90", parent);
    scratch.write("child.f90", child);
    scratch.write("user.f90", "use parent\nprint '(i0)', get()\nend\n");
    scratch
        .shell(
            "fexprc -c --fold-functions parent.f90; fexprc -c --fold-functions child.f90
             fexprc run user.f90 parent.o child.o",
        )
        .prints("91\n")?;
    Ok(())
}

fn damaged_body_is_an_error_when_it_is_run(scratch: &Scratch) -> Verdict {
    library(scratch);
    scratch
        .shell("fexprc -c --fold-functions numbers.f90")
        .exits(0)?;
    let file = scratch.read("numbers.mod");
    let (_, text) = file.split_once('\n').ok_or("a header")?;
    for (damage, message) in [
        ("(unheard-of scaled.scaled", "`unheard-of` is not expected"),
        ("(assign 1.0_4", "[E0615]"),
    ] {
        let text = text.replace("(assign scaled.scaled", damage);
        let checksum = crc32fast::hash(text.as_bytes());
        let header = format!("! fexprc module format 3 checksum {checksum:08x}\n");
        scratch.write("numbers.mod", header + &text);
        scratch
            .shell("fexprc check --fold-functions user.f90")
            .exits(1)?
            .stderr_has(message)?;
    }
    Ok(())
}

fn gfortran_command_takes_the_option(scratch: &Scratch) -> Verdict {
    library(scratch);
    scratch
        .shell(
            "fexprc-gfortran --fold-functions -O2 -c numbers.f90
             fexprc-gfortran --fold-functions user.f90 numbers.o -o user; ./user",
        )
        .prints("60\n")?;
    Ok(())
}

/// Users have such files, so the fixture is never written again. It has every sort of statement.
fn format_3_opens(scratch: &Scratch) -> Verdict {
    let folder = in_repository("testsuite/fixtures/module_formats");
    for (path, name) in [
        ("format_3/recipes.mod", "recipes.mod"),
        ("recipes_user.f90", "user.f90"),
    ] {
        scratch.write(name, fs::read(folder.join(path))?);
    }
    scratch
        .shell("fexprc check --fold-functions --assert 'test_*' user.f90")
        .prints("7 assertions: 7 passed, 0 failed\n")?;
    Ok(())
}
