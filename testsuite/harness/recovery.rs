//! Past a fault, a constant has its value if it cannot depend on the fault, and otherwise none.
//!
//! Each source has one fault, which must draw one error. Each constant named `lost...` must have no value.

use crate::projects::{check, constants, faults};
use crate::support::{Scratch, Verdict, named, trial};
use libtest_mimic::Trial;

/// Stands around each case, which becomes the subroutine `inner`.
const HOST: &str = "\
module host
  integer, parameter :: n = 3, wide = 8
  integer, parameter :: list(2) = [10, 20]
contains
subroutine inner
CASE
end subroutine
subroutine after
  integer, parameter :: last = n + 1
end subroutine
end module
";

/// A name, the code of the one error, the statements, and the constants that keep their values.
const CASES: &[(&str, &str, &str, &[&str])] = &[
    (
        "a_missing_module_hides_the_host",
        "E0010",
        "use absent
         integer, parameter :: own = 5, lost = 2*n, next = own + 1, lost2 = lost + own
         call from_absent(n, list(7), unknown%part + 1)",
        &["own = 5", "next = 6"],
    ),
    (
        "a_missing_module_may_have_an_array_named_like_an_intrinsic",
        "E0010",
        "use absent
         intrinsic abs
         integer, parameter :: lost = range(1), declared = abs(-2), double = selected_real_kind(15)
         real(double), parameter :: root = sqrt(6.25_double)",
        &["declared = 2", "double = 8", "root = 2.5"],
    ),
    (
        "only_limits_the_doubt",
        "E0010",
        "use absent, only: n, max
         integer, parameter :: lost = n, lost2 = max(1.0, 2.0), kept = min(wide, list(1))",
        &["kept = 8"],
    ),
    (
        "a_block_keeps_its_doubt_to_itself",
        "E0010",
        "integer, parameter :: own = 2
         block
           use absent
           integer, parameter :: lost = own
           call own_of_absent(own)
         end block
         block
           integer, parameter :: kept = own*n
         end block",
        &["own = 2", "kept = 6"],
    ),
    (
        "implicit_typing_does_not_guess",
        "E0010",
        "use absent
         implicit real(8) (a-h)
         parameter (half = 0.5d0, lost = kind(eps), most = 7)",
        &["half = 0.5", "most = 7"],
    ),
    (
        "a_type_with_a_missing_part_has_no_size",
        "E0010",
        "use absent, only: base, real_kind
         type, extends(base) :: child
           integer :: own = 1
         end type
         type :: sample
           real(real_kind) :: x = 0
         end type
         type(child) :: object
         integer, parameter :: lost = storage_size(child()), lost2 = storage_size(sample())
         object%inherited = 1",
        &[],
    ),
    (
        "a_faulty_declaration_hides_the_host",
        "E0112",
        "integer(wide), parameter :: n = max(3, list(1)) +
         integer, parameter :: lost = 2*n, kept = max(wide, list(2))",
        &["kept = 20"],
    ),
    (
        "so_does_a_misspelt_one",
        "E0112",
        "intger, parameter :: n = wide
         integer, parameter :: lost = n, kept = wide",
        &["kept = 8"],
    ),
    (
        "an_open_bracket_may_have_swallowed_a_name",
        "E0112",
        "real :: a(3, n
         integer, parameter :: lost = kind(n), kept = wide",
        &["kept = 8"],
    ),
    (
        "a_faulty_dimension_statement_leaves_no_scalar",
        "E0112",
        "real :: a
         dimension a(3
         integer, parameter :: lost = rank(a), lost2 = size(a)",
        &[],
    ),
    (
        "a_faulty_parameter_statement_leaves_no_variable",
        "E0112",
        "integer :: p
         parameter (p = wide +)
         integer, parameter :: lost = p, kept = wide",
        &["kept = 8"],
    ),
    (
        "a_faulty_use_hides_what_it_names",
        "E0112",
        "use iso_fortran_env, only n => int16
         integer, parameter :: lost = n, kept = wide",
        &["kept = 8"],
    ),
    (
        "a_faulty_implicit_statement_leaves_no_default_type",
        "E0112",
        "implicit double precision (a-h, l
         parameter (lost = 0.1d0)
         integer, parameter :: kept = n",
        &["kept = 3"],
    ),
    (
        "enumerators_do_not_count_past_a_faulty_one",
        "E0112",
        "enum, bind(c)
           enumerator :: first
           enumrator :: second
           enumerator :: third, fourth = 9, fifth
         end enum
         integer, parameter :: zero = first, lost = third, ten = fifth",
        &["zero = 0", "ten = 10"],
    ),
    (
        "a_misspelt_heading_loses_one_procedure",
        "E0112",
        "call skipped_too(skipped(1.0))
         end subroutine
         real(wide) funtion skipped(x)
           skipped = x
         end function
         subroutine next
           integer, parameter :: kept = wide",
        &["kept = 8"],
    ),
    (
        "coarrays",
        "E0119",
        "integer, save :: counts(n)[*]
         integer, parameter :: kept = 2*n
         sync all
         counts(1)[2] = kept",
        &["kept = 6"],
    ),
    (
        "parameterized_types",
        "E0119",
        "type :: vector(wide)
           integer, kind :: wide
           real(wide) :: x
         end type
         type(vector(4)) :: v
         integer, parameter :: lost = kind(v%x), kept = wide",
        &["kept = 8"],
    ),
    (
        "openmp",
        "E0010",
        "use omp_lib, only: omp_get_max_threads
         integer, parameter :: kept = 2*n
         !$omp parallel
         print *, omp_get_max_threads()
         !$omp end parallel",
        &["kept = 6"],
    ),
];

pub fn trials() -> Vec<Trial> {
    let mut trials = named!("recovery":
        doubt_passes_through_a_public_module_only,
        a_function_may_hide_an_intrinsic_where_it_may_be_called,
        eval_goes_on_after_an_error_in_its_file,
    );
    for &(name, code, statements, kept) in CASES {
        let test = move |scratch: &Scratch| one_fault(scratch, code, statements, kept);
        trials.push(trial(format!("recovery/{name}"), test));
    }
    trials
}

fn one_fault(scratch: &Scratch, code: &str, statements: &str, kept: &[&str]) -> Verdict {
    scratch.write("a.f90", HOST.replace("CASE", statements));
    let outcome = check(scratch, &["a.f90"]).exits(1)?;
    let is_alone = matches!(&faults(&outcome)[..], [only] if only.ends_with(code));
    outcome.require(|_| is_alone, &format!("one error, {code}"))?;
    let of_host = ["n = 3", "wide = 8", "list = [10, 20]"];
    let all = [&of_host, kept, &["last = 4"]].concat();
    let expected: Vec<_> = all.iter().map(|it| format!("a.f90 {it}")).collect();
    assert_eq!(constants(scratch, &["a.f90"])?, expected);
    Ok(())
}

fn doubt_passes_through_a_public_module_only(scratch: &Scratch) -> Verdict {
    let text = "\
module open
  use absent
end
module closed
  use absent
  private
  public :: from_absent, own
  integer, parameter :: own = -4
end
subroutine first
  use open
  integer, parameter :: lost = abs(-1)
end
subroutine second
  use closed
  implicit none
  integer, parameter :: kept = abs(own), lost = from_absent
  print *, misspelt
end
";
    scratch.write("a.f90", text);
    assert_eq!(
        faults(&check(scratch, &["a.f90"])),
        ["a.f90:2 E0010", "a.f90:18 E0201"]
    );
    assert_eq!(
        constants(scratch, &["a.f90"])?,
        ["a.f90 own = -4", "a.f90 kept = 4"]
    );
    Ok(())
}

fn a_function_may_hide_an_intrinsic_where_it_may_be_called(scratch: &Scratch) -> Verdict {
    scratch.write(
        "a.f90",
        "use absent\nreal, parameter :: six = gamma(4.0)\nprint *, gamma(5.0)\nend\n",
    );
    let listing = check(scratch, &["--list", "a.f90"]).stdout_has("gamma(4.0)")?;
    listing.require(
        |it| !it.stdout.contains("gamma(5.0)"),
        "no value in the PRINT statement",
    )?;
    assert_eq!(constants(scratch, &["a.f90"])?, ["a.f90 six = 6.0"]);
    assert!(constants(scratch, &["--fold-functions", "a.f90"])?.is_empty());
    Ok(())
}

fn eval_goes_on_after_an_error_in_its_file(scratch: &Scratch) -> Verdict {
    let text = "module sizes\nuse absent\ninteger, parameter :: own = 21, lost = other\nend\n";
    scratch.write("a.f90", text);
    let eval = |expression| {
        scratch
            .fexprc(&["eval", expression, "--in", "a.f90"])
            .exits(1)
    };
    eval("2*own")?.stderr_has("E0010")?.stdout_has("42")?;
    let outcome = eval("2*lost")?.stderr_has("may depend on an error reported before")?;
    outcome.require(|it| it.stdout.is_empty(), "no value")?;
    let prompt = scratch.shell("printf 'lost\\nown + 1\\n' | fexprc eval --in a.f90");
    prompt.exits(1)?.stdout_has("22")?;
    Ok(())
}
