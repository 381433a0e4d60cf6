//! The parameter blocks that libgfortran.so.5 takes, one for each sort of statement.
//!
//! Each starts with the same header. A field is present when its bit is set in the header's flags.

use crate::typed::Operation;

/// Enough for any block, with the private state that a data transfer keeps at its end.
pub const BLOCK_SIZE: u64 = 1024;

/// In bytes. A field takes one word, or two for a string.
pub const WORD: u64 = 8;

// Offsets in the header.
pub const FLAGS: u64 = 0;
pub const UNIT: u64 = 4;
pub const FILE_NAME: u64 = 8;
pub const LINE: u64 = 16;
const HEADER_FIELDS: u64 = 24;

/// The low bits of the flags say how the statement ended: 0 if well, or one of the next three.
pub const OUTCOME_MASK: i32 = 3;
pub const ERROR: i128 = 1;
pub const END_OF_FILE: i128 = 2;
pub const END_OF_RECORD: i128 = 3;

/// The flag which says that the program handles one of those outcomes, so that it does not end the program.
pub fn handled_flag(outcome: i128) -> u32 {
    2 << outcome
}

pub const LIST_DIRECTED: u32 = 1 << 7;
pub const NAMELIST_READ: u32 = 1 << 8;
pub const HAS_DEFINED_TRANSFER: u32 = 1 << 26;

pub const STANDARD_INPUT: i32 = 5;
pub const STANDARD_OUTPUT: i32 = 6;
pub const INTERNAL_UNIT: i32 = -1;
/// An internal file of CHARACTER kind 4.
pub const WIDE_INTERNAL_UNIT: i32 = -2;
/// A number that no unit has.
pub const NO_UNIT: i32 = -3;
/// The IOSTAT value for a unit number that does not fit an `int`.
pub const BAD_UNIT: i32 = 5005;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// An address, then a length.
    Text,
    /// A length, then an address.
    LengthFirst,
    /// A 64-bit value.
    Number,
    /// The address of an INTEGER of this kind that the library sets.
    Result(u8),
    /// The address of a LOGICAL(4) that the library sets.
    Answer,
    Address,
    /// Takes four bytes.
    Word,
}

use Form::{Address, Answer, LengthFirst, Number, Result, Text, Word};

/// A name, a bit and a form. Bits from 32 on are in INQUIRE's second word of flags.
type Row = (&'static str, Option<u32>, Form);

const HEADER: &[Row] = &[
    ("iomsg", Some(6), LengthFirst),
    ("iostat", Some(5), Result(4)),
];

const OPEN: &[Row] = &[
    ("recl", Some(7), Number),
    ("file", Some(8), LengthFirst),
    ("status", Some(9), Text),
    ("access", Some(10), LengthFirst),
    ("form", Some(11), Text),
    ("blank", Some(12), LengthFirst),
    ("position", Some(13), Text),
    ("action", Some(14), LengthFirst),
    ("delim", Some(15), Text),
    ("pad", Some(16), LengthFirst),
    ("convert", Some(17), Text),
    ("decimal", Some(18), LengthFirst),
    ("encoding", Some(19), Text),
    ("round", Some(20), LengthFirst),
    ("sign", Some(21), Text),
    ("asynchronous", Some(22), LengthFirst),
    ("newunit", Some(23), Result(4)),
];

const INQUIRE: &[Row] = &[
    ("exist", Some(7), Answer),
    ("opened", Some(8), Answer),
    ("number", Some(9), Result(4)),
    ("named", Some(10), Answer),
    ("nextrec", Some(11), Result(8)),
    ("recl", Some(12), Result(8)),
    ("pos", Some(13), Result(8)),
    ("file", Some(14), Text),
    ("access", Some(15), LengthFirst),
    ("form", Some(16), Text),
    ("blank", Some(17), LengthFirst),
    ("position", Some(18), Text),
    ("action", Some(19), LengthFirst),
    ("delim", Some(20), Text),
    ("pad", Some(21), LengthFirst),
    ("name", Some(22), Text),
    ("sequential", Some(23), LengthFirst),
    ("direct", Some(24), Text),
    ("formatted", Some(25), LengthFirst),
    ("unformatted", Some(26), Text),
    ("read", Some(27), LengthFirst),
    ("write", Some(28), Text),
    ("readwrite", Some(29), LengthFirst),
    ("convert", Some(30), Text),
    ("more flags", Some(31), Word),
    ("asynchronous", Some(32), Text),
    ("decimal", Some(33), LengthFirst),
    ("encoding", Some(34), Text),
    ("round", Some(35), LengthFirst),
    ("sign", Some(36), Text),
    ("pending", Some(37), Answer),
    ("size", Some(38), Result(8)),
    ("id", Some(39), Result(4)),
    ("stream", Some(40), Text),
];

const TRANSFER: &[Row] = &[
    ("rec", Some(9), Number),
    ("size", Some(10), Result(8)),
    ("iolength", Some(11), Result(8)),
    ("internal records", None, Address),
    ("format", Some(12), Text),
    ("advance", Some(13), LengthFirst),
    ("internal unit", Some(14), Text),
    ("namelist", Some(15), LengthFirst),
    ("id", Some(16), Result(4)),
    ("pos", Some(17), Number),
    ("asynchronous", Some(18), Text),
    ("blank", Some(19), LengthFirst),
    ("decimal", Some(20), Text),
    ("delim", Some(21), LengthFirst),
    ("pad", Some(22), Text),
    ("round", Some(23), LengthFirst),
    ("sign", Some(24), Text),
];

#[derive(Clone, Copy)]
pub struct Field {
    pub offset: u64,
    pub flag: u64,
    pub form: Form,
}

pub fn field(operation: Operation, name: &str) -> Option<Field> {
    let rows: &[Row] = match operation {
        Operation::Read | Operation::Write | Operation::InquireLength => TRANSFER,
        Operation::Open => OPEN,
        Operation::Inquire => INQUIRE,
        Operation::Close => &[("status", Some(7), Text)],
        Operation::Wait => &[("id", Some(7), Result(4))],
        Operation::Backspace | Operation::EndFile | Operation::Rewind | Operation::Flush => &[],
    };
    let mut offset = HEADER_FIELDS;
    for &(own, bit, form) in HEADER.iter().chain(rows) {
        if own == name {
            return Some(Field {
                offset,
                flag: bit.map_or(0, |bit| 1 << bit),
                form,
            });
        }
        offset += if matches!(form, Text | LengthFirst) {
            2 * WORD
        } else {
            WORD
        };
    }
    None
}

/// The function that starts a statement. A data transfer also has one with `_done` added.
pub fn function(operation: Operation) -> &'static str {
    match operation {
        Operation::Read => "_gfortran_st_read",
        Operation::Write => "_gfortran_st_write",
        Operation::Open => "_gfortran_st_open",
        Operation::Close => "_gfortran_st_close",
        Operation::Inquire => "_gfortran_st_inquire",
        Operation::InquireLength => "_gfortran_st_iolength",
        Operation::Backspace => "_gfortran_st_backspace",
        Operation::EndFile => "_gfortran_st_endfile",
        Operation::Rewind => "_gfortran_st_rewind",
        Operation::Flush => "_gfortran_st_flush",
        Operation::Wait => "_gfortran_st_wait_async",
    }
}
