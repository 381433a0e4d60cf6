//! Finalization: the calls of final subroutines when an object ends.
//!
//! For each type, from the object's own up to its oldest ancestor: first the type's final subroutine is
//! called, and then the components that it adds are finalized.

use crate::codegen::abi::functions::function_by_symbol;
use crate::codegen::abi::passing::call_on_places;
use crate::codegen::data::descriptor::Slot;
use crate::codegen::data::lifetime::{deallocate, destroy, destroy_at_end_of_scope};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::globals::type_records::Field;
use crate::codegen::ir::Register;
use crate::scalarize::CopyBack;
use crate::typed::{ASSUMED_RANK, ProcedureId, Program};
use crate::value::{DerivedId, Type};
use std::collections::BTreeSet;
use std::ops::Range;

/// Afterwards the place may still be assigned to or destroyed.
pub fn finalize<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    if !emitter.program.may_finalize(place.ty) {
        return;
    }
    emitter.scoped(|| match place.ty {
        Type::Derived(id) if place.has_vector_subscript() => {
            let together = place.made_contiguous(emitter, CopyBack::All);
            finalize_structures(emitter, &together, id, Some(place.axes.len()));
        }
        Type::Derived(id) => finalize_structures(emitter, place, id, Some(place.axes.len())),
        _ => finalize_polymorphic(emitter, place),
    });
}

/// DEALLOCATE, and whatever the standard says is like it. The slot need not have data.
pub fn finalize_and_deallocate<'a>(emitter: &Emitter<'a>, slot: &Slot<'a>) {
    if emitter.program.may_finalize(slot.ty) {
        emitter.when(slot.has_data(&emitter.ir), "allocated", || {
            finalize(emitter, &slot.dereference(emitter));
        });
    }
    deallocate(emitter, slot);
}

/// Has a local variable or a function's result finalized, and its memory freed, when the current scope ends.
pub fn end_with_scope<'a>(emitter: &Emitter<'a>, object: &Reference<'a>) {
    match object.clone() {
        Reference::Slot(slot) if slot.allocatable => {
            emitter.defer(move |emitter| finalize_and_deallocate(emitter, &slot));
        }
        Reference::Slot(_) => {}
        Reference::Data(place) if emitter.program.may_finalize(place.ty) => {
            emitter.defer(move |emitter| {
                finalize(emitter, &place);
                destroy(emitter, &place);
            });
        }
        Reference::Data(place) => destroy_at_end_of_scope(emitter, &place),
    }
}

/// Calls [`Field::Finalize`] of the dynamic type.
fn finalize_polymorphic<'a>(emitter: &Emitter<'a>, place: &Place<'a>) {
    let ir = &emitter.ir;
    let code = place.dynamic_type(emitter).field(emitter, Field::Finalize);
    emitter.when(ir.is_not_zero(code), "finalize", || {
        let together = place.made_contiguous(emitter, CopyBack::All);
        let rank = place.axes.len() as u64;
        let extents = ir.alloca(ir.array_type(ir.index_type(), rank), "extents");
        for (dimension, extent) in (0..).zip(place.extents()) {
            ir.store(extent_address(emitter, extents, dimension), extent);
        }
        let arguments = [
            together.address,
            place.element_count(ir),
            ir.size(rank),
            extents,
        ];
        ir.call_address(code, ir.type_of_call(None, &arguments), &arguments, "");
    });
}

/// Finalizes a contiguous row of elements as the array of `rank` dimensions whose extents are at `extents`.
pub(super) fn finalize_with_shape<'a>(
    emitter: &Emitter<'a>,
    elements: &Place<'a>,
    rank: Register<'a>,
    extents: Register<'a>,
) {
    let ir = &emitter.ir;
    let code = elements
        .dynamic_type(emitter)
        .field(emitter, Field::Finalize);
    emitter.when(ir.is_not_zero(code), "finalize", || {
        let arguments = [elements.address, elements.element_count(ir), rank, extents];
        ir.call_address(code, ir.type_of_call(None, &arguments), &arguments, "");
    });
}

/// The body of [`Field::Finalize`]. It needs the shape only for the ranks that some final subroutine asks for.
pub(super) fn finalize_any_rank<'a>(
    emitter: &Emitter<'a>,
    id: DerivedId,
    parameters: &[Register<'a>],
) {
    let ir = &emitter.ir;
    let program = emitter.program;
    let &[address, count, rank, extents] = parameters else {
        panic!("a finalizer has four parameters")
    };
    let object = |extents: &[Register<'a>]| {
        Place::new(emitter, address, Type::Derived(id), None, extents, "object")
    };
    let finals = program
        .lineage(id)
        .flat_map(|id| &program[id].extension.finals);
    let special = finals.filter(|&&subroutine| !program[subroutine].elemental);
    let ranks: BTreeSet<_> = special
        .flat_map(|&subroutine| ranks_taken(program, subroutine))
        .collect();
    let mut is_done = ir.flag(false);
    for wanted in ranks {
        let has_rank = ir.equal(rank, ir.size(wanted as u64));
        emitter.when(has_rank, "rank", || {
            let read = |dimension| {
                ir.load(
                    ir.index_type(),
                    extent_address(emitter, extents, dimension),
                    "extent",
                )
            };
            let shape: Vec<_> = (0..wanted as i64).map(read).collect();
            finalize_structures(emitter, &object(&shape), id, Some(wanted));
        });
        is_done = ir.or(is_done, has_rank);
    }
    emitter.when(ir.not(is_done), "other.rank", || {
        finalize_structures(emitter, &object(&[count]), id, None);
    });
}

fn extent_address<'a>(
    emitter: &Emitter<'a>,
    extents: Register<'a>,
    dimension: i64,
) -> Register<'a> {
    let ir = &emitter.ir;
    ir.element(ir.index_type(), extents, ir.index(dimension), "")
}

/// `rank` is `None` if it is one that no final subroutine takes.
fn finalize_structures<'a>(
    emitter: &Emitter<'a>,
    place: &Place<'a>,
    id: DerivedId,
    rank: Option<usize>,
) {
    let program = emitter.program;
    let extension = &program[id].extension;
    let call = |subroutine, argument: &Place<'a>| {
        let code = emitter
            .ir
            .address_of(function_by_symbol(emitter, subroutine));
        call_on_places(emitter, subroutine, code, &[argument]);
    };
    let (elemental, others): (Vec<ProcedureId>, Vec<_>) = extension
        .finals
        .iter()
        .partition(|&&subroutine| program[subroutine].elemental);
    let for_rank = others.into_iter().find(|&subroutine| {
        rank.is_some_and(|rank| ranks_taken(program, subroutine).contains(&rank))
    });
    if let Some(subroutine) = for_rank {
        call(subroutine, place);
    } else if let Some(&subroutine) = elemental.first() {
        place.for_each_element(emitter, |element| call(subroutine, element));
    }
    finalize_own_components(emitter, place, id);
    if let Some(parent) = extension.parent
        && program.may_finalize(Type::Derived(parent))
    {
        let part = place.ancestor_part(emitter, Type::Derived(parent));
        finalize_structures(emitter, &part, parent, rank);
    }
}

/// An allocatable component is also deallocated, so that nothing can finalize it a second time. The code goes
/// in a helper, which may call itself if the type contains itself.
fn finalize_own_components<'a>(emitter: &Emitter<'a>, place: &Place<'a>, id: DerivedId) {
    let program = emitter.program;
    let ty = &program[id];
    let first_own = usize::from(ty.extension.parent.is_some());
    let needs_finalizing = |&index: &usize| {
        let declared = &ty.components[index].declared;
        !declared.pointer && program.may_finalize(declared.ty)
    };
    let indices: Vec<_> = (first_own..ty.components.len())
        .filter(needs_finalizing)
        .collect();
    if indices.is_empty() {
        return;
    }
    let finalize_each = |parameters: &[Register<'a>]| {
        let object = Place::new(emitter, parameters[0], place.ty, None, &[], "object");
        for &index in &indices {
            match Reference::component(emitter, &object, id, index) {
                Reference::Data(component) => finalize(emitter, &component),
                Reference::Slot(slot) => finalize_and_deallocate(emitter, &slot),
            }
        }
    };
    let name = format!("finalize.components.{}.{}", ty.name, id.0);
    place.for_each_element(emitter, |element| {
        emitter.helper_subroutine(&name, &[element.address], finalize_each);
    });
}

/// The ranks that the one dummy of a final subroutine takes.
fn ranks_taken(program: &Program, subroutine: ProcedureId) -> Range<usize> {
    let dummy = program[subroutine].dummies[0].expect("a final subroutine has a dummy");
    match program[dummy].declared.rank() {
        ASSUMED_RANK => 0..ASSUMED_RANK,
        rank => rank..rank + 1,
    }
}
