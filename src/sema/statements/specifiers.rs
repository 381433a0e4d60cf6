//! Which specifiers each input/output statement takes, besides its unit, format and branches.

use crate::sema::demands::Wanted::{self, Character, Integer, Logical};
use crate::typed::Operation;

/// Keywords that share a type, and whether the statement defines them.
type Group = (&'static [&'static str], Wanted, bool);

const STATUS: [Group; 2] = [(&["iostat"], Integer, true), (&["iomsg"], Character, true)];

const READ: &[Group] = &[
    (&["advance", "asynchronous", "blank", "decimal", "pad", "round"], Character, false),
    (&["rec", "pos"], Integer, false),
    (&["size", "id"], Integer, true),
];

const WRITE: &[Group] = &[
    (&["advance", "asynchronous", "decimal", "delim", "round", "sign"], Character, false),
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
        "round" => &["up", "down", "zero", "nearest", "compatible", "processor_defined"],
        "sign" => &["plus", "suppress", "processor_defined"],
        _ => return None,
    })
}
