//! Assignments to a string of deferred length that need fewer copies than the general way makes.
//!
//! ```fortran
//! s = s // a      ! `s` grows, mostly where it is
//! s = a // b      ! the pieces go straight into `s`
//! s = f(x)        ! `s` takes over the memory of an allocatable result
//! ```
//!
//! A string that keeps its length keeps its memory too, since a pointer may point at it.

use crate::codegen::calls::call::function_result;
use crate::codegen::data::descriptor::{Slot, SlotLength};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Access, Register};
use crate::codegen::options::Checks;
use crate::scalarize::reads_target;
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
                (!reads_target(program, value, target)).then_some(Shortcut::Join(value))
            }
            _ => None,
        }
    }

    pub fn assign(self, generator: &Generator<'_, 'a>, slot: &Slot<'a>, target: &'a Expression) {
        let emitter = generator.emitter;
        match self {
            Shortcut::Append(operands) => append(generator, slot, target, &operands),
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

fn append<'a>(
    generator: &Generator<'_, 'a>,
    slot: &Slot<'a>,
    target: &'a Expression,
    operands: &[&'a Expression],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let mut pieces = Vec::new();
    for &operand in operands {
        let own = generator.pieces(operand);
        // Growing may move the string, and with it the `s(1:1)` of `s = s // s(1:1)`.
        if reads_target(generator.program, operand, target) {
            pieces.push(Text::concatenate(emitter, &own));
        } else {
            pieces.extend(own);
        }
    }
    let old = text_of(emitter, slot);
    // Programs append to a string that they have not allocated, and count on its being empty.
    let kept = ir.select(ir.is_zero(old.address), ir.index(0), old.length);
    let added = Text::total_length(ir, &pieces);
    let length = ir.add(kept, added);
    emitter.when(needs_memory(emitter, old, length), "grow", || {
        let address = emitter.reallocate(old.address, old.bytes(ir, length));
        point_to(emitter, slot, old.like(address, length));
    });
    let end = text_of(emitter, slot).address_of(ir, kept, "end");
    old.like(end, added).copy_whole(ir, &pieces);
}

/// No piece lies in the string itself.
fn replace<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, pieces: &[Text<'a>]) {
    let ir = &emitter.ir;
    let old = text_of(emitter, slot);
    let length = Text::total_length(ir, pieces);
    emitter.when(needs_memory(emitter, old, length), "reallocate", || {
        emitter.free(old.address);
        let address = emitter.allocate(old.bytes(ir, length));
        point_to(emitter, slot, old.like(address, length));
    });
    text_of(emitter, slot).copy_whole(ir, pieces);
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
        let length = ir.select(is_missing, ir.index(0), new.length);
        point_to(emitter, slot, new.like(address, length));
        point_to(emitter, result, old);
    };
    let copy = || old.copy_whole(ir, &[new]);
    let differs = needs_memory(emitter, old, new.length);
    emitter.if_else(differs, "exchange", exchange, copy);
}

/// The length of an unallocated string is undefined, which `select` passes over and `or` does not.
fn needs_memory<'a>(emitter: &Emitter<'a>, old: Text<'a>, length: Register<'a>) -> Register<'a> {
    let ir = &emitter.ir;
    let has_other_length = ir.not(ir.equal(old.length, length));
    ir.select(ir.is_zero(old.address), ir.flag(true), has_other_length)
}

fn text_of<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) -> Text<'a> {
    slot.dereference(emitter).load(emitter).text()
}

fn point_to<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, text: Text<'a>) {
    let place = Place::new(emitter, text.address, slot.ty, Some(text.length), &[], "");
    slot.point_to(emitter, &place);
}
