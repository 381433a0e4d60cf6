//! Structure constructors.

use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::own;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::objects::assignment::assignment_may_call;
use crate::codegen::statements::objects::allocate_copy;
use crate::codegen::statements::pointers::point_at;
use crate::codegen::statements::reallocation::assign_allocatable;
use crate::typed::{Component, Expression, ExpressionKind};
use crate::value::{Scalar, Type};

/// `values` has one for each component.
pub fn structure_constructor<'a>(
    generator: &Generator<'_, 'a>,
    ty: Type,
    values: &'a [Expression],
) -> Value<'a> {
    let emitter = generator.emitter;
    let Type::Derived(id) = ty else {
        panic!("a structure constructor has a derived type")
    };
    let place = Place::temporary(emitter, ty, None, &[]);
    // Zeros are what NULL() gives, so such components need no more.
    let is_indirect = |component: &Component| component.declared.is_indirect();
    if generator.program.has_component(ty, &is_indirect) {
        generator
            .ir
            .fill(place.address, 0, place.byte_count(emitter));
    }
    for (index, value) in values.iter().enumerate() {
        if is_null(value) {
            continue;
        }
        emitter.scoped(|| match Reference::component(emitter, &place, id, index) {
            Reference::Slot(slot) if slot.allocatable => {
                allocate_component(generator, &slot, value)
            }
            Reference::Slot(slot) => point_at(generator, &slot, value, &[]),
            Reference::Data(component) => {
                generator.initialize_array(&component, &generator.array(value))
            }
        });
    }
    own(emitter, place).load(emitter)
}

fn is_null(value: &Expression) -> bool {
    let constant = value.value().and_then(|constant| constant.uniform());
    matches!(value.kind, ExpressionKind::Null) || constant == Some(Scalar::Null)
}

/// In `t(a)`, an allocatable `a` that is unallocated leaves the component unallocated.
fn allocate_component<'a>(
    generator: &Generator<'_, 'a>,
    component: &Slot<'a>,
    value: &'a Expression,
) {
    let ir = generator.ir;
    let declared = value
        .as_designator()
        .and_then(|designator| designator.whole(generator.program));
    let has_value = if declared.is_some_and(|declared| declared.allocatable)
        && let Some(source) = generator.slot(value)
    {
        source.has_data(ir)
    } else {
        ir.flag(true)
    };
    generator.emitter.when(has_value, "allocated", || {
        if assignment_may_call(generator.program, component.ty) {
            allocate_copy(generator, component, value);
        } else {
            assign_allocatable(generator, component, None, value);
        }
    });
}
