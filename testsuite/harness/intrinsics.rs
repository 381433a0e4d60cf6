//! Holds every row of the intrinsic table to a check, and compares folded values with run-time ones.
//!
//! The checks are in testsuite/intrinsics/fixtures. One program runs all those of a type and kind.

use crate::printed::{kinds, precision, reals, records, type_keyword};
use crate::support::{Scratch, in_repository, keep_current, trial};
use libtest_mimic::{Failed, Trial};
use rug::Float;

const CHECKS: &str = include_str!("../intrinsics/fixtures/checks.txt");
const OPERANDS: &str = include_str!("../intrinsics/fixtures/operands.txt");

/// Functions that ask about a running program, give a pointer or call a procedure, and so have no folded value to compare.
/// They and the subroutines are checked at run time only, by the programs named `run_time_*`.
const NEVER_FOLDED: &[&str] = &[
    "allocated",
    "associated",
    "c_associated",
    "c_funloc",
    "c_loc",
    "command_argument_count",
    "extends_type_of",
    "is_contiguous",
    "loc",
    "null",
    "present",
    "reduce",
    "same_type_as",
];

pub fn trials() -> Vec<Trial> {
    let mut trials = vec![
        Trial::test("intrinsics::manual_is_current", || {
            keep_current("docs/intrinsics.md", &fexprc::intrinsics_manual())
        }),
        Trial::test("intrinsics::every_row_is_checked", every_row_is_checked),
    ];
    for ty in "IRZLC".chars() {
        for &kind in kinds(ty) {
            let name = format!(
                "intrinsics::folded_equals_run_time::{}_{kind}",
                type_keyword(ty)
            );
            trials.push(trial(name, move |scratch| {
                compare(scratch, ty, kind, &["-O0", "-O2"])
            }));
        }
        let name = format!(
            "intrinsics::with_wide_default_integers::{}",
            type_keyword(ty)
        );
        let kind = kinds(ty)[0];
        trials.push(trial(name, move |scratch| {
            compare(scratch, ty, kind, &["-fdefault-integer-8"])
        }));
    }
    trials
}

struct Check {
    types: &'static str,
    result: char,
    ulps: u32,
    reference: String,
}

/// Splits each line of a fixture into three columns and the rest.
fn columns(fixture: &'static str) -> impl Iterator<Item = ([&'static str; 3], String)> {
    fixture
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with(';'))
        .map(|line| {
            let mut words = line.split_whitespace();
            (
                [(); 3].map(|()| words.next().expect("three columns")),
                words.collect::<Vec<_>>().join(" "),
            )
        })
}

fn checks() -> impl Iterator<Item = Check> {
    columns(CHECKS).map(|([types, result, ulps], reference)| Check {
        types,
        result: result.parse().expect("one letter"),
        ulps: ulps.parse().expect("a number"),
        reference,
    })
}

/// Reads the rows from the manual, which is generated from them.
fn every_row_is_checked() -> Result<(), Failed> {
    let (run_time, specific) = (programs("run_time_")?, programs("specific_names")?);
    let (mut missing, mut rows) = (Vec::new(), 0);
    for line in fexprc::intrinsics_manual()
        .to_lowercase()
        .lines()
        .filter(|line| line.starts_with("| `"))
    {
        rows += 1;
        let cells: Vec<_> = line
            .split('|')
            .map(|cell| cell.trim_matches([' ', '`']))
            .collect();
        let Some((name, list)) = cells[1].split_once('(') else {
            missing.extend(
                (!mentions(&specific, cells[1]))
                    .then(|| format!("{} in specific_names.f90", cells[1])),
            );
            continue;
        };
        if cells[4].starts_with("none") || NEVER_FOLDED.contains(&name) {
            missing.extend(
                (!mentions(&run_time, name)).then(|| format!("{name} in a run_time_ program")),
            );
            continue;
        }
        // The count tells the two rows of BESSEL_JN apart.
        let required = list
            .split('[')
            .next()
            .map_or(0, |required| required.matches(',').count());
        let is_own = |check: &Check| {
            check.reference.starts_with(&format!("{name}("))
                && check.reference.matches(',').count() >= required
        };
        let own: Vec<_> = checks().filter(is_own).collect();
        let first = cells[3].split(';').next().unwrap_or_default();
        let takes = |ty: &char| first.contains(type_keyword(*ty)) || first.contains("any type");
        for ty in "IRZLC"
            .chars()
            .filter(takes)
            .filter(|_| !name.starts_with("bessel"))
        {
            missing.extend(
                (!own.iter().any(|check| check.types.contains(ty)))
                    .then(|| format!("{name} of {}", type_keyword(ty))),
            );
        }
        for optional in list
            .split('[')
            .skip(1)
            .filter_map(|rest| rest.trim_start_matches([',', ' ']).split(']').next())
        {
            let is_given = own
                .iter()
                .any(|check| check.reference.contains(&format!("{optional}=")));
            missing.extend((!is_given).then(|| format!("{name} with {optional}=")));
        }
        missing.extend(own.is_empty().then(|| name.to_owned()));
    }
    if rows == 0 || !missing.is_empty() {
        Err(format!("of {rows} rows, no check for: {missing:#?}").into())
    } else {
        Ok(())
    }
}

/// The statements of the programs in testsuite/intrinsics whose names start so.
fn programs(prefix: &str) -> Result<String, Failed> {
    let mut text = String::new();
    for entry in std::fs::read_dir(in_repository("testsuite/intrinsics"))? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().starts_with(prefix) {
            text.extend(
                std::fs::read_to_string(entry.path())?
                    .split_inclusive('\n')
                    .filter(|line| !line.trim_start().starts_with('!')),
            );
        }
    }
    Ok(text)
}

fn mentions(text: &str, name: &str) -> bool {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .any(|word| word == name)
}

/// Declares each operand twice: as a named constant, and as a variable that no optimizer can see through.
fn operands(ty: char, kind: u32) -> String {
    let all: Vec<_> = columns(OPERANDS).collect();
    let mut text = String::new();
    for group in all.chunk_by(|(left, _), (right, _)| left[0] == right[0]) {
        let own = group.iter().find(|(operand, _)| operand[1].starts_with(ty));
        let kind = if own.is_some() { kind } else { 4 };
        let ([name, letter, shape], elements) = own.unwrap_or(&group[0]);
        let spec = format!(
            "{}({})",
            type_keyword(letter.parse().expect("one letter")),
            if *letter == "C" { 4 } else { kind }
        );
        let elements = elements.replace('@', &kind.to_string());
        let (bounds, value) = match *shape {
            "-" => (String::new(), elements),
            _ => (
                format!("({shape})"),
                format!("reshape([{spec} :: {elements}], [{shape}])"),
            ),
        };
        text += &format!(
            "{spec}, parameter :: p_{name}{bounds} = {value}\n{spec}, volatile :: v_{name}{bounds} = p_{name}\n"
        );
    }
    text
}

fn compare(scratch: &Scratch, ty: char, kind: u32, options: &[&str]) -> Result<(), Failed> {
    let (mut instances, mut subroutines, mut calls) = (Vec::new(), String::new(), String::new());
    for check in checks().filter(|check| check.types.contains(ty)) {
        let result = if check.result == 'T' {
            ty
        } else {
            check.result
        };
        for result_kind in if check.reference.contains('#') {
            kinds(result)
        } else {
            &[0]
        } {
            let reference = check
                .reference
                .replace('@', &kind.to_string())
                .replace('#', &result_kind.to_string());
            let (folded, run) = (reference.replace('$', "p_"), reference.replace('$', "v_"));
            let selector = if result == 'C' {
                "*".to_owned()
            } else {
                format!("kind({folded})")
            };
            let (number, keyword) = (instances.len(), type_keyword(result));
            subroutines += &format!(
                "subroutine check_{number}\n{keyword}({selector}), parameter :: folded(*) = [{folded}]\n\
                 integer, parameter :: form(*) = [kind(folded), shape({folded})]\n\
                 print *, '>', form, '>', folded, '>', kind({run}), shape({run}), '>', {run}, '>'\nend subroutine\n"
            );
            calls += &format!("call check_{number}\n");
            instances.push((reference, check.ulps));
        }
    }
    let declarations = operands(ty, kind);
    let source = format!(
        "module checks\nuse iso_c_binding\nimplicit none\n{declarations}contains\n{subroutines}end\nuse checks\n{calls}end\n"
    );
    let mut differences = Vec::new();
    for option in options {
        let records = records(scratch, &source, option)?;
        if records.len() != 5 * instances.len() {
            return Err(format!("{} records for {} checks", records.len(), instances.len()).into());
        }
        for ((reference, ulps), record) in instances.iter().zip(records.chunks(5)) {
            let [form, folded, run_form, run] = [0, 1, 2, 3].map(|index| &record[index]);
            if form != run_form || !(folded == run || is_within(*ulps, form, folded, run)) {
                differences
                    .push(format!("{reference} with {option}\n  folded:  {form}: {folded}\n  run time:{run_form}: {run}"));
            }
        }
    }
    if differences.is_empty() {
        Ok(())
    } else {
        Err(differences.join("\n").into())
    }
}

/// `form` starts with the kind. A zero must keep its sign.
fn is_within(ulps: u32, form: &str, folded: &str, run: &str) -> bool {
    let kind = form
        .split_whitespace()
        .next()
        .and_then(|kind| kind.parse().ok())
        .expect("a kind");
    let (Some(folded), Some(run)) = (reals(folded, kind), reals(run, kind)) else {
        return false;
    };
    let is_close = |(folded, run): (&Float, &Float)| {
        let unit = folded.get_exp().map_or(Float::new(32), |exponent| {
            Float::with_val(32, ulps) << exponent >> precision(kind)
        });
        folded.is_sign_negative() == run.is_sign_negative()
            && Float::with_val(256, folded - run).abs() <= unit
    };
    ulps > 0 && folded.len() == run.len() && folded.iter().zip(&run).all(is_close)
}
