//! From a designator such as `a(i, 2:n)%name(1:3)` to its place in memory.

use super::subscripts::{Size, subscripted, substring};
use crate::codegen::calls::call::function_result;
use crate::codegen::checks::check_has_data;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::typed::{Designator, Expression, ExpressionKind, Part};
use crate::value::Type;

impl<'a> Generator<'_, 'a> {
    /// The data that a designator names.
    pub fn place(&self, designator: &'a Designator) -> Place<'a> {
        data_of(self, designator, follow(self, designator))
    }

    /// The data of a designator whose value is about to be read, which a pointer or allocatable must have.
    pub fn place_to_read(&self, designator: &'a Designator) -> Place<'a> {
        let reference = follow(self, designator);
        // An absent dummy has no data, and a length may be asked for without any.
        if let Reference::Slot(slot) = &reference
            && !self.program[designator.variable].optional
            && !slot.ty.is_character()
        {
            check_has_data(self.emitter, slot);
        }
        data_of(self, designator, reference)
    }

    /// The place of an expression that semantic analysis has checked to be a variable. That may be a
    /// reference to a function that returns a pointer.
    pub fn variable_place(&self, expression: &'a Expression) -> Place<'a> {
        let _origin = self.attribute_to(expression);
        match self.slot(expression) {
            Some(slot) => slot.dereference(self.emitter),
            None => self.stored(expression),
        }
    }

    /// The pointer or allocatable that an expression names, or the pointer that a function returns.
    pub fn slot(&self, expression: &'a Expression) -> Option<Slot<'a>> {
        let _origin = self.attribute_to(expression);
        let program = self.program;
        let reference = match &expression.kind {
            ExpressionKind::Designator(designator) if designator.whole(program)?.is_indirect() => {
                follow(self, designator)
            }
            ExpressionKind::Call(call) if call.returns_pointer(program) => {
                function_result(self, call)
            }
            _ => return None,
        };
        match reference {
            Reference::Slot(slot) => Some(slot),
            Reference::Data(_) => None,
        }
    }
}

fn data_of<'a>(
    generator: &Generator<'_, 'a>,
    designator: &Designator,
    reference: Reference<'a>,
) -> Place<'a> {
    let mut place = reference.data(generator.emitter);
    place.alias_scope = generator
        .independence
        .and_then(|independence| independence.scope_of(generator.program, designator));
    place
}

/// Applies the parts of a designator to its variable, from left to right.
fn follow<'a>(generator: &Generator<'_, 'a>, designator: &'a Designator) -> Reference<'a> {
    let emitter = generator.emitter;
    let mut current = generator.binding(designator.variable).reference;
    let mut size = Size::of(&generator.program[designator.variable].declared);
    // At most one part has a rank, as `a(2:n)` has in `a(2:n)%b(3)%c`. The parts after it are applied to its
    // first element, and the result takes over its dimensions.
    let mut array: Option<Place> = None;
    for (position, part) in designator.parts.iter().enumerate() {
        if let Reference::Slot(slot) = &mut current {
            let before = &designator.parts[..position];
            slot.contiguous |= generator
                .bindings
                .is_contiguous(designator.variable, before);
            check_has_data(emitter, slot);
        }
        let mut place = current.data(emitter);
        if !place.axes.is_empty() && !matches!(part, Part::Subscripts(_)) {
            let first_element = place.at(place.address);
            array = Some(std::mem::replace(&mut place, first_element));
        }
        current = match part {
            Part::Subscripts(subscripts) => {
                Reference::Data(subscripted(generator, &place, subscripts, size))
            }
            Part::Component(ty, index) => Reference::component(emitter, &place, *ty, *index),
            Part::Substring { start, end } => Reference::Data(substring(
                generator,
                &place,
                start.as_deref(),
                end.as_deref(),
            )),
            Part::Real => Reference::Data(complex_part(emitter, &place, 0)),
            Part::Imaginary => Reference::Data(complex_part(emitter, &place, 1)),
        };
        size = Size::Known;
    }
    let Some(mut array) = array else {
        return current;
    };
    array.reset_lower_bounds(generator.ir);
    Reference::Data(Place {
        axes: array.axes,
        unit: array.unit,
        contiguous: false,
        ..current.data(emitter)
    })
}

/// `z%re` at position 0, or `z%im` at position 1.
fn complex_part<'a>(emitter: &Emitter<'a>, whole: &Place<'a>, position: u64) -> Place<'a> {
    let ty = Type::Real(whole.ty.kind().expect("a COMPLEX has a kind"));
    let offset = position * emitter.program.size_of(ty);
    Place {
        ty,
        unit: emitter.element_size(ty, None),
        ..whole.at(emitter.ir.field(whole.address, offset, "part"))
    }
}
