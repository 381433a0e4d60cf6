//! Evaluates what an array expression needs before its loops: scalars, bounds and temporaries.

use super::conditional::conditional_array;
use super::conformance::common_extents;
use super::constructor::array_constructor;
use super::indexed::prepare_indexed;
use super::masking::{Mask, copy_chosen};
use super::transformational::array_intrinsic;
use super::{Array, Node};
use crate::codegen::calls::call::function_result;
use crate::codegen::calls::elemental::elemental_result_length;
use crate::codegen::data::lifetime::{in_memory, own};
use crate::codegen::data::place::{Place, Vector};
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::ranges::Range;
use crate::codegen::scalar::optional::may_be_absent;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Form, Formula};
use crate::typed::{Call, Expression, ExpressionKind};
use crate::value::Type;
use std::rc::Rc;

/// The one array argument of EOSHIFT, RESHAPE and their like that may be absent: BOUNDARY, PAD or MASK.
const OPTIONAL_SLOT: usize = 2;

impl<'a> Generator<'_, 'a> {
    /// Prepares an expression of any rank.
    pub fn array(&self, expression: &'a Expression) -> Array<'a> {
        self.prepare(&Formula::of(self.program, expression))
    }

    /// Prepares an argument of a transformational intrinsic.
    pub fn argument_array(&self, expression: &'a Expression) -> Array<'a> {
        self.prepare(&Formula::of_argument(self.program, expression))
    }

    /// [`Generator::argument_array`] for an optional argument.
    pub fn optional_array(&self, expression: Option<&'a Expression>) -> Option<Array<'a>> {
        let formula = Formula::of_argument(self.program, expression?);
        Some(prepare_optional(self, &formula, None))
    }

    /// An expression of any rank in memory: a variable where it is, and anything else in a temporary.
    /// Only a whole array keeps its lower bounds.
    pub fn stored(&self, expression: &'a Expression) -> Place<'a> {
        let _origin = self.attribute_to(expression);
        let whole = expression
            .unfolded()
            .as_designator()
            .filter(|named| expression.rank() > 0 && named.whole(self.program).is_some());
        if let Some(designator) = expression.as_designator().or(whole) {
            let place = self.place(designator);
            place.mark_volatile_use(self.ir);
            return place;
        }
        if let Some(value) = expression.value().filter(|_| expression.rank() > 0) {
            return Place::constant(self.emitter, value);
        }
        let array = self.array(expression);
        self.stored_array(&array)
    }

    /// [`Generator::stored`] for an expression that is already prepared.
    pub fn stored_array(&self, array: &Array<'a>) -> Place<'a> {
        match &array.node {
            Node::Stored(place, _) => place.clone(),
            Node::Scalar(value) if array.extents.is_empty() => {
                in_memory(self.emitter, *value, array.ty)
            }
            _ => self.materialize(array),
        }
    }

    /// `formulas` has one for each argument of an elemental procedure that is an expression.
    pub fn prepare_call_arguments(
        &self,
        call: &'a Call,
        formulas: &[Formula<'a>],
        mask: Option<Mask<'a>>,
    ) -> Vec<Array<'a>> {
        let dummies = call.pairs(self.program).map(|(_, dummy)| dummy);
        let mut arguments = Vec::new();
        for (formula, dummy) in formulas.iter().zip(dummies) {
            let argument = if dummy.is_some_and(|dummy| dummy.optional) {
                prepare_optional(self, formula, mask)
            } else {
                prepare_masked(self, formula, mask)
            };
            arguments.push(argument);
        }
        arguments
    }

    /// A copy in a contiguous temporary.
    pub fn materialize(&self, array: &Array<'a>) -> Place<'a> {
        let emitter = self.emitter;
        let copy = Place::temporary(emitter, array.ty, array.length, &array.extents);
        self.initialize_array(&copy, array);
        own(emitter, copy)
    }

    /// Prepares a formula outside any WHERE.
    pub fn prepare(&self, formula: &Formula<'a>) -> Array<'a> {
        prepare_masked(self, formula, None)
    }
}

/// Under a WHERE, `mask` has the only elements for which an elemental operation may be done.
pub fn prepare_masked<'a>(
    generator: &Generator<'_, 'a>,
    formula: &Formula<'a>,
    mask: Option<Mask<'a>>,
) -> Array<'a> {
    let expression = formula.expression;
    let ty = formula.expression.ty;
    let _origin = generator.attribute_to(expression);
    let present = generator.presence(expression);
    let array = match &formula.form {
        Form::Scalar if present.is_none() => Array::scalar(generator.scalar(expression), ty),
        Form::Scalar => prepare_optional_scalar(generator, expression),
        Form::Stored => prepare_stored(generator, expression),
        Form::StoredWithCopiedSubscripts => {
            let place = generator.variable_place(expression);
            with_copied_subscripts(generator, place).into()
        }
        Form::Temporary => evaluate_whole(generator, expression).into(),
        Form::Copied(inner) => {
            let inner = prepare_masked(generator, inner, mask);
            copy_chosen(generator, &inner, mask, &inner.extents).into()
        }
        Form::Elemental(operands) => {
            let operands = prepare_operands(generator, expression, operands, mask);
            elemental_array(generator, expression, operands)
        }
        Form::Indexed(intrinsic, arguments) => {
            let arguments = prepare_indexed_arguments(generator, arguments);
            prepare_indexed(generator, *intrinsic, arguments, expression)
        }
        Form::Conditional(condition, branches) => {
            let prepare = |branch: &Formula<'a>| prepare_masked(generator, branch, mask);
            conditional_array(generator, ty, condition, branches, prepare)
        }
        Form::Sequence(control, item) => {
            let range = Range::evaluate(generator, control);
            let node = Node::Sequence(range, item);
            let length = expression.length.map(|length| generator.ir.size(length));
            Array {
                ty,
                length,
                extents: vec![range.count],
                present: None,
                expression: None,
                node,
            }
        }
    };
    Array {
        present,
        expression: Some(expression),
        ..array
    }
}

/// A scalar that may be absent must not be read yet, so it stays in memory and any conversion waits.
fn prepare_optional_scalar<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
) -> Array<'a> {
    if let ExpressionKind::Convert(inner) = &expression.kind {
        let operand = generator.array(inner);
        return elemental_array(generator, expression, vec![operand]);
    }
    generator.stored(expression).into()
}

fn prepare_indexed_arguments<'a>(
    generator: &Generator<'_, 'a>,
    arguments: &[Option<Formula<'a>>],
) -> Vec<Option<Array<'a>>> {
    let mut prepared = Vec::new();
    for (slot, argument) in arguments.iter().enumerate() {
        let array = argument.as_ref().map(|formula| match slot {
            OPTIONAL_SLOT => prepare_optional(generator, formula, None),
            _ => generator.prepare(formula),
        });
        prepared.push(array);
    }
    prepared
}

/// A variable or a constant.
fn prepare_stored<'a>(generator: &Generator<'_, 'a>, expression: &'a Expression) -> Array<'a> {
    let ir = generator.ir;
    // A constant that is one value throughout needs no memory.
    if let Some(value) = expression.value()
        && value.uniform().is_some()
        && value.size() > 0
    {
        let shape = value.shape();
        let extents = shape.iter().map(|&extent| ir.size(extent)).collect();
        let element = Value::constant(generator.emitter, value);
        return Array {
            extents,
            ..Array::scalar(element, expression.ty)
        };
    }
    let place = match expression.as_designator() {
        Some(designator) => generator.place_to_read(designator),
        None => generator.stored(expression),
    };
    Array {
        node: Node::Stored(place.clone(), Some(expression)),
        ..place.into()
    }
}

/// The operands of an operator, or the arguments of an elemental function.
fn prepare_operands<'a>(
    generator: &Generator<'_, 'a>,
    operation: &'a Expression,
    operands: &[Formula<'a>],
    mask: Option<Mask<'a>>,
) -> Vec<Array<'a>> {
    if let ExpressionKind::Call(call) = &operation.kind {
        return generator.prepare_call_arguments(call, operands, mask);
    }
    let prepare = |(slot, operand): (usize, &Formula<'a>)| match operation.kind {
        ExpressionKind::Intrinsic(intrinsic, _)
            if may_be_absent(intrinsic, slot) && operand.expression.rank() == 0 =>
        {
            prepare_optional(generator, operand, mask)
        }
        _ => prepare_masked(generator, operand, mask),
    };
    operands.iter().enumerate().map(prepare).collect()
}

/// To an optional dummy, `.nil.`, NULL() and a pointer or allocatable without data count as absent.
fn prepare_optional<'a>(
    generator: &Generator<'_, 'a>,
    formula: &Formula<'a>,
    mask: Option<Mask<'a>>,
) -> Array<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let expression = formula.expression;
    if let Form::Conditional(condition, branches) = &formula.form {
        let prepare = |branch: &Formula<'a>| prepare_optional(generator, branch, mask);
        return conditional_array(generator, expression.ty, condition, branches, prepare);
    }
    if let ExpressionKind::Null | ExpressionKind::Nil = expression.kind {
        let extents = vec![ir.index(0); expression.rank()];
        let nowhere = Place::new(emitter, ir.null(), expression.ty, None, &extents, "null");
        return Array {
            present: Some(ir.flag(false)),
            ..nowhere.into()
        };
    }
    match generator.slot(expression) {
        Some(slot) => Array {
            present: Some(slot.has_data(ir)),
            ..slot.dereference(emitter).into()
        },
        None => prepare_masked(generator, formula, mask),
    }
}

/// The same variable, whatever becomes of the arrays that are its vector subscripts.
pub fn with_copied_subscripts<'a>(
    generator: &Generator<'_, 'a>,
    mut place: Place<'a>,
) -> Place<'a> {
    for axis in &mut place.axes {
        if let Some(vector) = &axis.vector {
            let subscripts = generator.materialize(&vector.subscripts.clone().into());
            let lower = vector.lower;
            axis.vector = Some(Rc::new(Vector { subscripts, lower }));
        }
    }
    place
}

/// An operation on prepared operands, which is done only when an element is asked for.
fn elemental_array<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    operands: Vec<Array<'a>>,
) -> Array<'a> {
    let conforming: Vec<_> = operands.iter().collect();
    let extents = common_extents(generator.emitter, &conforming);
    let length = match expression.ty {
        Type::Character(_) => Some(elemental_length(generator, expression, &operands)),
        // Only parentheses and MERGE give a polymorphic result, which has the type of their first operand.
        ty if ty.is_polymorphic() => operands[0].length,
        _ => None,
    };
    Array {
        ty: expression.ty,
        length,
        extents,
        present: None,
        expression: None,
        node: Node::Elemental(expression, operands),
    }
}

/// The length of every element, which is needed before any is computed.
fn elemental_length<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    operands: &[Array<'a>],
) -> Register<'a> {
    let ir = generator.ir;
    if let Some(length) = expression.length {
        return ir.size(length);
    }
    let mut lengths = operands.iter().filter_map(|operand| operand.length);
    match &expression.kind {
        // The only binary operation that gives a string is `//`.
        ExpressionKind::Binary(..) => lengths.fold(ir.index(0), |sum, length| ir.add(sum, length)),
        ExpressionKind::Intrinsic(Intrinsic::Max | Intrinsic::Min, _) => {
            lengths.fold(ir.index(0), |longest, length| ir.maximum(longest, length))
        }
        ExpressionKind::Call(call) => elemental_result_length(generator, call, operands),
        _ => lengths.next().unwrap_or(ir.index(1)),
    }
}

/// Computes into a temporary what cannot be computed an element at a time.
fn evaluate_whole<'a>(generator: &Generator<'_, 'a>, expression: &'a Expression) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    match &expression.kind {
        ExpressionKind::ArrayConstructor { items, length } => {
            array_constructor(generator, expression, items, length.as_deref())
        }
        ExpressionKind::Intrinsic(intrinsic, arguments) => {
            array_intrinsic(generator, *intrinsic, arguments, expression)
        }
        ExpressionKind::Call(call) => {
            let result = function_result(generator, call);
            let mut place = result.data(emitter);
            // A reference is an expression, so it loses the lower bounds that the function declares.
            for axis in &mut place.axes {
                axis.lower = ir.index(1);
            }
            place
        }
        _ => {
            let extents = vec![ir.index(0); expression.rank()];
            Place::new(emitter, ir.null(), expression.ty, None, &extents, "null")
        }
    }
}
