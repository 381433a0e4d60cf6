//! The life of a value: how it is initialized, copied, moved and destroyed.
//!
//! Most values are plain bits. A structure with allocatable components also owns their memory: a copy of
//! it needs copies of them, and destroying it frees them. Its [`Ownership`] says whether it may be moved
//! instead, which hands them over as they are.
//!
//! ```fortran
//! b = a           ! `a` is borrowed: `b` gets a copy of each component
//! b = make(n)     ! the result is a temporary: `b` takes over its components
//! ```
//!
//! Memory that *holds no value* has nothing to destroy: its bits are undefined.
//!
//! A polymorphic value does each of these things by a subroutine in the record of its dynamic type. Nothing
//! here finalizes: see `objects`.

use super::descriptor::Slot;
use super::place::{Ownership, Place};
use super::reference::Reference;
use super::value::{Structure, Value};
use crate::codegen::emitter::Emitter;
use crate::codegen::globals::type_records::Field;
use crate::typed::Program;
use crate::value::{DerivedId, Type};

// Initializing.

/// Whether a new object of this type must be given a value before the program may use it.
pub fn needs_initialization(program: &Program, ty: Type) -> bool {
    program.has_default_initialization(ty) || program.owns_memory(ty)
}

/// Applies default initialization to memory that holds no value, and leaves allocatable components unallocated.
pub fn initialize_default<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    let ir = &emitter.ir;
    if place.ty.is_polymorphic() {
        return apply_dynamically(emitter, place, Field::Initialize);
    }
    let Type::Derived(id) = place.ty else {
        return;
    };
    if !needs_initialization(emitter.program, place.ty) {
        return;
    }
    let default = emitter.globals.default_value(ir, id);
    let size = place.element_size(emitter);
    place.for_each_element(emitter, |element| match default {
        Some(default) => ir.copy(element.address, default, size),
        None => ir.fill(element.address, 0, size),
    });
}

/// Makes contiguous memory that holds no value safe to destroy or assign to, by leaving its allocatable
/// components unallocated.
pub fn initialize_empty<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    if emitter.program.owns_memory(place.ty) {
        emitter.ir.fill(place.address, 0, place.byte_count(emitter));
    }
}

/// Gives a value to a scalar that holds none.
pub fn initialize<'a>(emitter: &Emitter<'a>, place: &Place<'a>, value: Value<'a>) {
    let ir = &emitter.ir;
    match value.widened(emitter, place.ty) {
        Value::Simple(value) => place.write(ir, place.address, value),
        Value::Complex(value) => {
            place.write(ir, place.address, value.real);
            let second = ir.element(value.real.get_type(), place.address, ir.index(1), "");
            place.write(ir, second, value.imaginary);
        }
        Value::Text(text) => {
            place.load(emitter).text().assign(emitter, &[text]);
            place.mark_volatile_use(ir);
        }
        Value::Structure(source) => {
            ir.copy(place.address, source.address, place.byte_count(emitter));
            if !take_over(emitter, source) {
                duplicate_components(emitter, place);
            }
            place.mark_volatile_use(ir);
        }
    }
}

/// Intrinsic assignment to a scalar, of a value that has its type and kind.
pub fn assign<'a>(emitter: &Emitter<'a>, place: &Place<'a>, value: Value<'a>) {
    let ir = &emitter.ir;
    if !emitter.program.owns_memory(place.ty) {
        return initialize(emitter, place, value);
    }
    // The new value is secured before the old is destroyed, as it may be part of it: `list = list%rest`.
    place.mark_volatile_use(ir);
    let new = unowned_copy(emitter, value, place.ty);
    destroy(emitter, place);
    ir.copy(place.address, new.address, place.byte_count(emitter));
    place.mark_volatile_use(ir);
}

// Copying.

/// A value in a temporary that no variable shares, and that is destroyed when the current scope ends.
pub fn copy_to_temporary<'a>(emitter: &Emitter<'a>, value: Value<'a>, ty: Type) -> Place<'a> {
    own(emitter, unowned_copy(emitter, value, ty))
}

/// [`copy_to_temporary`], but leaves it to the caller to destroy the value or to move it on.
fn unowned_copy<'a>(emitter: &Emitter<'a>, value: Value<'a>, ty: Type) -> Place<'a> {
    if let Value::Structure(source) = value
        && take_over(emitter, source)
    {
        return Place::new(emitter, source.address, ty, None, &[], "temporary");
    }
    let place = Place::temporary(emitter, ty, value.length(), &[]);
    initialize(emitter, &place, value);
    place
}

/// A contiguous copy of a scalar or an array, that is destroyed when the current scope ends.
pub fn copy_elements<'a>(emitter: &Emitter<'a>, place: &Place<'a>) -> Place<'a> {
    let copy = Place::temporary(emitter, place.ty, place.length, &place.extents());
    move_elements(emitter, &copy, place);
    duplicate_components(emitter, &copy);
    own(emitter, copy)
}

/// Where a value is, after storing it if it is in registers.
pub fn in_memory<'a>(emitter: &Emitter<'a>, value: Value<'a>, ty: Type) -> Place<'a> {
    let at = |address| Place::new(emitter, address, ty, value.length(), &[], "value");
    match value {
        Value::Simple(_) | Value::Complex(_) => copy_to_temporary(emitter, value, ty),
        Value::Text(text) => at(text.address),
        Value::Structure(Structure {
            address, ownership, ..
        }) => Place {
            ownership,
            ..at(address)
        },
    }
}

/// Completes a copy of the bits of some structures, by giving each its own copy of each allocatable component.
pub fn duplicate_components<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    if place.ty.is_polymorphic() {
        return apply_dynamically(emitter, place, Field::Duplicate);
    }
    for_each_owning_component(emitter, place, "duplicate", |component| match component {
        Reference::Data(inner) => duplicate_components(emitter, inner),
        Reference::Slot(slot) => duplicate_allocation(emitter, slot),
    });
}

fn duplicate_allocation<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) {
    emitter.when(slot.has_data(&emitter.ir), "allocated", || {
        let shared = slot.dereference(emitter);
        let bytes = shared.byte_count(emitter);
        let copy = Place {
            address: emitter.allocate(bytes),
            ..shared.clone()
        };
        emitter.ir.copy(copy.address, shared.address, bytes);
        slot.point_to(emitter, &copy);
        duplicate_components(emitter, &copy);
    });
}

// Moving.

/// Takes on the duty to destroy a structure, if it is a temporary that will not be used again. Says whether
/// it did.
///
/// One from an outer scope stays as it is: in `a(:) = make(n)`, the loop gives the one result to every element.
fn take_over(emitter: &Emitter, source: Structure) -> bool {
    match source.ownership {
        Ownership::Borrowed => false,
        Ownership::Temporary(cleanup) => emitter.cancel(cleanup),
    }
}

/// Copies the bits of each element, so that both places share what its components own. Only one of them
/// may be destroyed.
pub fn move_elements<'a>(emitter: &Emitter<'a>, to: &Place<'a>, from: &Place<'a>) {
    emitter.for_each_index(&to.extents(), &mut |positions| {
        let to = to.element(emitter, positions);
        let from = from.element(emitter, positions);
        emitter
            .ir
            .copy(to.address, from.address, to.byte_count(emitter));
    });
}

// Destroying.

/// Makes the current scope the owner of a temporary that now has its value. It is destroyed when the scope
/// ends, unless it is a scalar and is moved before then.
#[must_use]
pub fn own<'a>(emitter: &Emitter<'a>, place: Place<'a>) -> Place<'a> {
    if !emitter.program.owns_memory(place.ty) {
        return place;
    }
    let doomed = place.clone();
    let cleanup = emitter.defer(move |emitter| destroy(emitter, &doomed));
    // Whoever took over a polymorphic value might want only the part that has its declared type.
    let ownership = if place.axes.is_empty() && !place.ty.is_polymorphic() {
        Ownership::Temporary(cleanup)
    } else {
        Ownership::Borrowed
    };
    Place { ownership, ..place }
}

/// Destroys the value of a variable or an array when the current scope ends. It is never moved.
pub fn destroy_at_end_of_scope<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    _ = own(emitter, place.clone());
}

pub fn deallocate_at_end_of_scope<'a>(emitter: &Emitter<'a>, slot: Slot<'a>) {
    emitter.defer(move |emitter| deallocate(emitter, &slot));
}

/// Frees the allocatable components of each element. The place then holds no value.
pub fn destroy<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    if place.ty.is_polymorphic() {
        return apply_dynamically(emitter, place, Field::Destroy);
    }
    for_each_owning_component(emitter, place, "free", |component| match component {
        Reference::Data(inner) => destroy(emitter, inner),
        Reference::Slot(slot) => deallocate(emitter, slot),
    });
}

/// Destroys and frees what a pointer or allocatable holds, if anything.
pub fn deallocate<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) {
    let ir = &emitter.ir;
    if emitter.program.owns_memory(slot.ty) {
        emitter.when(slot.has_data(ir), "allocated", || {
            destroy(emitter, &slot.dereference(emitter));
        });
    }
    emitter.free(slot.data_address(ir));
    slot.nullify(ir);
}

/// Calls a subroutine of the dynamic type on each element, if the type has it.
fn apply_dynamically<'a>(emitter: &Emitter<'a>, place: &Place<'a>, subroutine: Field) {
    let ir = &emitter.ir;
    let code = place.dynamic_type(emitter).field(emitter, subroutine);
    emitter.when(ir.is_not_zero(code), "has.work", || {
        place.for_each_element(emitter, |element| {
            let arguments = [element.address];
            ir.call_address(code, ir.type_of_call(None, &arguments), &arguments, "");
        });
    });
}

/// Applies `action` to each component that owns memory, in each element. The code goes in one helper for
/// each verb and type, which may call itself: that is how a type can contain itself.
fn for_each_owning_component<'a>(
    emitter: &Emitter<'a>,
    place: &Place<'a>,
    verb: &str,
    action: impl Fn(&Reference<'a>),
) {
    let program = emitter.program;
    let Type::Derived(id @ DerivedId(number)) = place.ty else {
        return;
    };
    if !program.owns_memory(place.ty) {
        return;
    }
    let visit_components = |address| {
        let parent = Place::new(emitter, address, place.ty, None, &[], "value");
        for (index, component) in program[id].components.iter().enumerate() {
            let declared = &component.declared;
            let holds_owner = !declared.pointer && program.owns_memory(declared.ty);
            if declared.allocatable || holds_owner {
                action(&Reference::component(emitter, &parent, id, index));
            }
        }
    };
    let name = format!("{verb}.{}.{number}", program[id].name);
    place.for_each_element(emitter, |element| {
        emitter.helper_subroutine(&name, &[element.address], |parameters| {
            visit_components(parameters[0]);
        });
    });
}
