//! The items of an input or output list.

use super::block::ParameterBlock;
use super::defined::Callback;
use crate::codegen::array::loops::for_each_position;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::ranges::Range;
use crate::codegen::statements::target::target_place;
use crate::typed::{DefinedTransfer, Expression, Item, LoopControl};
use crate::value::Type;

#[derive(Clone, Copy)]
pub enum Direction {
    Input,
    Output,
    /// INQUIRE with IOLENGTH=, which only adds up what output would take.
    Measure,
}

/// What all items of one statement share.
pub struct List<'l, 'g, 'a> {
    pub generator: &'l Generator<'g, 'a>,
    pub block: &'l ParameterBlock<'a>,
    pub direction: Direction,
    pub defined: &'a [DefinedTransfer],
}

impl<'a> List<'_, '_, 'a> {
    pub fn transfer_items(&self, items: &'a [Item]) {
        let emitter = self.generator.emitter;
        for item in items {
            emitter.scoped(|| match (item, self.direction) {
                (Item::Value(variable), Direction::Input) => {
                    self.transfer(&target_place(self.generator, variable));
                }
                (Item::Value(value), _) => self.output(value),
                (Item::ImpliedDo(control, inner), _) => self.implied_do(control, inner),
            });
        }
    }

    fn implied_do(&self, control: &'a LoopControl, items: &'a [Item]) {
        let generator = self.generator;
        let ir = generator.ir;
        let range = Range::evaluate(generator, control);
        let end = ir.block("list.end");
        range.for_each(generator, |_| {
            // After an end of file, what was read so far may make no sense as a bound:
            // `read (u, *) n, (a(i), i = 1, n)`.
            ir.leave_if(ir.is_not_zero(self.block.outcome(ir)), end, "list.next");
            self.transfer_items(items);
        });
        generator.set_variable(range.variable, range.value_after(ir, range.count));
        ir.fall_into(end);
    }

    /// An array expression needs no temporary, as each element is written when it is computed.
    fn output(&self, value: &'a Expression) {
        let generator = self.generator;
        if value.as_designator().is_some() {
            return self.transfer(&generator.stored(value));
        }
        let array = generator.array(value);
        match array.place() {
            Some(place) => self.transfer(place),
            None => for_each_position(generator, &array.extents, &[], &mut |at| {
                self.transfer(&generator.element_in_memory(&array, at));
            }),
        }
    }

    /// Reads or writes data in memory.
    fn transfer(&self, place: &Place<'a>) {
        let emitter = self.generator.emitter;
        let block = self.block.address();
        if let Some(callback) = Callback::for_place(self.generator, self.defined, place) {
            place.for_each_element(emitter, |element| {
                callback.transfer(&emitter.ir, block, element.address);
            });
        } else if !place.axes.is_empty() && !goes_whole(emitter, place) {
            place.for_each_element(emitter, |element| self.transfer(element));
        } else if let Type::Derived(id) = place.ty {
            for index in 0..emitter.program[id].components.len() {
                let component = Reference::component(emitter, place, id, index);
                self.transfer(&component.data(emitter));
            }
        } else {
            transfer_intrinsic(emitter, block, place, self.direction);
        }
    }
}

/// Reads or writes a scalar of an intrinsic type, or an array that goes whole.
fn transfer_intrinsic<'a>(
    emitter: &Emitter<'a>,
    block: Register<'a>,
    place: &Place<'a>,
    direction: Direction,
) {
    let ir = &emitter.ir;
    let call = |what: &str, arguments: &[Register<'a>]| {
        let suffix = match direction {
            Direction::Input => "",
            Direction::Output | Direction::Measure => "_write",
        };
        let function = format!("_gfortran_transfer_{what}{suffix}");
        ir.call_void(&function, &[&[block], arguments].concat());
    };
    let kind = ir.int(place.ty.kind().unwrap_or(0).into());
    match place.ty {
        // The library would count the characters rather than their bytes.
        Type::Character(4) if matches!(direction, Direction::Measure) => {
            call("character", &[place.address, place.byte_count(emitter)]);
        }
        _ if !place.axes.is_empty() => {
            let length = place.length.unwrap_or(ir.index(0));
            call("array", &[place.descriptor(emitter), kind, length]);
        }
        Type::Integer(_) => call("integer", &[place.address, kind]),
        Type::Real(_) => call("real", &[place.address, kind]),
        Type::Complex(_) => call("complex", &[place.address, kind]),
        Type::Logical(_) => call("logical", &[place.address, kind]),
        Type::Character(4) => {
            let length = place.length.unwrap_or(ir.index(1));
            call("character_wide", &[place.address, length, kind]);
        }
        _ => call("character", &[place.address, place.element_size(emitter)]),
    }
}

/// Whether the library can take an array by its descriptor, with strides that count elements of an intrinsic type.
fn goes_whole<'a>(emitter: &Emitter<'a>, array: &Place<'a>) -> bool {
    array.unit == array.element_size(emitter)
        && !array.has_vector_subscript()
        && !matches!(array.ty, Type::Derived(_))
}
