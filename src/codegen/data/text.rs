//! CHARACTER values: assignment, concatenation, comparison and trimming.

use super::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, IrType, Register};
use crate::value::{BLANK, Kind, Relation, Type, UNREPRESENTABLE};
use inkwell::basic_block::BasicBlock;

/// Eight blanks, for scanning a word at a time.
const BLANKS: i64 = 0x2020_2020_2020_2020;

/// In characters.
const LONGEST_TO_UNROLL: i64 = 64;

/// Characters that someone else owns: a variable, a constant or a temporary of the current scope.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub address: Register<'a>,
    /// In characters, not bytes.
    pub length: Register<'a>,
    /// Also the bytes in one character. Where two texts meet, they have the same.
    pub kind: Kind,
}

impl<'a> Text<'a> {
    /// Characters of the default kind.
    pub fn new(address: Register<'a>, length: Register<'a>) -> Self {
        Self::of_kind(1, address, length)
    }

    pub fn of_kind(kind: Kind, address: Register<'a>, length: Register<'a>) -> Self {
        Self {
            address,
            length,
            kind,
        }
    }

    /// Other characters of the same kind.
    pub fn like(self, address: Register<'a>, length: Register<'a>) -> Self {
        Self::of_kind(self.kind, address, length)
    }

    /// No characters at a null address, which libgfortran takes for an absent argument.
    pub fn absent(ir: &Builder<'a>) -> Self {
        Self::new(ir.null(), ir.index(0))
    }

    pub fn literal(emitter: &Emitter<'a>, text: &[u8]) -> Self {
        Self::new(emitter.string(text), emitter.ir.size(text.len() as u64))
    }

    /// Uninitialized characters that last until the current scope ends.
    pub fn temporary(emitter: &Emitter<'a>, kind: Kind, length: Register<'a>) -> Self {
        let place = Place::temporary(emitter, Type::Character(kind), Some(length), &[]);
        Self::of_kind(kind, place.address, length)
    }

    /// The bytes that `count` characters take.
    pub fn bytes(self, ir: &Builder<'a>, count: Register<'a>) -> Register<'a> {
        match self.kind {
            1 => count,
            kind => ir.multiply(count, ir.size(kind.into())),
        }
    }

    /// The address of the character at a position counted from zero.
    pub fn address_of(self, ir: &Builder<'a>, position: Register<'a>, name: &str) -> Register<'a> {
        ir.offset(self.address, self.bytes(ir, position), name)
    }

    /// The name of a helper function, which has a version for each kind.
    pub fn helper_name(self, name: &str) -> String {
        match self.kind {
            1 => name.to_owned(),
            kind => format!("{name}.kind{kind}"),
        }
    }

    pub fn character_type(self, ir: &Builder<'a>) -> IrType<'a> {
        ir.intrinsic_type(Type::Character(self.kind))
    }

    /// Stores the character with this code in every position.
    pub fn fill(self, emitter: &Emitter<'a>, code: u8) {
        let ir = &emitter.ir;
        if self.kind == 1 {
            return ir.fill(self.address, code, self.length);
        }
        let character = ir.integer(self.character_type(ir), code.into());
        emitter.repeat(self.length, "fill", |position| {
            ir.store(self.address_of(ir, position, ""), character);
        });
    }

    /// A copy in another kind. A code that does not fit becomes a question mark.
    pub fn converted(self, emitter: &Emitter<'a>, kind: Kind) -> Self {
        if kind == self.kind {
            return self;
        }
        let ir = &emitter.ir;
        let result = Self::temporary(emitter, kind, self.length);
        emitter.repeat(self.length, "convert", |position| {
            let mut code = self.code(ir, position);
            if kind == 1 {
                let is_too_large = ir.less(code, ir.int(0));
                let is_too_large = ir.or(is_too_large, ir.less(ir.int(u8::MAX.into()), code));
                code = ir.select(is_too_large, ir.int(UNREPRESENTABLE.into()), code);
            }
            let character = ir.convert(code, result.character_type(ir));
            ir.store(result.address_of(ir, position, ""), character);
        });
        result
    }

    pub fn total_length(ir: &Builder<'a>, pieces: &[Self]) -> Register<'a> {
        let add = |total, piece: &Self| ir.add(total, piece.length);
        pieces.iter().fold(ir.index(0), add)
    }

    pub fn concatenate(emitter: &Emitter<'a>, pieces: &[Self]) -> Self {
        let result = Self::temporary(
            emitter,
            pieces[0].kind,
            Self::total_length(&emitter.ir, pieces),
        );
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
        let result = Self::temporary(emitter, self.kind, length);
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
            return ir.copy(self.address, only.address, self.bytes(ir, only.length));
        }
        let total = Self::total_length(ir, pieces);
        // Two versions, so that in the usual one a piece of constant length becomes a plain move.
        let padded = || {
            self.copy_whole(ir, pieces);
            let start = self.address_of(ir, total, "padding");
            let padding = self.like(start, ir.subtract(self.length, total));
            padding.fill(emitter, b' ');
        };
        let fits = ir.compare(Relation::LessOrEqual, total, self.length);
        emitter.if_else(fits, "fits", padded, || self.copy_truncated(ir, pieces));
    }

    /// For pieces that together fit in this text.
    pub fn copy_whole(self, ir: &Builder<'a>, pieces: &[Self]) {
        let mut next = self.address;
        for piece in pieces {
            let bytes = self.bytes(ir, piece.length);
            ir.copy(next, piece.address, bytes);
            next = ir.offset(next, bytes, "rest");
        }
    }

    /// For pieces that are together longer than this text.
    fn copy_truncated(self, ir: &Builder<'a>, pieces: &[Self]) {
        if let [only] = pieces {
            return ir.copy(self.address, only.address, self.bytes(ir, self.length));
        }
        let mut next = self.address;
        let mut room = self.length;
        for piece in pieces {
            let count = ir.minimum(piece.length, room);
            let bytes = self.bytes(ir, count);
            ir.copy(next, piece.address, bytes);
            next = ir.offset(next, bytes, "rest");
            room = ir.subtract(room, count);
        }
    }

    /// The character at a position counted from zero, as an integer of its size.
    pub fn character(self, ir: &Builder<'a>, position: Register<'a>) -> Register<'a> {
        let ty = self.character_type(ir);
        let address = ir.element(ty, self.address, position, "");
        ir.load(ty, address, "character")
    }

    /// The code of a character as a C `int`. One of kind 1 is from 0 to 255.
    pub fn code(self, ir: &Builder<'a>, position: Register<'a>) -> Register<'a> {
        ir.convert_unsigned(self.character(ir, position), ir.int_type())
    }

    /// LEN_TRIM.
    pub fn trimmed_length(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let arguments = [self.address, self.length];
        let length = emitter.helper_function(
            &self.helper_name("len_trim"),
            ir.index_type(),
            arguments,
            |[address, length]| self.like(address, length).find_last_nonblank(ir),
        );
        // Two more loops for each TRIM take long to compile, and gain little unless they can be unrolled.
        let is_short = matches!(ir.known(self.length), Some(..=LONGEST_TO_UNROLL));
        if matches!(emitter.options.optimization, 1 | 2) && !is_short {
            ir.forbid_inlining(length);
        }
        length
    }

    /// The body of the helper for LEN_TRIM. In kind 1 it skips blanks eight at a time while there
    /// are that many characters. The rest it takes one at a time.
    fn find_last_nonblank(self, ir: &Builder<'a>) -> Register<'a> {
        let end = ir.spill(self.length, "end");
        let by_bytes = ir.block("bytes");
        let done = ir.block("done");
        if self.kind == 1 {
            self.skip_blank_words(ir, end, by_bytes);
        }
        ir.fall_into(by_bytes);
        let length = ir.load(ir.index_type(), end, "length");
        ir.leave_if(ir.is_zero(length), done, "byte");
        let last = self.character(ir, ir.plus(length, -1));
        ir.store(end, ir.plus(length, -1));
        ir.branch(ir.equal(last, ir.like(last, b' '.into())), by_bytes, done);

        ir.enter(done);
        length
    }

    /// Lowers the length at `end` past whole words of blanks. Returns from the helper at a word with
    /// any other character, and goes on to `by_bytes` when less than a word is left.
    fn skip_blank_words(self, ir: &Builder<'a>, end: Register<'a>, by_bytes: BasicBlock<'a>) {
        let by_words = ir.block("words");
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
    }

    /// Compares by unsigned codes, as if the shorter were padded with blanks: `'a' == 'a  '`.
    pub fn compare(self, emitter: &Emitter<'a>, relation: Relation, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let arguments = [self.address, self.length, other.address, other.length];
        let order = if self.kind != 1 {
            let name = self.helper_name("compare");
            emitter.helper_function(&name, ir.int_type(), arguments, |parameters| {
                let left = self.like(parameters[0], parameters[1]);
                let right = self.like(parameters[2], parameters[3]);
                left.order_by_characters(emitter, right)
            })
        } else if self.length != other.length {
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

    /// The body of the helper for kind 4, whose little-endian bytes `memcmp` would misorder.
    fn order_by_characters(self, emitter: &Emitter<'a>, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let unsigned = |text: Self, position| {
            ir.convert_unsigned(text.character(ir, position), ir.index_type())
        };
        let return_unless_equal = |left, right| {
            emitter.when(ir.not(ir.equal(left, right)), "differs", || {
                ir.finish(Some(ir.select(ir.less(left, right), ir.int(-1), ir.int(1))));
            });
        };
        let common = ir.minimum(self.length, other.length);
        let blank = ir.index(BLANK.into());
        emitter.repeat(common, "common", |position| {
            return_unless_equal(unsigned(self, position), unsigned(other, position));
        });
        emitter.for_range(common, self.length, "rest", |position| {
            return_unless_equal(unsigned(self, position), blank);
        });
        emitter.for_range(common, other.length, "rest", |position| {
            return_unless_equal(blank, unsigned(other, position));
        });
        ir.int(0)
    }
}
