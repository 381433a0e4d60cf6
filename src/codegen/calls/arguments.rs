//! Actual arguments: what is passed for each sort of expression and dummy.

use super::addresses::{length_of_dummy_function, procedure_address};
use super::any_rank::{descriptor_with_rank, pass_on_any_rank};
use super::callee::{check_fills_dummy, needs_filling, sequence_size};
use crate::codegen::abi::convention::takes_copy;
use crate::codegen::abi::passing::{Passed, pass_data, seen_by};
use crate::codegen::array::conditional::pass_conditional;
use crate::codegen::checks::check_has_data;
use crate::codegen::data::any_rank::AnyRank;
use crate::codegen::data::descriptor::{Slot, SlotLength, empty_slot_storage};
use crate::codegen::data::lifetime::copy_to_temporary;
use crate::codegen::data::place::Place;
use crate::codegen::emitter::DynamicType;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::statements::pointers::point_at;
use crate::scalarize::copy_back;
use crate::typed::{
    Argument, Bounds, Call, Declared, Expression, ExpressionKind, Length, Owner, Program, Role,
    Variable,
};
use crate::value::{Binary, Type};

/// An actual argument that is an expression, and where it goes.
struct Actual<'a> {
    expression: &'a Expression,
    /// Known if the interface is explicit.
    dummy: Option<&'a Variable>,
    /// Whether the callee must get a copy even of a variable.
    is_copied: bool,
}

/// Evaluates the arguments of a call. The one at position `copied` is passed as if it were in parentheses.
pub fn pass_arguments<'a>(
    generator: &Generator<'_, 'a>,
    call: &'a Call,
    copied: Option<usize>,
) -> Vec<Passed<'a>> {
    let mut arguments = Vec::new();
    let mut sizes = Vec::new();
    for (position, argument) in call.arguments.iter().enumerate() {
        let Argument::Value(expression) = argument else {
            arguments.push(Passed::absent(generator.ir));
            continue;
        };
        let dummy = call.dummy(generator.program, position);
        let actual = Actual {
            expression,
            dummy,
            is_copied: copied == Some(position) || dummy.is_some_and(takes_copy),
        };
        let (passed, size) = pass_chosen(generator, &actual);
        arguments.push(passed);
        sizes.extend(size.map(|size| (position, size)));
    }
    // Last, as the bounds of one dummy may depend on any other.
    for (position, size) in sizes {
        check_fills_dummy(generator, call, &arguments, position, size);
    }
    arguments
}

/// Passes an argument, or the chosen branch of a conditional one. Also gives an array's size, if that is to be checked.
fn pass_chosen<'a>(
    generator: &Generator<'_, 'a>,
    actual: &Actual<'a>,
) -> (Passed<'a>, Option<Register<'a>>) {
    let ir = generator.ir;
    if actual.expression.is_nil() {
        return (Passed::absent(ir), None);
    }
    // Even if it has been folded: a branch such as `table(3)` may start a sequence.
    if let Some(parts) = actual.expression.unfolded().as_conditional() {
        let pass_branch = |expression| {
            pass_chosen(
                generator,
                &Actual {
                    expression,
                    ..*actual
                },
            )
        };
        return pass_conditional(generator, parts, &pass_branch);
    }
    let (passed, array) = pass(generator, actual);
    let is_checked = |dummy: &&Variable| generator.options.checks.shape && needs_filling(dummy);
    let size = array.zip(actual.dummy.filter(is_checked));
    (
        passed,
        size.map(|(array, dummy)| sequence_size(ir, dummy, &array)),
    )
}

/// Also gives the data, if it is an array of known size.
fn pass<'a>(generator: &Generator<'_, 'a>, actual: &Actual<'a>) -> (Passed<'a>, Option<Place<'a>>) {
    let ir = generator.ir;
    let program = generator.program;
    let expression = actual.expression;
    // An optional dummy of the caller's may be passed on, present or not.
    let present = generator.presence(expression);
    if let Some(dummy) = actual.dummy
        && let Some(passed) = pass_on_any_rank(generator, expression, dummy)
    {
        return (passed.only_if(ir, present), None);
    }
    if let Some(dummy) = actual.dummy
        && dummy.declared.is_indirect()
    {
        return (
            pass_slot(generator, expression, dummy).only_if(ir, present),
            None,
        );
    }
    if let ExpressionKind::Null = expression.kind {
        return (Passed::absent(ir), None);
    }
    if expression.ty == Type::Procedure {
        return (
            pass_procedure(generator, expression).only_if(ir, present),
            None,
        );
    }
    if has_descriptor_to_lend(program, actual)
        && let Some(slot) = generator.slot(expression)
    {
        let length = slot.current_length(generator.emitter);
        return (Passed::new(slot.address, length).only_if(ir, present), None);
    }
    let (place, present) = data_to_pass(generator, actual, present);
    let back = copy_back(program, expression, actual.dummy);
    let passed = pass_data(generator.emitter, &place, actual.dummy, back);
    let whole = expression
        .as_designator()
        .and_then(|designator| designator.whole(program));
    let has_known_size = expression.rank() > 0 && !whole.is_some_and(Declared::is_assumed_size);
    if let Some(dummy) = actual.dummy
        && dummy.declared.is_assumed_rank()
        && whole.is_some_and(Declared::is_assumed_size)
    {
        AnyRank::of(ir, passed.address, &dummy.declared).leave_last_extent_open(ir);
    }
    (passed.only_if(ir, present), has_known_size.then_some(place))
}

/// Whether an allocatable array's own descriptor can go to an assumed-shape dummy, which ignores its lower bounds.
/// In `call step(grid%density, grid%energy)` that saves writing a descriptor for each argument.
fn has_descriptor_to_lend(program: &Program, actual: &Actual) -> bool {
    let Some((designator, dummy)) = actual.expression.as_designator().zip(actual.dummy) else {
        return false;
    };
    let variable = &program[designator.variable];
    // The optimizer keeps a local descriptor in registers, but only while no other procedure sees it.
    let is_in_memory = variable.role == Role::Dummy || matches!(variable.owner, Owner::Module(_));
    let is_plain_dummy = matches!(dummy.declared.bounds, Bounds::Assumed(_))
        && !dummy.optional
        && !dummy.needs_original()
        && !actual.is_copied;
    let has_same_elements =
        dummy.declared.ty == actual.expression.ty && !dummy.declared.ty.is_polymorphic();
    let is_allocatable = designator
        .whole(program)
        .is_some_and(|whole| whole.allocatable);
    is_in_memory
        && is_plain_dummy
        && has_same_elements
        && is_allocatable
        && !variable.has_hidden_accesses()
}

/// The data of an argument, and whether it is present if it may not be.
fn data_to_pass<'a>(
    generator: &Generator<'_, 'a>,
    actual: &Actual<'a>,
    mut present: Option<Register<'a>>,
) -> (Place<'a>, Option<Register<'a>>) {
    let ir = generator.ir;
    let mut place = match generator.slot(actual.expression) {
        Some(slot) => {
            let place = slot.dereference(generator.emitter);
            // To an optional dummy, a pointer or allocatable without data is absent.
            if actual.dummy.is_some_and(|dummy| dummy.optional) {
                present = Some(ir.is_not_zero(place.address));
            } else if slot.ty.is_polymorphic() {
                // Without data it has its declared type, whose bindings may be deferred.
                check_has_data(generator.emitter, &slot);
            }
            place
        }
        None => place_of_argument(generator, actual),
    };
    place = seen_by(generator.emitter, &place, actual.dummy);
    // An absent array has no elements to copy.
    if let Some(present) = present {
        for axis in &mut place.axes {
            axis.extent = ir.select(present, axis.extent, ir.index(0));
        }
    }
    if actual.is_copied {
        place = copy_argument(generator, place, present);
    }
    (place, present)
}

/// A copy for the callee to have to itself.
pub fn copy_argument<'a>(
    generator: &Generator<'_, 'a>,
    mut place: Place<'a>,
    present: Option<Register<'a>>,
) -> Place<'a> {
    let ir = generator.ir;
    // An absent string has no characters to copy, and an absent polymorphic object has no type.
    if let Some(present) = present
        && let Some(length) = place.length
    {
        let nothing = if place.ty.is_polymorphic() {
            DynamicType::declared(generator.emitter, Type::Unlimited).word
        } else {
            ir.index(0)
        };
        place.length = Some(ir.select(present, length, nothing));
    }
    generator.materialize(&place.into())
}

/// A variable itself, or a value that the callee cannot disturb by changing a variable.
fn place_of_argument<'a>(generator: &Generator<'_, 'a>, actual: &Actual<'a>) -> Place<'a> {
    let expression = actual.expression;
    // In `call s(table(3))`, an array dummy goes on to `table(4)`, even if `table(3)` has been folded.
    let may_start_sequence = actual.dummy.is_none_or(|dummy| dummy.declared.rank() > 0);
    if may_start_sequence
        && let Some(element) = expression.unfolded().as_designator()
        && !element.parts.is_empty()
    {
        let _origin = generator.attribute_to(expression);
        return generator.place(element);
    }
    // The value of any other scalar, such as `(text)` or `trim(text)`, may lie in a variable's memory.
    let needs_no_copy = matches!(
        expression.kind,
        ExpressionKind::Designator(_)
            | ExpressionKind::Constant(_)
            | ExpressionKind::Folded { .. }
            | ExpressionKind::Call(_)
            | ExpressionKind::StructureConstructor(_)
            | ExpressionKind::Binary(Binary::Concatenate, ..)
    );
    if needs_no_copy || expression.rank() > 0 {
        return generator.stored(expression);
    }
    copy_to_temporary(
        generator.emitter,
        generator.whole_scalar(expression),
        expression.ty,
    )
}

/// To a pointer or allocatable dummy.
fn pass_slot<'a>(
    generator: &Generator<'_, 'a>,
    actual: &'a Expression,
    dummy: &Variable,
) -> Passed<'a> {
    let ir = generator.ir;
    // An INTENT(IN) pointer may be polymorphic where its argument is not, and then needs a word for the type.
    let has_same_layout = actual.ty.is_polymorphic() == dummy.declared.ty.is_polymorphic();
    let own = has_same_layout.then(|| generator.slot(actual)).flatten();
    let slot = own.unwrap_or_else(|| temporary_pointer(generator, actual, dummy));
    let length = match (dummy.declared.has_deferred_size(), slot.length) {
        (true, SlotLength::Deferred(kept_at)) => Some(kept_at),
        (true, SlotLength::Fixed(length)) => Some(ir.spill(length, "length")),
        _ => slot.current_length(generator.emitter),
    };
    if dummy.declared.is_assumed_rank() {
        return Passed::new(descriptor_with_rank(generator.emitter, slot, dummy), length);
    }
    Passed::new(slot.address, length)
}

/// For NULL(), or for a target that goes to an INTENT(IN) pointer.
fn temporary_pointer<'a>(
    generator: &Generator<'_, 'a>,
    target: &'a Expression,
    dummy: &Variable,
) -> Slot<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let mut declared = &dummy.declared;
    let with_rank;
    if declared.is_assumed_rank() {
        let bounds = match target.rank() {
            0 => Bounds::Scalar,
            rank => Bounds::Deferred(rank),
        };
        with_rank = Declared {
            bounds,
            ..declared.clone()
        };
        declared = &with_rank;
    }
    let address = empty_slot_storage(emitter, declared, "pointer");
    let mut slot = Slot::new(emitter, address, declared, None, dummy.name);
    // It is given room for a length, so that it takes that of its target.
    if declared.ty.is_character() && !matches!(declared.length, Length::Deferred) {
        let length = ir.size(target.length.unwrap_or(0));
        slot.length = SlotLength::Deferred(ir.spill(length, "length"));
    }
    point_at(generator, &slot, target, &[]);
    slot
}

/// A function that returns a CHARACTER goes with the length of its result.
fn pass_procedure<'a>(generator: &Generator<'_, 'a>, actual: &'a Expression) -> Passed<'a> {
    let ir = generator.ir;
    let program = generator.program;
    let address = procedure_address(generator, actual);
    let interface = match &actual.kind {
        ExpressionKind::Procedure(id) => Some(*id),
        ExpressionKind::Designator(designator) => {
            designator.whole(program).and_then(|whole| whole.interface)
        }
        _ => None,
    };
    let result = interface
        .and_then(|id| program[id].result)
        .map(|id| &program[id].declared);
    let length = result
        .filter(|result| result.ty.is_character())
        .map(|result| match result.constant_length() {
            Some(length) => ir.size(length),
            None => length_of_dummy_function(generator, actual).unwrap_or(ir.index(0)),
        });
    Passed::new(address, length)
}
