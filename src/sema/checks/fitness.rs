//! Whether an actual argument of the right type and rank fits its dummy in attributes and size.

use crate::sema::context::Context;
use crate::sema::queries::{base_variable, is_null, is_sequence_element, is_target};
use crate::typed::{
    Bounds, Declared, Expression, Intent, Length, Part, Program, Role, Subscript, Variable,
};
use crate::value::Type;

/// What keeps an argument from a POINTER or ALLOCATABLE dummy (F2018 15.5.2.5 to 15.5.2.7).
pub fn indirection_fault(
    program: &Program,
    dummy: &Variable,
    value: &Expression,
) -> Option<(&'static str, &'static str)> {
    let wanted = &dummy.declared;
    let own = value.declaration(program);
    let is_pointer = own.is_some_and(|own| own.pointer);
    let is_deferred = |declared: &Declared| matches!(declared.length, Length::Deferred);
    // An INTENT(IN) pointer dummy is made to point at such an argument.
    let becomes_target =
        dummy.intent == Some(Intent::In) && !is_null(value) && is_target(program, value);
    if !wanted.is_indirect() {
        None
    } else if wanted.allocatable && is_null(value) && is_pointer {
        Some((
            "must be ALLOCATABLE, and NULL of a pointer is a pointer",
            "give NULL an allocatable mold, or none",
        ))
    } else if wanted.pointer && !is_null(value) && !is_pointer && !becomes_target {
        Some(("must be a POINTER", "pass a pointer"))
    } else if wanted.allocatable
        && !is_null(value)
        && !value.whole(program).is_some_and(|own| own.allocatable)
    {
        Some(("must be ALLOCATABLE", "pass a whole allocatable variable"))
    } else if wanted.ty != value.ty && !(wanted.pointer && becomes_target) && !is_null(value) {
        // The procedure could give it a type that it cannot have.
        Some((
            "must have the declared type of the dummy, and be polymorphic exactly if that is",
            "declare both alike",
        ))
    } else if !becomes_target
        && wanted.ty == value.ty
        && own.is_some_and(|own| is_deferred(own) != is_deferred(wanted))
    {
        Some((
            "must have a deferred length exactly if the dummy does",
            "declare both with `len=:`, or neither",
        ))
    } else if wanted.pointer && wanted.contiguous && !value.is_simply_contiguous(program) {
        Some(("must be simply contiguous", "pass a CONTIGUOUS pointer"))
    } else {
        None
    }
}

/// Whether the dummy would reach past the end of the actual argument, or step through it wrongly.
pub fn size_fault(context: Context, wanted: &Declared, value: &Expression) -> Option<String> {
    let must_equal =
        wanted.is_indirect() || matches!(wanted.bounds, Bounds::Assumed(_) | Bounds::AssumedRank);
    if wanted.rank() == 0 || must_equal {
        let needed = wanted.constant_length()?;
        let own = value.length?;
        let differs = own < needed || must_equal && own != needed;
        return differs.then(|| format!("has length {own}, but the dummy has length {needed}"));
    }
    let counts_characters = value.ty.is_character() && !matches!(wanted.length, Length::Assumed);
    let mut needed = wanted.shape().size()?;
    let mut own = match value.rank() {
        0 if is_sequence_element(context.program, value) => elements_from(context, value)?,
        0 if !counts_characters => return None,
        _ => value.shape.size()?,
    };
    let mut unit = "elements";
    if counts_characters {
        needed = needed.checked_mul(wanted.constant_length()?)?;
        own = own.checked_mul(value.length?)?;
        unit = "characters";
    }
    (own < needed).then(|| format!("has {own} {unit}, but the dummy has {needed}"))
}

/// How many elements an array has from this one on.
fn elements_from(context: Context, element: &Expression) -> Option<u64> {
    let designator = element.as_designator()?;
    // Old code declares a dummy as `a(1)` whatever its size.
    if context.program[designator.variable].role == Role::Dummy {
        return None;
    }
    let array = designator.declarations(context.program).last()?;
    let (Bounds::Explicit(dimensions), Some(Part::Subscripts(subscripts))) =
        (&array.bounds, designator.parts.last())
    else {
        return None;
    };
    let mut before = 0_u64;
    for (dimension, subscript) in dimensions.iter().zip(subscripts).rev() {
        let Subscript::Element(subscript) = subscript else {
            return None;
        };
        let position = context
            .known_integer(subscript)?
            .checked_sub(dimension.lower.as_integer()?)?;
        before = before
            .checked_mul(dimension.extent()?)?
            .checked_add(position.try_into().ok()?)?;
    }
    array.shape().size()?.checked_sub(before)
}

/// What the standard forbids of a pair, though the call does what it seems to.
pub fn nonstandard_argument(
    program: &Program,
    dummy: &Variable,
    value: &Expression,
) -> Option<&'static str> {
    let wanted = &dummy.declared;
    let may_change_later = |variable: &Variable| variable.volatile || variable.asynchronous;
    let is_copied = wanted.contiguous && value.rank() > 0 && !value.is_simply_contiguous(program);
    let has_procedures = value.ty.derived_id().is_some_and(|id| {
        let extension = &program[id].extension;
        !extension.bindings.is_empty() || !extension.finals.is_empty()
    });
    if is_copied
        && may_change_later(dummy)
        && !dummy.by_value
        && base_variable(value).is_some_and(|id| may_change_later(&program[id]))
    {
        // F2018 C1539, C1540.
        Some("copying an ASYNCHRONOUS or VOLATILE array to make it contiguous")
    } else if wanted.ty == Type::Assumed && has_procedures {
        Some("an object with type-bound or final procedures for a TYPE(*) dummy")
    } else {
        None
    }
}
