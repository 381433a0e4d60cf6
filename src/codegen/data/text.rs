//! CHARACTER values: assignment, concatenation, comparison and trimming.

use super::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::value::{Relation, Type};

/// Eight blanks, for scanning a word at a time.
const BLANKS: i64 = 0x2020_2020_2020_2020;

/// Characters that someone else owns: a variable, a constant or a temporary of the current scope.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub address: Register<'a>,
    pub length: Register<'a>,
}

impl<'a> Text<'a> {
    pub fn new(address: Register<'a>, length: Register<'a>) -> Self {
        Self { address, length }
    }

    /// No characters at a null address, which libgfortran takes for an absent argument.
    pub fn absent(ir: &Builder<'a>) -> Self {
        Self::new(ir.null(), ir.index(0))
    }

    pub fn literal(emitter: &Emitter<'a>, text: &[u8]) -> Self {
        Self::new(emitter.string(text), emitter.ir.size(text.len() as u64))
    }

    /// Uninitialized characters that last until the current scope ends.
    pub fn temporary(emitter: &Emitter<'a>, length: Register<'a>) -> Self {
        let place = Place::temporary(emitter, Type::CHARACTER, Some(length), &[]);
        Self::new(place.address, length)
    }

    pub fn total_length(ir: &Builder<'a>, pieces: &[Self]) -> Register<'a> {
        let add = |total, piece: &Self| ir.add(total, piece.length);
        pieces.iter().fold(ir.index(0), add)
    }

    pub fn concatenate(emitter: &Emitter<'a>, pieces: &[Self]) -> Self {
        let result = Self::temporary(emitter, Self::total_length(&emitter.ir, pieces));
        result.copy_whole(&emitter.ir, pieces);
        result
    }

    /// Padded or truncated to another length.
    pub fn resized(self, emitter: &Emitter<'a>, length: Register<'a>) -> Self {
        let ir = &emitter.ir;
        let lengths = ir.known(length).zip(ir.known(self.length));
        if self.length == length || lengths.is_some_and(|(new, old)| new <= old) {
            return Self { length, ..self };
        }
        let result = Self::temporary(emitter, length);
        result.assign(emitter, &[self]);
        result
    }

    /// Writes the pieces here one after another, truncated or padded with blanks. Only the first piece may
    /// overlap this text, as in `s = s(2:) // '!'`.
    pub fn assign(self, emitter: &Emitter<'a>, pieces: &[Self]) {
        let ir = &emitter.ir;
        if let [only] = pieces
            && only.length == self.length
        {
            return ir.copy(self.address, only.address, only.length);
        }
        let total = Self::total_length(ir, pieces);
        // Two versions, so that in the usual one a piece of constant length becomes a plain move.
        let padded = || {
            self.copy_whole(ir, pieces);
            let padding = ir.offset(self.address, total, "padding");
            ir.fill(padding, b' ', ir.subtract(self.length, total));
        };
        let fits = ir.compare(Relation::LessOrEqual, total, self.length);
        emitter.if_else(fits, "fits", padded, || self.copy_truncated(ir, pieces));
    }

    fn copy_whole(self, ir: &Builder<'a>, pieces: &[Self]) {
        let mut next = self.address;
        for piece in pieces {
            ir.copy(next, piece.address, piece.length);
            next = ir.offset(next, piece.length, "rest");
        }
    }

    /// For pieces that are together longer than this text.
    fn copy_truncated(self, ir: &Builder<'a>, pieces: &[Self]) {
        if let [only] = pieces {
            return ir.copy(self.address, only.address, self.length);
        }
        let mut next = self.address;
        let mut room = self.length;
        for piece in pieces {
            let count = ir.minimum(piece.length, room);
            ir.copy(next, piece.address, count);
            next = ir.offset(next, count, "rest");
            room = ir.subtract(room, count);
        }
    }

    /// The character at a position counted from zero, as a byte.
    pub fn character(self, ir: &Builder<'a>, position: Register<'a>) -> Register<'a> {
        let address = ir.element(ir.byte_type(), self.address, position, "");
        ir.load(ir.byte_type(), address, "character")
    }

    /// The code of a character, from 0 to 255, as a C `int`.
    fn code(self, ir: &Builder<'a>, position: Register<'a>) -> Register<'a> {
        ir.convert_unsigned(self.character(ir, position), ir.int_type())
    }

    /// LEN_TRIM.
    pub fn trimmed_length(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let arguments = [self.address, self.length];
        emitter.helper_function(
            "len_trim",
            ir.index_type(),
            arguments,
            |[address, length]| Self::new(address, length).find_last_nonblank(ir),
        )
    }

    /// The body of the helper for LEN_TRIM. It skips blanks eight at a time while there are that many
    /// characters, and then one at a time.
    fn find_last_nonblank(self, ir: &Builder<'a>) -> Register<'a> {
        let end = ir.spill(self.length, "end");
        let by_words = ir.block("words");
        let by_bytes = ir.block("bytes");
        let done = ir.block("done");

        ir.fall_into(by_words);
        let length = ir.load(ir.index_type(), end, "length");
        ir.leave_if(ir.less(length, ir.index(8)), by_bytes, "word");
        // Through a copy, since the characters need not be aligned as a word is.
        let word = ir.alloca(ir.index_type(), "word");
        let start = ir.plus(length, -8);
        ir.copy(word, ir.offset(self.address, start, ""), ir.index(8));
        let nonblanks = ir.xor(ir.load(ir.index_type(), word, "word"), ir.index(BLANKS));
        ir.store(end, start);
        ir.leave_if(ir.is_zero(nonblanks), by_words, "found");
        // The last character is the most significant byte.
        let zero_bits = ir.intrinsic("llvm.ctlz", &[nonblanks, ir.flag(true)]);
        let blanks = ir.divide(zero_bits, ir.index(8));
        ir.finish(Some(ir.subtract(length, blanks)));

        ir.enter(by_bytes);
        let length = ir.load(ir.index_type(), end, "length");
        ir.leave_if(ir.is_zero(length), done, "byte");
        let last = self.character(ir, ir.plus(length, -1));
        ir.store(end, ir.plus(length, -1));
        ir.branch(ir.equal(last, ir.like(last, b' '.into())), by_bytes, done);

        ir.enter(done);
        length
    }

    /// Compares by unsigned bytes, as if the shorter were padded with blanks: `'a' == 'a  '`.
    pub fn compare(self, emitter: &Emitter<'a>, relation: Relation, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let order = if self.length != other.length {
            let arguments = [self.address, self.length, other.address, other.length];
            emitter.helper_function("compare", ir.int_type(), arguments, |parameters| {
                let left = Self::new(parameters[0], parameters[1]);
                let right = Self::new(parameters[2], parameters[3]);
                left.order_with_padding(emitter, right)
            })
        } else if ir.known(self.length) == Some(1) {
            self.order_of_first(ir, other)
        } else {
            self.order_of_prefix(ir, other, self.length)
        };
        ir.compare(relation, order, ir.int(0))
    }

    /// An order is negative, zero or positive, as that of `memcmp`.
    fn order_of_first(self, ir: &Builder<'a>, other: Self) -> Register<'a> {
        ir.subtract(self.code(ir, ir.index(0)), other.code(ir, ir.index(0)))
    }

    fn order_of_prefix(self, ir: &Builder<'a>, other: Self, count: Register<'a>) -> Register<'a> {
        ir.call(
            "memcmp",
            ir.int_type(),
            &[self.address, other.address, count],
        )
    }

    /// The body of the helper for strings whose lengths may differ.
    fn order_with_padding(self, emitter: &Emitter<'a>, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let return_unless_zero = |order| {
            emitter.when(ir.is_not_zero(order), "differs", || ir.finish(Some(order)));
        };
        let common = ir.minimum(self.length, other.length);
        // Most strings differ at once, which saves the call.
        emitter.when(ir.is_not_zero(common), "first", || {
            return_unless_zero(self.order_of_first(ir, other));
        });
        return_unless_zero(self.order_of_prefix(ir, other, common));
        for (text, sign) in [(self, 1), (other, -1)] {
            emitter.for_range(common, text.length, "rest", |position| {
                let beyond_blank = ir.plus(text.code(ir, position), -i32::from(b' '));
                return_unless_zero(ir.multiply(beyond_blank, ir.int(sign)));
            });
        }
        ir.int(0)
    }
}
