//! Evaluates the bounds and the length that a declaration gives a variable.
//!
//! A procedure does so once, on entry: in `real :: a(n)`, a later change of `n` leaves `a` as it is.

use super::bindings::Binding;
use crate::codegen::abi::passing::Passed;
use crate::codegen::data::descriptor::{Slot, Strides, empty_descriptor};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::{DynamicType, Emitter};
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Access, Register};
use crate::typed::{Bounds, Declared, Expression, Length, Owner, Role, Variable};
use crate::value::Type;

/// A variable at `address`, with its length and explicit bounds evaluated here and now. `hidden_length`
/// is the one that came with a dummy or a result.
pub fn describe<'a>(
    generator: &Generator<'_, 'a>,
    variable: &'a Variable,
    address: Register<'a>,
    hidden_length: Option<Register<'a>>,
) -> Reference<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let declared = &variable.declared;
    let length = declared_length(generator, declared, hidden_length);
    let access = access_of(variable);
    if declared.is_indirect() {
        let slot = Slot::new(emitter, address, declared, length, variable.name);
        return Reference::Slot(Slot { access, ..slot });
    }
    let mut lower_bounds = Vec::new();
    let mut extents = Vec::new();
    if let Bounds::Explicit(dimensions) = &declared.bounds {
        for dimension in dimensions {
            let lower = evaluate(generator, &dimension.lower);
            // Nothing reads the last extent of an assumed-size array.
            let upper = dimension
                .upper
                .as_ref()
                .map_or(lower, |upper| evaluate(generator, upper));
            lower_bounds.push(ir.clamp_to_index(lower));
            extents.push(ir.extent(lower, upper));
        }
    }
    extents.resize(declared.rank(), ir.index(0));
    let mut place = Place::new(
        emitter,
        address,
        declared.ty,
        length,
        &extents,
        &variable.name,
    );
    for (axis, lower) in place.axes.iter_mut().zip(lower_bounds) {
        axis.lower = lower;
    }
    Reference::Data(Place { access, ..place })
}

/// The length of a CHARACTER or the type of what is polymorphic or, if that is deferred, its address.
pub fn declared_length<'a>(
    generator: &Generator<'_, 'a>,
    declared: &'a Declared,
    hidden_length: Option<Register<'a>>,
) -> Option<Register<'a>> {
    let ir = generator.ir;
    match &declared.length {
        Length::None => hidden_length.filter(|_| declared.ty.is_polymorphic()),
        Length::Explicit(length) => {
            let length = ir.clamp_to_index(evaluate(generator, length));
            Some(ir.at_least_zero(length))
        }
        Length::Assumed => hidden_length.or(Some(ir.index(0))),
        Length::Deferred => hidden_length,
    }
}

/// A dummy that has been given this argument.
pub fn describe_dummy<'a>(
    generator: &Generator<'_, 'a>,
    dummy: &'a Variable,
    passed: Passed<'a>,
) -> Binding<'a> {
    let ir = generator.ir;
    let declared = &dummy.declared;
    let present = dummy.optional.then(|| {
        passed
            .present
            .unwrap_or_else(|| ir.is_not_zero(passed.address))
    });
    let passed = match present {
        Some(present) => empty_if_absent(generator.emitter, declared, passed, present),
        None => passed,
    };
    let reference = match &declared.bounds {
        // See `Generator::any_rank`.
        _ if declared.stays_in_descriptor() => {
            let length = declared_length(generator, declared, passed.length);
            let mut slot = Slot::new(
                generator.emitter,
                passed.address,
                declared,
                length,
                dummy.name,
            );
            slot.rank = 0;
            slot.access = access_of(dummy);
            Reference::Slot(slot)
        }
        Bounds::Assumed(lower_bounds) => {
            Reference::Data(assumed_shape(generator, dummy, lower_bounds, passed))
        }
        _ if declared.ty == Type::Procedure && !declared.pointer => {
            let Passed {
                address, length, ..
            } = passed;
            Reference::Data(Place::new(
                generator.emitter,
                address,
                declared.ty,
                length,
                &[],
                &dummy.name,
            ))
        }
        _ => describe(generator, dummy, passed.address, passed.length),
    };
    Binding { reference, present }
}

/// Makes an absent dummy read as empty, so that taking its shape or length is harmless.
fn empty_if_absent<'a>(
    emitter: &Emitter<'a>,
    declared: &Declared,
    mut passed: Passed<'a>,
    present: Register<'a>,
) -> Passed<'a> {
    let ir = &emitter.ir;
    let or_zeros = |address| ir.select(present, address, empty_descriptor(ir));
    if declared.is_indirect() || matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank)
    {
        passed.address = or_zeros(passed.address);
    }
    if declared.has_deferred_size() {
        passed.length = passed.length.map(or_zeros);
    } else if declared.ty.is_polymorphic() {
        let own = DynamicType::declared(emitter, declared.ty).word;
        passed.length = passed.length.map(|given| ir.select(present, given, own));
    }
    passed
}

/// Takes its extents and strides from the caller's descriptor, but its lower bounds from its own declaration.
fn assumed_shape<'a>(
    generator: &Generator<'_, 'a>,
    dummy: &'a Variable,
    lower_bounds: &'a [Expression],
    passed: Passed<'a>,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let declared = &dummy.declared;
    let length = declared_length(generator, declared, passed.length);
    let mut descriptor = Slot::new(emitter, passed.address, declared, length, dummy.name);
    descriptor.access = access_of(dummy);
    let mut place = descriptor.read(emitter, Strides::Elements);
    // A caller in C gives its strides in bytes.
    let may_come_from_c =
        matches!(dummy.owner, Owner::Procedure(id) if generator.program[id].bind_c);
    let takes_any_unit = may_come_from_c || dummy.needs_original() || declared.ty.is_polymorphic();
    if takes_any_unit && !declared.contiguous {
        place.take_unit_of(ir, passed.address);
    }
    for (axis, lower) in place.axes.iter_mut().zip(lower_bounds) {
        axis.lower = ir.clamp_to_index(evaluate(generator, lower));
    }
    place
}

/// A bound or length. It is zero if it needs a dummy that only another ENTRY has.
fn evaluate<'a>(generator: &Generator<'_, 'a>, expression: &'a Expression) -> Register<'a> {
    let is_missing = &mut |part: &Expression| {
        let designator = part.as_designator();
        designator.is_some_and(|designator| generator.bindings.is_missing(designator.variable))
    };
    if expression.contains(is_missing) {
        return generator.ir.index(0);
    }
    generator.emitter.scoped(|| generator.bound(expression))
}

/// Only a local variable that nothing else can reach is sure never to be seen as another type.
fn access_of(variable: &Variable) -> Access {
    let declared = &variable.declared;
    let may_be_retyped = variable.role != Role::Local
        || variable.shared.is_some()
        || variable.target
        || variable.asynchronous
        || declared.pointer;
    if variable.volatile {
        Access::Volatile
    } else if may_be_retyped || declared.ty.is_aggregate() {
        Access::Data
    } else {
        Access::Typed
    }
}
