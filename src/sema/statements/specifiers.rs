//! Which specifiers each input/output statement takes, besides its unit, format and branches.

use crate::sema::checks::values::Wanted::{self, Character, Integer, Logical};
use crate::typed::{Expression, Format, InputOutput, Operation, Unit};
use crate::value::Constant;

/// Whether a statement reads a specifier, as it does FILE=, or defines it, as it does IOSTAT=.
#[derive(Clone, Copy)]
pub enum Direction {
    In,
    Out,
}

/// Keywords that share a type and a direction.
type Group = (&'static [&'static str], Wanted, Direction);

const STATUS: [Group; 2] = [
    (&["iostat"], Integer, Direction::Out),
    (&["iomsg"], Character, Direction::Out),
];

/// The specifiers that control editing.
const MODES: [&str; 6] = ["blank", "decimal", "delim", "pad", "round", "sign"];

#[rustfmt::skip]
const READ: &[Group] = &[
    (&["advance", "asynchronous", "blank", "decimal", "pad", "round"], Character, Direction::In),
    (&["rec", "pos"], Integer, Direction::In),
    (&["size", "id"], Integer, Direction::Out),
];

#[rustfmt::skip]
const WRITE: &[Group] = &[
    (&["advance", "asynchronous", "decimal", "delim", "round", "sign"], Character, Direction::In),
    (&["rec", "pos"], Integer, Direction::In),
    (&["id"], Integer, Direction::Out),
];

#[rustfmt::skip]
const OPEN: &[Group] = &[
    (&["access", "action", "asynchronous", "blank", "convert", "decimal", "delim", "encoding", "file", "form", "pad",
       "position", "round", "sign", "status"], Character, Direction::In),
    (&["recl"], Integer, Direction::In),
    (&["newunit"], Integer, Direction::Out),
];

#[rustfmt::skip]
const INQUIRE: &[Group] = &[
    (&["file"], Character, Direction::In),
    (&["id"], Integer, Direction::In),
    (&["access", "action", "asynchronous", "blank", "convert", "decimal", "delim", "direct", "encoding", "form",
       "formatted", "name", "pad", "position", "read", "readwrite", "round", "sequential", "sign", "stream",
       "unformatted", "write"], Character, Direction::Out),
    (&["exist", "named", "opened", "pending"], Logical, Direction::Out),
    (&["nextrec", "number", "pos", "recl", "size"], Integer, Direction::Out),
];

/// The type of a specifier and its direction, if the statement takes it.
pub fn specifier_rule(operation: Operation, keyword: &str) -> Option<(Wanted, Direction)> {
    let own: &[Group] = match operation {
        Operation::Read => READ,
        Operation::Write => WRITE,
        Operation::Open => OPEN,
        Operation::Close => &[(&["status"], Character, Direction::In)],
        Operation::Inquire => INQUIRE,
        Operation::InquireLength => {
            return (keyword == "iolength").then_some((Integer, Direction::Out));
        }
        Operation::Wait => &[(&["id"], Integer, Direction::In)],
        Operation::Backspace | Operation::EndFile | Operation::Rewind | Operation::Flush => &[],
    };
    own.iter()
        .chain(&STATUS)
        .find(|(keywords, ..)| keywords.contains(&keyword))
        .map(|&(_, wanted, direction)| (wanted, direction))
}

/// Every value that a specifier may have, if there are only a few.
pub fn specifier_choices(operation: Operation, keyword: &str) -> Option<&'static [&'static str]> {
    Some(match keyword {
        "status" if operation == Operation::Close => &["keep", "delete"],
        "status" => &["old", "new", "scratch", "replace", "unknown"],
        "access" => &["sequential", "direct", "stream", "append"],
        "action" => &["read", "write", "readwrite"],
        "advance" | "asynchronous" | "pad" => &["yes", "no"],
        "blank" => &["null", "zero"],
        "decimal" => &["comma", "point"],
        "delim" => &["apostrophe", "quote", "none"],
        "encoding" => &["default", "utf-8"],
        "form" => &["formatted", "unformatted"],
        "position" => &["asis", "rewind", "append"],
        "round" => &[
            "up",
            "down",
            "zero",
            "nearest",
            "compatible",
            "processor_defined",
        ],
        "sign" => &["plus", "suppress", "processor_defined"],
        _ => return None,
    })
}

/// What is wrong with the specifiers taken together (F2018 C1204 to C1246).
pub fn combination_fault(statement: &InputOutput, given: &[&str]) -> Option<&'static str> {
    let has = |keyword| given.contains(&keyword);
    let is_internal = matches!(statement.unit, Unit::Internal(_));
    let is_namelist = matches!(statement.format, Format::Namelist(..));
    let is_default = matches!(statement.unit, Unit::Default);
    let is_listed = is_namelist || matches!(statement.format, Format::ListDirected);
    Some(match statement.operation {
        Operation::InquireLength if given.len() > 1 => "IOLENGTH= must be the only specifier",
        Operation::InquireLength => return None,
        Operation::Inquire if has("unit") == has("file") => "INQUIRE needs either a unit or FILE=",
        Operation::Open if has("unit") == has("newunit") => "OPEN needs either a unit or NEWUNIT=",
        Operation::Open if has("newunit") && !has("file") && !has("status") => {
            "NEWUNIT= needs FILE= or STATUS="
        }
        Operation::Inquire | Operation::Open => return None,
        _ if !has("unit") => "the statement needs a unit",
        _ if is_namelist && !statement.items.is_empty() => {
            "namelist input or output has no list of items"
        }
        _ if has("rec") && (is_listed || is_internal || has("end") || has("pos")) => {
            "REC= goes with none of END=, POS=, an internal file, a namelist and the format `*`"
        }
        _ if has("advance") && (is_listed || is_internal || !has("fmt")) => {
            "ADVANCE= needs an explicit format and an external unit"
        }
        Operation::Read if has("eor") && !has("advance") => "EOR= needs ADVANCE=",
        _ if is_internal && !has("fmt") => "an internal file needs a format",
        _ if is_default && (has("rec") || has("pos")) => "the unit `*` is sequential",
        _ if is_internal && has("pos") => "an internal file has no POS=",
        _ if !has("fmt") && MODES.into_iter().any(has) => "a mode of editing needs a format",
        _ if has("delim") && !is_listed => "DELIM= needs the format `*` or a namelist",
        _ => return None,
    })
}

/// A constant CHARACTER value as the run-time library compares it.
pub fn normalized(value: &Constant) -> String {
    String::from_utf8_lossy(&value.to_bytes())
        .trim_end()
        .to_lowercase()
}

fn value_of<'s>(statement: &'s InputOutput, keyword: &str) -> Option<&'s Expression> {
    let found = statement.specifiers.iter().find(|(own, _)| *own == keyword);
    found.map(|(_, value)| value)
}

/// Whether a specifier is given, with this constant value.
fn has_value(statement: &InputOutput, keyword: &str, text: &str) -> bool {
    let value = value_of(statement, keyword).and_then(Expression::value);
    value.is_some_and(|own| normalized(own) == text)
}

/// What the standard forbids of the specifiers, though it does no harm.
pub fn nonstandard_combination(statement: &InputOutput) -> Option<&'static str> {
    let has = |keyword| value_of(statement, keyword).is_some();
    let has_number = matches!(statement.unit, Unit::External(_));
    match statement.operation {
        Operation::Inquire if has("id") && !has("pending") => Some("ID= without PENDING="),
        Operation::Read | Operation::Write
            if !has_number && has_value(statement, "asynchronous", "yes") =>
        {
            Some("an asynchronous transfer without a unit number")
        }
        Operation::Open if has("recl") && has_value(statement, "access", "stream") => {
            Some("RECL= with stream access")
        }
        _ => None,
    }
}

/// Why the constant values of the specifiers make the statement sure to fail.
pub fn certain_failure(statement: &InputOutput) -> Option<&'static str> {
    let find = |keyword| value_of(statement, keyword);
    let has = |keyword| find(keyword).is_some();
    let is = |keyword, text| has_value(statement, keyword, text);
    let below = |value: Option<&Expression>, least| {
        value
            .and_then(Expression::as_integer)
            .is_some_and(|own| own < least)
    };
    let unit = match &statement.unit {
        Unit::External(unit) => Some(unit),
        _ => None,
    };
    Some(match statement.operation {
        Operation::Inquire | Operation::InquireLength => return None,
        Operation::Read | Operation::Write
            if matches!(
                (&statement.unit, &statement.format),
                (Unit::Default, Format::None)
            ) =>
        {
            "the unit `*` needs a format"
        }
        _ if below(unit, 0) => "a constant unit cannot be negative",
        _ if below(find("recl"), 1) || below(find("rec"), 1) => {
            "a record's length and number must be positive"
        }
        Operation::Open if is("status", "scratch") && has("file") => {
            "a scratch file cannot have FILE="
        }
        Operation::Open if is("access", "direct") && has("position") => {
            "direct access has no POSITION="
        }
        Operation::Open if is("form", "unformatted") && MODES.into_iter().any(has) => {
            "an unformatted file has no modes of editing"
        }
        Operation::Read if is("advance", "yes") && statement.on_end_of_record.is_some() => {
            "EOR= needs ADVANCE='NO'"
        }
        Operation::Read | Operation::Write
            if has("id") && (!has("asynchronous") || is("asynchronous", "no")) =>
        {
            "ID= needs ASYNCHRONOUS='YES'"
        }
        _ => return None,
    })
}
