//! What a pointer may point at (F2018 10.2.2).

use super::characteristics::Comparer;
use crate::diagnostic::codes::statements::POINTER;
use crate::sema::context::Context;
use crate::sema::queries::{
    base_variable, count_trips, has_vector_subscript, interface_of_value, is_assumed_size, is_null,
    is_target,
};
use crate::sema::reporter::problem;
use crate::sema::viewpoint::Viewpoint;
use crate::typed::{Contiguity, Declared, Expression, Role};
use crate::value::Type;

/// How a pointer takes its shape from its target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mapping {
    /// `p => a` or `p(0:) => a`: the ranks agree.
    Same,
    /// `p(1:2, 1:3) => a`: the elements of the target, in order, get new bounds.
    Remapped,
}

/// Why a pointer cannot point at a target, and how to mend that. `ty` is the pointer's type, by its first definition.
pub fn target_fault(
    view: Viewpoint,
    comparer: Comparer,
    pointer: &Declared,
    ty: Type,
    target: &Expression,
    mapping: Mapping,
) -> Option<(String, &'static str)> {
    let program = view.program;
    // No guard of SELECT TYPE can name a SEQUENCE or BIND(C) type, so this is the only way back from CLASS(*) to one.
    let is_trusted = target.ty == Type::Unlimited
        && ty
            .derived_id()
            .is_some_and(|id| !program[id].is_extensible());
    if !program.is_type_compatible(ty, target.ty) && !is_trusted {
        let fault = format!(
            "a pointer to {} cannot point at {}",
            program.type_name(ty),
            program.type_name(target.ty)
        );
        return Some((fault, "give both the same type and kind"));
    }
    let has_right_rank = match mapping {
        Mapping::Same => pointer.rank() == target.rank(),
        Mapping::Remapped => target.rank() > 0,
    };
    if !has_right_rank {
        let fault = format!(
            "a pointer of rank {} cannot point at a target of rank {}",
            pointer.rank(),
            target.rank()
        );
        return Some((fault, "give both the same rank"));
    }
    if let Some((fault, help)) = unfit_target(view, pointer, target, mapping) {
        return Some((fault.to_owned(), help));
    }
    if let Some((own, other)) = pointer.constant_length().zip(target.length)
        && own != other
    {
        let fault = format!("a pointer of length {own} cannot point at a target of length {other}");
        return Some((fault, "give both the same length, or the pointer `len=:`"));
    }
    let wanted = pointer.interface?;
    let own = interface_of_value(program, target)?;
    if let Some(fault) = comparer.association_fault(wanted, own) {
        let fault = format!("the procedure does not match the pointer's interface: {fault}");
        return Some((fault, "give both the same characteristics"));
    }
    let cause = comparer.unmet_need_of_interface(wanted, own)?;
    let fault = format!(
        "the pointer and its target both need an explicit interface, since one has {cause}"
    );
    Some((fault, "declare both with `procedure(name)`"))
}

/// F2018 C1025, and what contiguity demands.
fn unfit_target(
    view: Viewpoint,
    pointer: &Declared,
    target: &Expression,
    mapping: Mapping,
) -> Option<(&'static str, &'static str)> {
    let is_remapped = mapping == Mapping::Remapped;
    let needs_contiguity = pointer.contiguous || is_remapped && target.rank() > 1;
    let has_gaps = || {
        matches!(
            known_contiguity(view, target),
            Contiguity::Scattered | Contiguity::Strided
        )
    };
    if is_remapped && is_null(target) {
        Some((
            "NULL() has no elements to give bounds to",
            "remove the bounds",
        ))
    } else if needs_contiguity && !has_vector_subscript(target) && has_gaps() {
        Some((
            "the target must be contiguous here, and this section is not",
            "point at adjacent elements",
        ))
    } else if !is_target(view.program, target) {
        Some((
            "this is neither a TARGET nor a pointer",
            "point at a variable that is declared TARGET",
        ))
    } else if has_vector_subscript(target) || is_assumed_size(view.program, target) {
        let fault = "a pointer cannot point at a section with a vector subscript, or at a whole assumed-size array";
        Some((fault, "use a section with triplets"))
    } else {
        None
    }
}

/// What the typed tree tells, and for an associate name what its selector told.
pub fn known_contiguity(view: Viewpoint, array: &Expression) -> Contiguity {
    match array.as_designator() {
        Some(whole) if whole.parts.is_empty() && view.details(whole.variable).scattered => {
            Contiguity::Scattered
        }
        _ => array.contiguity(view.program, &mut |stride| {
            view.context().known_integer(stride)
        }),
    }
}

/// A pointer would be a way to define a PROTECTED variable.
pub fn check_unprotected(view: Viewpoint, target: &Expression) {
    let Some(designator) = target.as_designator() else {
        return;
    };
    let variable = &view.program[designator.variable];
    if variable.protected
        && !view.here().is_within(variable.owner)
        && !designator.goes_through_pointer(view.program)
    {
        let message = format!(
            "`{}` is PROTECTED, so only its module may point at it",
            variable.name
        );
        view.reporter
            .error(&POINTER, target.span, message, "copy its value instead");
    }
}

/// A target that gets new bounds must have enough elements, and one stride between them (F2018 10.2.2.3).
pub fn check_remapping(
    context: Context,
    bounds: &[(Expression, Option<Expression>)],
    target: &Expression,
) {
    let needed = bounds.iter().try_fold(1_u64, |size, (lower, upper)| {
        let lower = context.known_integer(lower)?;
        let upper = context.known_integer(upper.as_ref()?)?;
        size.checked_mul(count_trips(lower, upper, 1)?)
    });
    if let Some((own, needed)) = target.shape.size().zip(needed)
        && own < needed
    {
        let message =
            format!("the target has {own} elements, but the bounds of the pointer need {needed}");
        return context
            .reporter
            .error(&POINTER, target.span, message, "narrow the bounds");
    }
    // gfortran takes any associate name for simply contiguous, so only `--std` holds one to its selector.
    let is_associate_name =
        base_variable(target).is_some_and(|id| context.program[id].role == Role::Associate);
    let is_excused = is_associate_name && !context.options.is_strict();
    if target.rank() > 1 && !target.is_simply_contiguous(context.program) && !is_excused {
        let message = "a target that gets new bounds must have rank 1, or be simply contiguous";
        let help = "declare it CONTIGUOUS, or take whole leading dimensions";
        context
            .reporter
            .tolerate(problem(&POINTER, target.span, message, help));
    }
}
