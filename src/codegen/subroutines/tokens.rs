//! SPLIT and TOKENIZE, which cut a string at each character that is in a set.
//!
//! A string with n delimiters has n + 1 tokens, and any of them may be empty: `'a,,'` has three.

use super::arguments::Given;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::place::Place;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::elemental::characters::{Sought, find_character};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::assign_converted;
use crate::typed::Expression;
use crate::value::Type;

const INDEX: Type = Type::Integer(8);

/// The arguments STRING and SET, evaluated.
#[derive(Clone, Copy)]
pub struct Delimited<'a> {
    string: Text<'a>,
    set: Text<'a>,
}

/// One token. All its numbers count from zero.
struct Token<'a> {
    number: Register<'a>,
    start: Register<'a>,
    /// Where its delimiter is, or else the length of the string.
    end: Register<'a>,
}

/// What a first walk along the string finds.
struct Survey<'a> {
    count: Register<'a>,
    longest: Register<'a>,
}

impl<'a> Delimited<'a> {
    pub fn of(generator: &Generator<'_, 'a>, string: &'a Expression, set: &'a Expression) -> Self {
        Self {
            string: generator.scalar(string).text(),
            set: generator.scalar(set).text(),
        }
    }

    /// The characters from `start` up to but not including `end`.
    fn part(self, emitter: &Emitter<'a>, start: Register<'a>, end: Register<'a>) -> Text<'a> {
        let ir = &emitter.ir;
        let address = self.string.address_of(ir, start, "part");
        self.string.like(address, ir.subtract(end, start))
    }

    fn scan(self, emitter: &Emitter<'a>, part: Text<'a>, back: Register<'a>) -> Register<'a> {
        find_character(emitter, part, self.set, Sought::InSet, back)
    }

    /// The position of the first delimiter after `position`, or else one more than the length.
    fn delimiter_after(self, emitter: &Emitter<'a>, position: Register<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let rest = self.part(emitter, position, self.string.length);
        let found = self.scan(emitter, rest, ir.flag(false));
        let beyond = ir.plus(self.string.length, 1);
        ir.select(ir.is_zero(found), beyond, ir.add(position, found))
    }

    /// The position of the last delimiter before `position`, or else zero.
    fn delimiter_before(self, emitter: &Emitter<'a>, position: Register<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let before = self.part(emitter, ir.index(0), ir.plus(position, -1));
        self.scan(emitter, before, ir.flag(true))
    }

    fn survey(self, emitter: &Emitter<'a>) -> Survey<'a> {
        let ir = &emitter.ir;
        let read = |address, name| ir.load(ir.index_type(), address, name);
        let count = ir.spill(ir.index(0), "token.count");
        let longest = ir.spill(ir.index(0), "token.longest");
        let next = ir.spill(ir.index(0), "token.next");
        let again = ir.block("survey");
        ir.fall_into(again);
        let start = read(next, "start");
        let delimiter = self.delimiter_after(emitter, start);
        let length = ir.subtract(ir.plus(delimiter, -1), start);
        ir.store(longest, ir.maximum(read(longest, "longest"), length));
        ir.store(count, ir.plus(read(count, "count"), 1));
        ir.store(next, delimiter);
        let is_last = ir.less(self.string.length, delimiter);
        ir.leave_if(ir.not(is_last), again, "survey.done");
        Survey {
            count: read(count, "count"),
            longest: read(longest, "longest"),
        }
    }

    /// Runs `body` for each of the first `count` tokens.
    fn for_each_token(
        self,
        emitter: &Emitter<'a>,
        count: Register<'a>,
        body: impl FnOnce(Token<'a>),
    ) {
        let ir = &emitter.ir;
        let next = ir.spill(ir.index(0), "token.next");
        emitter.repeat(count, "token", |number| {
            let start = ir.load(ir.index_type(), next, "start");
            let delimiter = self.delimiter_after(emitter, start);
            ir.store(next, delimiter);
            let end = ir.plus(delimiter, -1);
            body(Token { number, start, end });
        });
    }
}

/// SPLIT moves POS to the next delimiter, or with BACK to the one before.
pub fn split<'a>(
    generator: &Generator<'_, 'a>,
    delimited: Delimited<'a>,
    position: &'a Expression,
    back: Given<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let back = generator.scalar_or(back, ir.flag(false));
    let place = generator.variable_place(position);
    let given = place.load(emitter).simple();
    let old = ir.clamp_to_index(given);

    // Always checked, since the search would otherwise read outside the string.
    let least = ir.select(back, ir.index(1), ir.index(0));
    let greatest = ir.add(delimited.string.length, least);
    let is_outside = ir.or(ir.less(old, least), ir.less(greatest, old));
    let message = "the POS argument of SPLIT is {}, but must be from {} to {}";
    emitter.fail_if(is_outside, message, &[given, least, greatest]);

    let before = || delimited.delimiter_before(emitter, old);
    let after = || delimited.delimiter_after(emitter, old);
    let new = emitter.either(back, "back", before, after);
    assign_converted(emitter, &place, Value::Simple(new), INDEX);
}

/// TOKENIZE (STRING, SET, TOKENS [, SEPARATOR]).
pub fn tokenize<'a>(
    generator: &Generator<'_, 'a>,
    delimited: Delimited<'a>,
    tokens: &'a Expression,
    separators: Given<'a>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let Survey { count, longest } = delimited.survey(emitter);
    let store = |array: &Place<'a>, number, text| {
        let element = array.element(emitter, &[number]);
        element.load(emitter).text().assign(emitter, &[text]);
    };
    // An unallocated SEPARATOR is present: only an absent dummy is not.
    if let Some(separators) = separators {
        let is_present = generator.presence(separators).unwrap_or(ir.flag(true));
        emitter.when(is_present, "separators", || {
            let count = ir.plus(count, -1);
            replace(generator, separators, Some(ir.index(1)), count, |array| {
                delimited.for_each_token(emitter, count, |token| {
                    let delimiter = delimited.part(emitter, token.end, ir.plus(token.end, 1));
                    store(array, token.number, delimiter);
                });
            });
        });
    }
    replace(generator, tokens, Some(longest), count, |array| {
        delimited.for_each_token(emitter, count, |token| {
            let text = delimited.part(emitter, token.start, token.end);
            store(array, token.number, text);
        });
    });
}

/// TOKENIZE (STRING, SET, FIRST, LAST). An empty token ends just before it starts.
pub fn locate_tokens<'a>(
    generator: &Generator<'_, 'a>,
    delimited: Delimited<'a>,
    first: &'a Expression,
    last: &'a Expression,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let count = delimited.survey(emitter).count;
    let store = |array: &Place<'a>, number, position| {
        let element = array.element(emitter, &[number]);
        assign_converted(emitter, &element, Value::Simple(position), INDEX);
    };
    replace(generator, first, None, count, |first| {
        replace(generator, last, None, count, |last| {
            delimited.for_each_token(emitter, count, |token| {
                store(first, token.number, ir.plus(token.start, 1));
                store(last, token.number, token.end);
            });
        });
    });
}

/// Gives an allocatable vector `count` new elements, which `fill` defines. The old ones are freed last, since the
/// string may be one of them.
fn replace<'a>(
    generator: &Generator<'_, 'a>,
    vector: &'a Expression,
    length: Option<Register<'a>>,
    count: Register<'a>,
    fill: impl FnOnce(&Place<'a>),
) {
    let emitter = generator.emitter;
    let Some(slot) = generator.slot(vector) else {
        return emitter.unsupported(vector.span, "TOKENIZE of this argument");
    };
    let Slot { ty, name, .. } = slot;
    let address = emitter.allocate(emitter.allocation_size(ty, length, &[count]));
    let new = Place::new(emitter, address, ty, length, &[count], &name);
    fill(&new);
    emitter.free(slot.data_address(generator.ir));
    slot.point_to(emitter, &new);
}
