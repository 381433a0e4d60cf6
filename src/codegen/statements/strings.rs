//! Assignments to a string of deferred length that need fewer copies than the general way makes.
//!
//! ```fortran
//! s = s // a      ! `s` grows, mostly where it is
//! s = a // b      ! the pieces go straight into `s`
//! s = f(x)        ! `s` takes over the memory of an allocatable result
//! ```
//!
//! A string that keeps its length keeps its memory too, since a pointer may point at it. Whether a piece lies in
//! `s` itself is tested at run time, which also serves a program that breaks the rules with `call append(s, s)`.

use crate::codegen::calls::call::function_result;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Access, Builder, Register};
use crate::codegen::options::Checks;
use crate::typed::linear::same_value;
use crate::typed::{Call, Expression, ExpressionKind, Length, Program};
use crate::value::Binary;

/// One of the three ways above.
pub enum Shortcut<'a> {
    /// The operands after the variable itself.
    Append(Vec<&'a Expression>),
    Join(&'a Expression),
    TakeResult(&'a Call),
}

impl<'a> Shortcut<'a> {
    pub fn find(
        generator: &Generator<'_, 'a>,
        slot: &Slot<'a>,
        target: &'a Expression,
        value: &'a Expression,
    ) -> Option<Self> {
        let program = generator.program;
        let is_plain_string = slot.ty.is_character()
            && slot.rank == 0
            && matches!(slot.length, SlotLength::Deferred(_))
            && slot.access != Access::Volatile;
        let is_checked = generator.options.checks != Checks::default();
        if !is_plain_string || !generator.ir.optimizing || is_checked {
            return None;
        }
        match &value.kind {
            ExpressionKind::Call(call) if returns_deferred_string(program, value) => {
                Some(Shortcut::TakeResult(call))
            }
            ExpressionKind::Binary(Binary::Concatenate, ..) => {
                let (first, rest) = split_first_operand(value);
                if first.as_designator().is_some() && same_value(first, target) {
                    return Some(Shortcut::Append(rest));
                }
                Some(Shortcut::Join(value))
            }
            _ => None,
        }
    }

    pub fn assign(self, generator: &Generator<'_, 'a>, slot: &Slot<'a>) {
        let emitter = generator.emitter;
        match self {
            Shortcut::Append(operands) => {
                let pieces = operands.into_iter().flat_map(|it| generator.pieces(it));
                append(emitter, slot, pieces.collect());
            }
            Shortcut::Join(value) => replace(emitter, slot, &generator.pieces(value)),
            Shortcut::TakeResult(call) => match function_result(generator, call) {
                Reference::Slot(result) => take_result(emitter, slot, &result),
                Reference::Data(_) => panic!("the result is allocatable"),
            },
        }
    }
}

fn returns_deferred_string(program: &Program, call: &Expression) -> bool {
    let result = call.declaration(program);
    result.is_some_and(|result| result.allocatable && matches!(result.length, Length::Deferred))
}

/// `a`, and then `b` and `c`, of `a // b // c`.
fn split_first_operand(chain: &Expression) -> (&Expression, Vec<&Expression>) {
    let mut first = chain;
    let mut rest = Vec::new();
    while let ExpressionKind::Binary(Binary::Concatenate, left, right) = &first.kind {
        rest.push(&**right);
        first = left;
    }
    rest.reverse();
    (first, rest)
}

fn append<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, mut pieces: Vec<Text<'a>>) {
    let ir = &emitter.ir;
    let old = text_of(emitter, slot);
    let positions: Vec<_> = pieces
        .iter()
        .map(|&piece| position_in(ir, old, piece))
        .collect();
    let added = Text::total_length(ir, &pieces);
    let length = ir.add(old.length, added);
    emitter.when(needs_memory(emitter, old, length), "grow", || {
        let address = emitter.reallocate(old.address, old.bytes(ir, length));
        point_to(emitter, slot, old.like(address, length));
    });
    // Growing may move the string, and with it the `s(1:1)` of `s = s // s(1:1)`.
    let new = text_of(emitter, slot);
    for (piece, position) in pieces.iter_mut().zip(positions) {
        let moved = ir.offset(new.address, position.offset, "moved");
        piece.address = ir.select(position.is_inside, moved, piece.address);
    }
    let end = new.address_of(ir, old.length, "end");
    new.like(end, added).copy_whole(ir, &pieces);
}

fn replace<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, pieces: &[Text<'a>]) {
    let ir = &emitter.ir;
    let old = text_of(emitter, slot);
    let length = Text::total_length(ir, pieces);
    let differs = needs_memory(emitter, old, length);
    let mut is_elsewhere = differs;
    for &piece in pieces {
        is_elsewhere = ir.or(is_elsewhere, position_in(ir, old, piece).is_inside);
    }
    let allocate = || emitter.allocate(old.bytes(ir, length));
    let address = emitter.either(is_elsewhere, "elsewhere", allocate, || old.address);
    let new = old.like(address, length);
    new.copy_whole(ir, pieces);
    emitter.when(is_elsewhere, "settle", || {
        let take_new = || point_to(emitter, slot, new);
        emitter.if_else(differs, "replace", take_new, || old.copy_whole(ir, &[new]));
        emitter.free(ir.select(differs, old.address, new.address));
    });
}

/// Where a piece starts, as seen from a string.
struct Position<'a> {
    /// In bytes.
    offset: Register<'a>,
    is_inside: Register<'a>,
}

fn position_in<'a>(ir: &Builder<'a>, whole: Text<'a>, piece: Text<'a>) -> Position<'a> {
    if ir.is_constant(piece.address) {
        return Position {
            offset: ir.index(0),
            is_inside: ir.flag(false),
        };
    }
    let offset = ir.wrapping_subtract(ir.to_index(piece.address), ir.to_index(whole.address));
    let is_inside = ir.below(offset, whole.bytes(ir, whole.length));
    Position { offset, is_inside }
}

/// The result gets the old memory in exchange, and frees it when the statement ends.
fn take_result<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, result: &Slot<'a>) {
    let ir = &emitter.ir;
    let old = text_of(emitter, slot);
    let new = text_of(emitter, result);
    let exchange = || {
        // A function that forgets to allocate its result gives an empty string.
        let allocate_nothing = || emitter.allocate(ir.index(0));
        let is_missing = ir.is_zero(new.address);
        let address = emitter.either(is_missing, "missing", allocate_nothing, || new.address);
        point_to(emitter, slot, new.like(address, new.length));
        point_to(emitter, result, old);
    };
    let copy = || old.copy_whole(ir, &[new]);
    let differs = needs_memory(emitter, old, new.length);
    emitter.if_else(differs, "exchange", exchange, copy);
}

fn needs_memory<'a>(emitter: &Emitter<'a>, old: Text<'a>, length: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let has_other_length = ir.not(ir.equal(old.length, length));
    ir.or(ir.is_zero(old.address), has_other_length)
}

/// An unallocated string is empty, whatever length it had last. Programs append to one, and count on that.
fn text_of<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let text = slot.dereference(emitter).load(emitter).text();
    let length = ir.select(ir.is_zero(text.address), ir.index(0), text.length);
    text.like(text.address, length)
}

fn point_to<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, text: Text<'a>) {
    let place = Place::new(emitter, text.address, slot.ty, Some(text.length), &[], "");
    slot.point_to(emitter, &place);
}
