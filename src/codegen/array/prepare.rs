//! Evaluates what an array expression needs before its loops: scalars, bounds and temporaries.

use super::{Array, Node};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::may_be_absent;
use crate::codegen::storage::Place;
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Form, Formula};
use crate::typed::{Expression, ExpressionKind};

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
        Some(self.prepare_argument(&Formula::of_argument(self.program, expression?), true))
    }

    /// An expression of any rank in memory: a variable where it is, and anything else in a temporary.
    /// Only a whole array keeps its lower bounds.
    pub fn stored(&mut self, expression: &'a Expression) -> Place {
        let whole = expression
            .unfolded()
            .as_designator()
            .filter(|named| expression.rank() > 0 && named.whole(self.program).is_some());
        if let Some(designator) = expression.as_designator().or(whole) {
            return self.place(designator);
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
            Form::Temporary => self.evaluate_whole(expression).into(),
            Form::Copied(inner) => {
                let inner = self.prepare(inner);
                self.materialize(&inner).into()
            }
            Form::Elemental(operands) => {
                let operands = self.prepare_operands(expression, operands);
                self.elemental_array(expression, operands)
            }
            Form::Indexed(intrinsic, arguments) => {
                // The third is the one that may be absent: BOUNDARY, PAD or MASK.
                let prepare = |(slot, argument): (usize, &Option<Formula<'a>>)| {
                    Some(self.prepare_argument(argument.as_ref()?, slot == 2))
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
                    extents: vec![self.ir.to_index(range.count)],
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
    ) -> Vec<Array<'a>> {
        let optional: Vec<bool> = match &operation.kind {
            ExpressionKind::Call(call) => call
                .pairs(self.program)
                .map(|(_, dummy)| dummy.is_some_and(|dummy| dummy.optional))
                .collect(),
            ExpressionKind::Intrinsic(intrinsic, _) => (0..operands.len())
                .map(|slot| {
                    may_be_absent(*intrinsic, slot) && operands[slot].expression.rank() == 0
                })
                .collect(),
            _ => {
                return operands
                    .iter()
                    .map(|operand| self.prepare(operand))
                    .collect();
            }
        };
        operands
            .iter()
            .zip(optional)
            .map(|(operand, optional)| self.prepare_argument(operand, optional))
            .collect()
    }

    /// To an optional dummy, a pointer or allocatable without data counts as absent.
    pub fn prepare_argument(&mut self, formula: &Formula<'a>, optional: bool) -> Array<'a> {
        let ir = self.ir;
        if let ExpressionKind::Null = formula.expression.kind {
            return Array {
                present: Some(ir.flag(false)),
                ..self
                    .place_at(ir.null(), formula.expression.ty, None, &[], "null")
                    .into()
            };
        }
        match optional.then(|| self.slot(formula.expression)).flatten() {
            Some(slot) => Array {
                present: Some(self.has_data(&slot)),
                ..self.dereference(&slot).into()
            },
            None => self.prepare(formula),
        }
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
