//! Which specifiers each input/output statement takes, besides its unit, format and branches.

use crate::sema::demands::Wanted::{self, Character, Integer, Logical};
use crate::sema::prelude::*;

/// Keywords that share a type, and whether the statement defines them.
type Group = (&'static [&'static str], Wanted, bool);

const STATUS: [Group; 2] = [(&["iostat"], Integer, true), (&["iomsg"], Character, true)];

/// The specifiers that control editing.
const MODES: [&str; 6] = ["blank", "decimal", "delim", "pad", "round", "sign"];
const READ: &[Group] = &[
    (
        &[
            "advance",
            "asynchronous",
            "blank",
            "decimal",
            "pad",
            "round",
        ],
        Character,
        false,
    ),
    (&["rec", "pos"], Integer, false),
    (&["size", "id"], Integer, true),
];

const WRITE: &[Group] = &[
    (
        &[
            "advance",
            "asynchronous",
            "decimal",
            "delim",
            "round",
            "sign",
        ],
        Character,
        false,
    ),
    (&["rec", "pos"], Integer, false),
    (&["id"], Integer, true),
];

#[rustfmt::skip]
const OPEN: &[Group] = &[
    (&["access", "action", "asynchronous", "blank", "convert", "decimal", "delim", "encoding", "file", "form", "pad",
       "position", "round", "sign", "status"], Character, false),
    (&["recl"], Integer, false),
    (&["newunit"], Integer, true),
];

#[rustfmt::skip]
const INQUIRE: &[Group] = &[
    (&["file"], Character, false),
    (&["id"], Integer, false),
    (&["access", "action", "asynchronous", "blank", "convert", "decimal", "delim", "direct", "encoding", "form",
       "formatted", "name", "pad", "position", "read", "readwrite", "round", "sequential", "sign", "stream",
       "unformatted", "write"], Character, true),
    (&["exist", "named", "opened", "pending"], Logical, true),
    (&["nextrec", "number", "pos", "recl", "size"], Integer, true),
];

/// The type of a specifier, and whether it is a variable that the statement defines.
pub(super) fn specifier(operation: Operation, keyword: &str) -> Option<(Wanted, bool)> {
    let own: &[Group] = match operation {
        Operation::Read => READ,
        Operation::Write => WRITE,
        Operation::Open => OPEN,
        Operation::Close => &[(&["status"], Character, false)],
        Operation::Inquire => INQUIRE,
        Operation::InquireLength => return (keyword == "iolength").then_some((Integer, true)),
        Operation::Wait => &[(&["id"], Integer, false)],
        Operation::Backspace | Operation::EndFile | Operation::Rewind | Operation::Flush => &[],
    };
    own.iter()
        .chain(&STATUS)
        .find(|(keywords, ..)| keywords.contains(&keyword))
        .map(|&(_, wanted, defined)| (wanted, defined))
}

/// Every value that a specifier may have, if there are only a few.
pub(super) fn choices(operation: Operation, keyword: &str) -> Option<&'static [&'static str]> {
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

/// What is wrong with the specifiers taken together.
pub(super) fn combination_fault(statement: &InputOutput, given: &[&str]) -> Option<&'static str> {
    let has = |keyword| given.contains(&keyword);
    let (is_internal, is_namelist) = (
        matches!(statement.unit, Unit::Internal(_)),
        matches!(statement.format, Format::Namelist(..)),
    );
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
pub(super) fn normalized(value: &Constant) -> String {
    String::from_utf8_lossy(&value.to_bytes())
        .trim_end()
        .to_lowercase()
}

/// Why the constant values of the specifiers make the statement sure to fail.
pub(super) fn doomed(statement: &InputOutput) -> Option<&'static str> {
    let find = |keyword: &str| {
        statement
            .specifiers
            .iter()
            .find(|(own, _)| *own == keyword)
            .map(|(_, value)| value)
    };
    let has = |keyword| find(keyword).is_some();
    let is = |keyword, text: &str| {
        find(keyword)
            .and_then(Expression::value)
            .is_some_and(|own| normalized(own) == text)
    };
    let below = |value: Option<&Expression>, least| {
        value
            .and_then(Expression::as_integer)
            .is_some_and(|own| own < least)
    };
    let unit = if let Unit::External(unit) = &statement.unit {
        Some(unit)
    } else {
        None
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
