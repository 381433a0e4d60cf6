//! Evaluates what an array expression needs before its loops: scalars, bounds and temporaries.

use super::{Array, Mask, Node};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::may_be_absent;
use crate::codegen::storage::{Place, Vector};
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Form, Formula};
use crate::typed::{Call, Expression, ExpressionKind};
use std::rc::Rc;

impl<'a> Generator<'a> {
    /// Prepares an expression of any rank.
    pub fn array(&mut self, expression: &'a Expression) -> Array<'a> {
        self.prepare(&Formula::of(self.program, expression))
    }

    /// Prepares an argument of a transformational intrinsic.
    pub fn argument_array(&mut self, expression: &'a Expression) -> Array<'a> {
        self.prepare(&Formula::of_argument(self.program, expression))
    }

    /// [`Self::argument_array`] for an optional argument.
    pub fn optional_array(&mut self, expression: Option<&'a Expression>) -> Option<Array<'a>> {
        let formula = Formula::of_argument(self.program, expression?);
        Some(self.prepare_optional(&formula, None))
    }

    /// An expression of any rank in memory: a variable where it is, and anything else in a temporary.
    /// Only a whole array keeps its lower bounds.
    pub fn stored(&mut self, expression: &'a Expression) -> Place {
        let whole = expression
            .unfolded()
            .as_designator()
            .filter(|named| expression.rank() > 0 && named.whole(self.program).is_some());
        if let Some(designator) = expression.as_designator().or(whole) {
            let place = self.place(designator);
            self.mark_volatile_use(&place);
            return place;
        }
        if let Some(value) = expression.value().filter(|_| expression.rank() > 0) {
            return self.constant_place(value);
        }
        let array = self.array(expression);
        self.stored_array(&array)
    }

    pub fn stored_array(&mut self, array: &Array<'a>) -> Place {
        match &array.node {
            Node::Stored(place, _) => place.clone(),
            Node::Scalar(value) if array.extents.is_empty() => self.in_memory(*value, array.ty),
            _ => self.materialize(array),
        }
    }

    /// A copy in a contiguous temporary.
    pub fn materialize(&mut self, array: &Array<'a>) -> Place {
        let copy = self.temporary(array.ty, array.length, &array.extents);
        self.initialize_array(&copy, array);
        self.own(&copy);
        copy
    }

    pub fn prepare(&mut self, formula: &Formula<'a>) -> Array<'a> {
        self.prepare_masked(formula, None)
    }

    /// Under a WHERE, `mask` has the only elements for which an elemental operation may be done.
    pub fn prepare_masked(&mut self, formula: &Formula<'a>, mask: Option<Mask>) -> Array<'a> {
        let (expression, ty) = (formula.expression, formula.expression.ty);
        let present = self.presence(expression);
        let array = match &formula.form {
            Form::Scalar => match &expression.kind {
                _ if present.is_none() => Array::scalar(self.scalar(expression), ty),
                ExpressionKind::Convert(inner) => {
                    let operand = self.array(inner);
                    self.elemental_array(expression, vec![operand])
                }
                _ => self.stored(expression).into(),
            },
            Form::Stored => self.prepare_stored(expression),
            Form::StoredWithCopiedSubscripts => {
                let place = self.variable_place(expression);
                self.with_copied_subscripts(place).into()
            }
            Form::Temporary => self.evaluate_whole(expression).into(),
            Form::Copied(inner) => {
                let inner = self.prepare_masked(inner, mask);
                self.copy_chosen(&inner, mask, &inner.extents).into()
            }
            Form::Elemental(operands) => {
                let operands = self.prepare_operands(expression, operands, mask);
                self.elemental_array(expression, operands)
            }
            Form::Indexed(intrinsic, arguments) => {
                // The third is the one that may be absent: BOUNDARY, PAD or MASK.
                let prepare = |(slot, argument): (usize, &Option<Formula<'a>>)| {
                    let argument = argument.as_ref()?;
                    Some(if slot == 2 {
                        self.prepare_optional(argument, None)
                    } else {
                        self.prepare(argument)
                    })
                };
                let arguments = arguments.iter().enumerate().map(prepare).collect();
                self.indexed(*intrinsic, arguments, expression)
            }
            Form::Sequence(control, item) => {
                let range = self.loop_range(control);
                let node = Node::Sequence(range, item);
                let length = expression.length.map(|length| self.ir.size(length));
                Array {
                    ty,
                    length,
                    extents: vec![range.count],
                    present: None,
                    node,
                }
            }
        };
        Array { present, ..array }
    }

    /// A constant that is one value throughout needs no memory.
    fn prepare_stored(&mut self, expression: &'a Expression) -> Array<'a> {
        if let Some(value) = expression
            .value()
            .filter(|value| value.uniform().is_some() && value.size() > 0)
        {
            let extents = value
                .shape()
                .iter()
                .map(|&extent| self.ir.size(extent))
                .collect();
            return Array {
                extents,
                ..Array::scalar(self.constant(value), expression.ty)
            };
        }
        let place = match expression.as_designator() {
            Some(designator) => self.place_to_read(designator),
            None => self.stored(expression),
        };
        Array {
            node: Node::Stored(place.clone(), Some(expression)),
            ..place.into()
        }
    }

    fn prepare_operands(
        &mut self,
        operation: &'a Expression,
        operands: &[Formula<'a>],
        mask: Option<Mask>,
    ) -> Vec<Array<'a>> {
        if let ExpressionKind::Call(call) = &operation.kind {
            return self.prepare_call_arguments(call, operands, mask);
        }
        let prepare = |(slot, operand): (usize, &Formula<'a>)| match operation.kind {
            ExpressionKind::Intrinsic(intrinsic, _)
                if may_be_absent(intrinsic, slot) && operand.expression.rank() == 0 =>
            {
                self.prepare_optional(operand, mask)
            }
            _ => self.prepare_masked(operand, mask),
        };
        operands.iter().enumerate().map(prepare).collect()
    }

    /// `formulas` has one for each argument of an elemental procedure that is an expression.
    pub fn prepare_call_arguments(
        &mut self,
        call: &'a Call,
        formulas: &[Formula<'a>],
        mask: Option<Mask>,
    ) -> Vec<Array<'a>> {
        let dummies = call.pairs(self.program).map(|(_, dummy)| dummy);
        let mut arguments = Vec::new();
        for (formula, dummy) in formulas.iter().zip(dummies) {
            arguments.push(if dummy.is_some_and(|dummy| dummy.optional) {
                self.prepare_optional(formula, mask)
            } else {
                self.prepare_masked(formula, mask)
            });
        }
        arguments
    }

    /// To an optional dummy, NULL() and a pointer or allocatable without data count as absent.
    fn prepare_optional(&mut self, formula: &Formula<'a>, mask: Option<Mask>) -> Array<'a> {
        let ir = self.ir;
        let expression = formula.expression;
        if let ExpressionKind::Null = expression.kind {
            let nowhere = self.place_at(ir.null(), expression.ty, None, &[], "null");
            return Array {
                present: Some(ir.flag(false)),
                ..nowhere.into()
            };
        }
        match self.slot(expression) {
            Some(slot) => Array {
                present: Some(self.has_data(&slot)),
                ..self.dereference(&slot).into()
            },
            None => self.prepare_masked(formula, mask),
        }
    }

    /// The same variable, whatever becomes of the arrays that are its vector subscripts.
    pub fn with_copied_subscripts(&mut self, mut place: Place) -> Place {
        for axis in &mut place.axes {
            if let Some(vector) = &axis.vector {
                let subscripts = self.materialize(&vector.subscripts.clone().into());
                let lower = vector.lower;
                axis.vector = Some(Rc::new(Vector { subscripts, lower }));
            }
        }
        place
    }

    fn elemental_array(
        &mut self,
        expression: &'a Expression,
        operands: Vec<Array<'a>>,
    ) -> Array<'a> {
        let extents = self.common_extents(&operands.iter().collect::<Vec<_>>());
        let length = expression
            .ty
            .is_character()
            .then(|| self.elemental_length(expression, &operands));
        Array {
            ty: expression.ty,
            length,
            extents,
            present: None,
            node: Node::Elemental(expression, operands),
        }
    }

    /// The shape that conformable arrays share, from whichever says most about it.
    pub fn common_extents(&mut self, arrays: &[&Array<'a>]) -> Vec<Register> {
        let ir = self.ir;
        let mut arrays: Vec<_> = arrays
            .iter()
            .filter(|array| !array.extents.is_empty())
            .collect();
        arrays.sort_by_key(|array| array.present.is_some());
        let Some((first, others)) = arrays.split_first() else {
            return Vec::new();
        };
        let mut extents = first.extents.clone();
        for other in others {
            let both = ir.and(first.is_present(ir), other.is_present(ir));
            self.check_shapes(both, &first.extents, &other.extents);
            for (extent, &known) in extents.iter_mut().zip(&other.extents) {
                match other.present {
                    None if ir.is_constant(known) => *extent = known,
                    Some(present) if first.present.is_some() => {
                        *extent = ir.select(present, known, *extent)
                    }
                    _ => {}
                }
            }
        }
        extents
    }

    /// The length of every element, which is needed before any is computed.
    fn elemental_length(&mut self, expression: &'a Expression, operands: &[Array<'a>]) -> Register {
        let ir = self.ir;
        if let Some(length) = expression.length {
            return ir.size(length);
        }
        let mut lengths = operands.iter().filter_map(|operand| operand.length);
        match &expression.kind {
            ExpressionKind::Binary(..) => {
                lengths.fold(ir.index(0), |sum, length| ir.add(sum, length))
            }
            ExpressionKind::Intrinsic(Intrinsic::Max | Intrinsic::Min, _) => {
                lengths.fold(ir.index(0), |longest, length| ir.maximum(longest, length))
            }
            ExpressionKind::Call(call) => self.elemental_result_length(call, operands),
            _ => lengths.next().unwrap_or(ir.index(1)),
        }
    }

    fn evaluate_whole(&mut self, expression: &'a Expression) -> Place {
        match &expression.kind {
            ExpressionKind::ArrayConstructor { items, length } => {
                self.array_constructor(expression, items, length.as_deref())
            }
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                self.array_intrinsic(*intrinsic, arguments, expression)
            }
            ExpressionKind::Call(call) => {
                let result = self.function_result(call);
                let mut place = self.data_of(result);
                place
                    .axes
                    .iter_mut()
                    .for_each(|axis| axis.lower = self.ir.index(1));
                place
            }
            _ => self.place_at(
                self.ir.null(),
                expression.ty,
                None,
                &vec![self.ir.index(0); expression.rank()],
                "null",
            ),
        }
    }
}
