//! Files of format 2 that were edited by hand, and then given the right checksum.

use super::formats::fetch;
use crate::random::Random;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named!(
        "modules/damage":
        invalid_lines_are_named,
        depth_and_size_are_limited,
        prompt_goes_on_after_a_damaged_file,
        mutants_never_crash,
    )
}

pub fn with_header(format: u32, body: &str) -> String {
    let checksum = crc32fast::hash(body.as_bytes());
    format!("! fexprc module format {format} checksum {checksum:08x}\n{body}")
}

/// A function whose result has this bound.
fn with_bound(bound: &str) -> String {
    format!(
        "procedure f module (dummies f.n) (result f.f) explicit pure;\
         variable f.n dummy (owner f) (type integer 4) (intent in);\
         variable f.f result (owner f) (type real 4) (bounds (1_4 {bound}))"
    )
}

/// Checks a user of the module with these lines, which `;` separates.
fn expect(scratch: &Scratch, lines: &str, code: &str, message: &str) -> Verdict {
    let body = format!("module m\n  {}\npublic\n", lines.replace(';', "\n  "));
    scratch.write("m.mod", with_header(2, &body));
    scratch.write("user.f90", "use m\nend\n");
    scratch
        .fexprc(&["check", "user.f90", "--message-format=short"])
        .exits(1)?
        .stderr_has(code)?
        .stderr_has(message)?;
    Ok(())
}

fn invalid_lines_are_named(scratch: &Scratch) -> Verdict {
    let entities = [
        (
            "variable x local (type integer 4) shiny",
            "in line 3, `shiny` is not expected",
        ),
        (
            "variable x local (type integer 4",
            "a parenthesis is not closed",
        ),
        ("variable x local (type integer 3)", "the kind 3"),
        ("variable x local (type derived t)", "`t` is not expected"),
        ("variable x local (type derived x)", "depends on itself"),
        (
            "variable x local (type character 1)",
            "the attributes contradict",
        ),
        (
            "variable x local (type real 4) (assumed-shape 1_4)",
            "does not suit the role",
        ),
        (
            "variable x constant (type real 4) (value 1_4)",
            "does not suit the role",
        ),
        (
            "variable x constant (type integer 1) (value 300_1)",
            "does not fit its kind",
        ),
        ("type t;type t", "two lines have one label"),
        (
            "type t (components (a (type derived t)))",
            "depends on itself",
        ),
        ("procedure p entry p", "depends on itself"),
        (
            "storage s (size 2) (members x);variable x local (type real 4) (shared s 0)",
            "do not fit the storage",
        ),
    ];
    for (lines, message) in entities {
        expect(scratch, lines, "[E0013]", message)?;
    }
    let bounds = [
        ("1.0_4", "a scalar INTEGER is needed"),
        ("(+ f.n 1_8 (type integer 4))", "do not suit their operator"),
        ("(+ f.n 1_4 (type integer 8))", "another type or shape"),
        (
            "(designator f.n (subscripts 1_4) (type integer 4))",
            "do not suit the rank",
        ),
        (
            "(intrinsic size (arguments (array f.n)) (type integer 4))",
            "do not suit their intrinsic",
        ),
        (
            "(intrinsic size (arguments (array f.f)) (type integer 4))",
            "depends on itself",
        ),
        (
            "(call f (arguments f.n) (type integer 4))",
            "depends on itself",
        ),
    ];
    for (bound, message) in bounds {
        expect(scratch, &with_bound(bound), "[E0013]", message)?;
    }
    Ok(())
}

fn depth_and_size_are_limited(scratch: &Scratch) -> Verdict {
    let deep = with_bound(&"(parentheses ".repeat(200_000));
    expect(scratch, &deep, "[E0013]", "nested too deeply")?;
    let huge = "variable x constant (type integer 4) (bounds (1_4 999999999999_8)) \
                (value (constant (type integer 4) (shape 999999999999) (values 1 (repeat 999999999998 0))))";
    expect(scratch, huge, "[E0610]", "larger than the limit")
}

fn prompt_goes_on_after_a_damaged_file(scratch: &Scratch) -> Verdict {
    fetch(scratch, &["format_2/services.mod", "format_2/basics.mod"])?;
    let services = scratch.read("services.mod");
    let body = services.split_once('\n').ok_or("no header")?.1;
    scratch.write(
        "services.mod",
        with_header(2, &body.replace("name total total", "name total lost")),
    );
    scratch
        .shell("printf 'use services\\nuse basics\\ncorners(2)%%second\\n' | fexprc eval")
        .stderr_has("`lost` is not expected")?
        .stdout_has("INTEGER(4) :: 4")?;
    Ok(())
}

const USER_OF_SERVICES: &str = "\
use services
type(link), target :: one
type(pair) :: p
real :: grid(3, 5)
p = 1
p = p + .swapped. corners(1)
print *, p, one%shape(1.0), one%cell, one%weights, one%tag, total(one), describe(1), describe(1.0)
print *, ramp(1), label('a', p, 1), columns(grid), odd_ones(1, [1]), outside(1), cosine(1.0), whole, third
write (*, settings)
end
";

/// Each mutant has one word replaced by another that follows the same word somewhere, so it is nearly valid.
fn mutants_never_crash(scratch: &Scratch) -> Verdict {
    let count = std::env::var("FEXPRC_MUTANTS").map_or(Ok(60), |count| count.parse())?;
    fetch(scratch, &["format_2/services.mod"])?;
    scratch.write("user.f90", USER_OF_SERVICES);
    let file = scratch.read("services.mod");
    let body = file.split_once('\n').ok_or("no header")?.1;
    let body = body.replace(')', " )").replace('\n', " \n");
    let words: Vec<_> = body.split(' ').collect();
    let mut random = Random(2);
    let mut compiled = 0;
    let mut refused = 0;
    while compiled + refused < count {
        let place = 1 + random.below(words.len() - 1);
        let donor = 1 + random.below(words.len() - 1);
        if words[place - 1] != words[donor - 1]
            || words[place] == words[donor]
            || words[place - 1].is_empty()
        {
            continue;
        }
        let mut mutant = words.clone();
        mutant[place] = words[donor];
        let mutant = mutant.join(" ").replace(" \n", "\n");
        scratch.write("services.mod", with_header(2, &mutant));
        let expected = format!("no internal error from this file:\n{mutant}");
        let outcome = scratch
            .fexprc(&["user.f90", "-o", "user.bc"])
            .require(|it| matches!(it.status, Some(0 | 1)), &expected)?;
        match outcome.status {
            Some(0) => compiled += 1,
            _ => refused += 1,
        }
    }
    assert!(compiled > 0, "no mutant reached code generation");
    assert!(refused > 0, "no mutant was refused");
    Ok(())
}
