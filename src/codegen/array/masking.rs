//! Computes only the elements that a WHERE has chosen.

use super::loops::for_each_position;
use super::position::Position;
use super::strides::place_of_element;
use super::{Array, Node};
use crate::codegen::data::lifetime::{destroy_at_end_of_scope, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};
use crate::value::Type;

/// What a WHERE construct has decided about an element so far. It takes one byte.
#[derive(Clone, Copy)]
pub enum ElementState {
    /// An earlier mask chose it, or an enclosing WHERE did not.
    Finished = 0,
    /// The statements that are running now assign it.
    Active = 1,
    /// No mask so far has chosen it.
    Pending = 2,
}

/// The state of each element, in array element order.
#[derive(Clone, Copy)]
pub struct States<'a> {
    pub address: Register<'a>,
    pub count: Register<'a>,
}

/// The elements that are in one state.
#[derive(Clone, Copy)]
pub struct Mask<'a> {
    pub states: States<'a>,
    pub wanted: ElementState,
}

impl<'a> States<'a> {
    pub fn those(self, wanted: ElementState) -> Mask<'a> {
        Mask {
            states: self,
            wanted,
        }
    }
}

pub fn state_code<'a>(ir: &Builder<'a>, state: ElementState) -> Register<'a> {
    ir.integer(ir.byte_type(), state as i128)
}

/// Where the state of the element at `at` is, in an array with these extents.
pub fn state_place<'a>(
    emitter: &Emitter<'a>,
    states: States<'a>,
    extents: &[Register<'a>],
    at: &[Position<'a>],
) -> Place<'a> {
    let byte = Type::Integer(1);
    let all = Place::new(emitter, states.address, byte, None, extents, "state");
    place_of_element(emitter, &all, at)
}

/// Without a mask, every element is chosen.
pub fn is_chosen<'a>(
    emitter: &Emitter<'a>,
    mask: Option<Mask<'a>>,
    extents: &[Register<'a>],
    at: &[Position<'a>],
) -> Register<'a> {
    let ir = &emitter.ir;
    let Some(mask) = mask else {
        return ir.flag(true);
    };
    let state = state_place(emitter, mask.states, extents, at);
    let state = state.load(emitter).simple();
    ir.equal(state, state_code(ir, mask.wanted))
}

/// A temporary with the elements of `value` that the mask chooses. No other is computed, since
/// that might trap, or call an impure function.
pub fn copy_chosen<'a>(
    generator: &Generator<'_, 'a>,
    value: &Array<'a>,
    mask: Option<Mask<'a>>,
    extents: &[Register<'a>],
) -> Place<'a> {
    let emitter = generator.emitter;
    let is_evaluated = value.extents.is_empty() && !matches!(value.node, Node::Elemental(..));
    if mask.is_none() || is_evaluated {
        return generator.materialize(value);
    }
    let copy = Place::temporary(emitter, value.ty, value.length, extents);
    if generator.program.owns_memory(copy.ty) {
        // The elements that are left out must have nothing to free.
        generator.ir.fill(copy.address, 0, copy.byte_count(emitter));
        destroy_at_end_of_scope(emitter, &copy);
    }
    for_each_position(generator, extents, &[value], &mut |at| {
        let is_chosen = is_chosen(emitter, mask, extents, at);
        emitter.when(is_chosen, "active", || {
            let element = generator.element(value, at);
            let room = place_of_element(emitter, &copy, at);
            initialize(emitter, &room, element);
        });
    });
    copy
}
