//! Intrinsic assignment of structures, where it may run some of the program's own code.
//!
//! ```fortran
//! a = b    ! finalizes `a`, and then assigns `a%c = b%c` by the type-bound ASSIGNMENT(=) of `c`, if it has one
//! ```

use super::finalization::finalize;
use crate::codegen::abi::functions::function_by_symbol;
use crate::codegen::abi::passing::call_on_places;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::{
    assign, copy_to_temporary, deallocate, initialize_default, move_elements,
};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::globals::type_records::Field;
use crate::codegen::ir::Register;
use crate::typed::{Declared, Program};
use crate::value::{DerivedId, Type};

/// Whether assigning to a variable of this type needs this module. That of any polymorphic variable does.
pub fn assignment_may_call(program: &Program, ty: Type) -> bool {
    program.may_finalize(ty) || program.may_assign_by_binding(ty)
}

/// Intrinsic assignment to one element of any type, for WHERE and FORALL.
pub fn assign_scalar<'a>(emitter: &Emitter<'a>, to: &Place<'a>, value: Value<'a>, ty: Type) {
    if !assignment_may_call(emitter.program, to.ty) {
        return assign(emitter, to, value);
    }
    let from = copy_to_temporary(emitter, value, ty);
    finalize(emitter, to);
    assign_objects(emitter, to, &from);
}

/// Assigns a value that shares no memory with the variable, which has been finalized and has its dynamic type.
pub fn assign_objects<'a>(emitter: &Emitter<'a>, to: &Place<'a>, from: &Place<'a>) {
    let ir = &emitter.ir;
    let to = to.known_to_be(emitter, from.ty);
    if to.ty.is_polymorphic() {
        let code = to.dynamic_type(emitter).field(emitter, Field::Assign);
        let copy_bits = || move_elements(emitter, &to, from);
        return emitter.if_else(ir.is_zero(code), "plain", copy_bits, || {
            for_each_pair(emitter, &to, from, |to, from| {
                let arguments = [to.address, from.address];
                ir.call_address(code, ir.type_of_call(None, &arguments), &arguments, "");
            });
        });
    }
    for_each_pair(emitter, &to, from, |to, from| match to.ty {
        Type::Derived(id) if emitter.program.may_assign_by_binding(to.ty) => {
            assign_components(emitter, id, to.address, from.address);
        }
        _ => assign(emitter, to, from.seen_as(emitter, to.ty).load(emitter)),
    });
}

/// Allocates a slot that has no data, with the bounds, length and dynamic type of `model`. Applies default
/// initialization.
pub fn allocate_like<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>, model: &Place<'a>) -> Place<'a> {
    let place = allocate_uninitialized(emitter, slot, model);
    initialize_default(emitter, &place);
    place
}

/// [`allocate_like`], but the memory holds no value.
pub fn allocate_uninitialized<'a>(
    emitter: &Emitter<'a>,
    slot: &Slot<'a>,
    model: &Place<'a>,
) -> Place<'a> {
    let model = model.seen_as(emitter, slot.ty);
    let extents = model.extents();
    let address = emitter.allocate(emitter.allocation_size(slot.ty, model.length, &extents));
    let mut place = Place::new(
        emitter,
        address,
        slot.ty,
        model.length,
        &extents,
        &slot.name,
    );
    for (axis, given) in place.axes.iter_mut().zip(&model.axes) {
        axis.lower = given.lower;
    }
    slot.point_to(emitter, &place);
    place
}

/// The code goes in a helper, which may call itself if the type contains itself.
fn assign_components<'a>(
    emitter: &Emitter<'a>,
    id: DerivedId,
    to: Register<'a>,
    from: Register<'a>,
) {
    let ty = &emitter.program[id];
    let name = format!("assign.components.{}.{}", ty.name, id.0);
    emitter.helper_subroutine(&name, &[to, from], |parameters| {
        let to = Place::new(emitter, parameters[0], Type::Derived(id), None, &[], "to");
        let from = Place::new(emitter, parameters[1], Type::Derived(id), None, &[], "from");
        for (index, component) in ty.components.iter().enumerate() {
            let to = Reference::component(emitter, &to, id, index);
            let from = Reference::component(emitter, &from, id, index);
            emitter.scoped(|| assign_component(emitter, &component.declared, to, from));
        }
    });
}

fn assign_component<'a>(
    emitter: &Emitter<'a>,
    declared: &Declared,
    to: Reference<'a>,
    from: Reference<'a>,
) {
    let ir = &emitter.ir;
    match (to, from) {
        (Reference::Slot(to), Reference::Slot(from)) if declared.allocatable => {
            deallocate(emitter, &to);
            emitter.when(from.has_data(ir), "allocated", || {
                let from = from.dereference(emitter);
                assign_data(emitter, &allocate_like(emitter, &to, &from), &from);
            });
        }
        (Reference::Slot(to), Reference::Slot(from)) => {
            let size = emitter.program.storage_size(declared).unwrap_or(0);
            ir.copy(to.address, from.address, ir.size(size));
        }
        (to, from) => assign_data(emitter, &to.data(emitter), &from.data(emitter)),
    }
}

/// Assigns a component by the ASSIGNMENT(=) that is bound to its declared type, if one suits it.
fn assign_data<'a>(emitter: &Emitter<'a>, to: &Place<'a>, from: &Place<'a>) {
    let program = emitter.program;
    // A parent component may have an abstract type, and then is no object that a subroutine could be given.
    let is_abstract = matches!(to.ty, Type::Derived(id) if program[id].extension.is_abstract);
    let bound = to.ty.derived_id().filter(|_| !is_abstract).and_then(|id| {
        let slot = bound_assignment(program, id, to.axes.len())?;
        Some((slot, program[id].extension.bindings[slot].procedure))
    });
    let Some((slot, subroutine)) = bound else {
        return assign_objects(emitter, to, from);
    };
    let code = if to.ty.is_polymorphic() {
        to.dynamic_type(emitter).binding(emitter, slot)
    } else {
        emitter
            .ir
            .address_of(function_by_symbol(emitter, subroutine))
    };
    let call =
        |to: &Place<'a>, from: &Place<'a>| call_on_places(emitter, subroutine, code, &[to, from]);
    if program[subroutine].elemental {
        for_each_pair(emitter, to, from, call);
    } else {
        call(to, from);
    }
}

/// The slot of the binding that takes two objects of this type and rank. An elemental one is the second choice.
fn bound_assignment(program: &Program, id: DerivedId, rank: usize) -> Option<usize> {
    let subroutine = |slot: usize| &program[program[id].extension.bindings[slot].procedure];
    let takes = |slot: usize, rank: usize| {
        subroutine(slot).dummies.iter().flatten().all(|&dummy| {
            let declared = &program[dummy].declared;
            let takes_type = match declared.ty {
                Type::Derived(own) => own == id,
                Type::Class(ancestor) => program.extends(id, ancestor),
                other => other == Type::Unlimited,
            };
            takes_type && declared.rank() == rank && !declared.is_indirect()
        })
    };
    let slots = || program[id].assignment_slots();
    let exact = slots().find(|&slot| !subroutine(slot).elemental && takes(slot, rank));
    exact.or_else(|| slots().find(|&slot| subroutine(slot).elemental && takes(slot, 0)))
}

/// `from` may be a scalar.
fn for_each_pair<'a>(
    emitter: &Emitter<'a>,
    to: &Place<'a>,
    from: &Place<'a>,
    body: impl Fn(&Place<'a>, &Place<'a>),
) {
    emitter.for_each_index(&to.extents(), &mut |positions| {
        body(
            &to.element(emitter, positions),
            &from.element(emitter, positions),
        );
    });
}
