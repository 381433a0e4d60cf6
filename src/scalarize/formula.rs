//! Decides how each part of an array expression gives its elements.

use super::overlap::subscripts;
use super::uses::has_call;
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::linear::same_value;
use crate::typed::{Expression, ExpressionKind, Item, LoopControl, Program, Subscript};
use crate::value::{Binary, Type};

pub struct Formula<'a> {
    pub expression: &'a Expression,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    /// Evaluated once, before the loops.
    Scalar,
    /// A variable or a constant, read where it is.
    Stored,
    /// Evaluated whole before the loops: a function's result, PACK, MATMUL and the like.
    Temporary,
    /// Copied to a temporary before the loops, as its elements are needed more than once or by address.
    Copied(Box<Formula<'a>>),
    /// Each element comes from the same element of each operand.
    Elemental(Vec<Formula<'a>>),
    /// An intrinsic that is only index arithmetic, or a reduction along the first dimension. There is
    /// a formula for each argument that gives elements.
    Indexed(Intrinsic, Vec<Option<Formula<'a>>>),
    /// `[(item, control)]`: each element is the item for one value of the variable.
    Sequence(&'a LoopControl, &'a Expression),
}

/// How the loops read something.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Read {
    /// A designator, at the position of the element being computed.
    InStep,
    /// Anything in the expression, at any time while the loops run.
    Anywhere,
    /// Anything in the expression, but only before the loops.
    Before,
    /// Whatever the called elemental function can reach besides its arguments.
    Callee,
}

impl<'a> Formula<'a> {
    pub fn of(program: &Program, expression: &'a Expression) -> Self {
        let form = match &expression.kind {
            _ if expression.rank() == 0 => Form::Scalar,
            ExpressionKind::Constant(_)
            | ExpressionKind::Folded { .. }
            | ExpressionKind::Designator(_) => Form::Stored,
            _ if is_elemental(expression) => Form::Elemental(operands_of(program, expression)),
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                indexed(program, *intrinsic, arguments)
            }
            ExpressionKind::Call(call) if program[call.procedure()].elemental => Form::Elemental(
                call.values()
                    .map(|value| Formula::of(program, value))
                    .collect(),
            ),
            ExpressionKind::ArrayConstructor { items, .. } => {
                sequence(expression, items).unwrap_or(Form::Temporary)
            }
            _ => Form::Temporary,
        };
        Self { expression, form }
    }

    /// The formula under a WHERE mask. A scalar integer division is done only for a chosen element,
    /// since the mask may be what guards it.
    pub fn masked(program: &Program, expression: &'a Expression) -> Self {
        let mut formula = Self::of(program, expression);
        formula.postpone_divisions(program);
        formula
    }

    /// Returns whether there was one.
    fn postpone_divisions(&mut self, program: &Program) -> bool {
        let expression = self.expression;
        let postpone = |operands: &mut [Formula]| {
            operands.iter_mut().fold(false, |found, operand| {
                operand.postpone_divisions(program) | found
            })
        };
        match &mut self.form {
            Form::Elemental(operands) => postpone(operands),
            Form::Scalar if !expression.ty.is_character() && is_elemental(expression) => {
                let mut operands = operands_of(program, expression);
                let found = postpone(&mut operands) || may_divide_by_zero(expression);
                if found {
                    self.form = Form::Elemental(operands);
                }
                found
            }
            _ => false,
        }
    }

    /// The same value, with an address for each element.
    fn in_memory(self) -> Self {
        match self.form {
            Form::Scalar | Form::Stored | Form::Temporary | Form::Copied(_) => self,
            _ => Self {
                expression: self.expression,
                form: Form::Copied(Box::new(self)),
            },
        }
    }

    /// Whether asking for an element calls an impure function, which must see the elements in order.
    pub(super) fn is_impure(&self, program: &Program) -> bool {
        let Form::Elemental(operands) = &self.form else {
            return false;
        };
        matches!(&self.expression.kind, ExpressionKind::Call(call) if !program[call.procedure()].pure)
            || operands.iter().any(|operand| operand.is_impure(program))
    }

    /// The formula for an argument of a transformational intrinsic, which may skip or reorder elements.
    pub fn of_argument(program: &Program, argument: &'a Expression) -> Self {
        let formula = Self::of(program, argument);
        if formula.is_impure(program) {
            formula.in_memory()
        } else {
            formula
        }
    }

    /// Whether the value is computed element by element from all of `array`, and so has its shape.
    pub fn has_shape_of(&self, array: &Expression) -> bool {
        match &self.form {
            Form::Stored => same_value(self.expression, array),
            Form::Elemental(operands) => operands.iter().any(|operand| operand.has_shape_of(array)),
            _ => false,
        }
    }

    /// Visits all that evaluating this formula reads.
    pub(super) fn for_each_read(
        &self,
        program: &Program,
        in_step: bool,
        visit: &mut dyn FnMut(&'a Expression, Read),
    ) {
        let expression = self.expression;
        let is_pointer_result =
            matches!(&expression.kind, ExpressionKind::Call(call) if call.returns_pointer(program));
        match &self.form {
            Form::Scalar if is_held_by_address(program, expression) => {
                visit(expression, Read::Anywhere)
            }
            Form::Temporary if is_pointer_result => visit(expression, Read::Anywhere),
            Form::Scalar | Form::Temporary | Form::Copied(_) => visit(expression, Read::Before),
            Form::Stored => {
                let Some(designator) = expression.as_designator() else {
                    return;
                };
                visit(
                    expression,
                    if in_step {
                        Read::InStep
                    } else {
                        Read::Anywhere
                    },
                );
                expression.for_each_operand(&mut |subscript| visit(subscript, Read::Before));
                for subscript in subscripts(designator) {
                    if let Subscript::Vector(vector) = subscript {
                        visit(vector, Read::Anywhere);
                    }
                }
            }
            Form::Elemental(operands) => {
                if let ExpressionKind::Call(_) = expression.kind {
                    visit(expression, Read::Callee);
                }
                operands
                    .iter()
                    .for_each(|operand| operand.for_each_read(program, in_step, visit));
            }
            Form::Indexed(_, arguments) => {
                visit(expression, Read::Before);
                arguments
                    .iter()
                    .flatten()
                    .for_each(|argument| argument.for_each_read(program, false, visit));
            }
            Form::Sequence(_, item) => {
                visit(expression, Read::Before);
                visit(item, Read::Anywhere);
            }
        }
    }
}

/// Whether a scalar operand is still read from a variable while the loops run, rather than from a register.
fn is_held_by_address(program: &Program, expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::StructureConstructor(_) => false,
        ExpressionKind::Call(call) if !call.returns_pointer(program) => false,
        _ if matches!(expression.ty, Type::Character(_) | Type::Derived(_)) => true,
        ExpressionKind::Designator(designator) => {
            designator.whole(program).is_some_and(|declared| {
                declared.is_indirect() || program[designator.variable].optional
            })
        }
        _ => false,
    }
}

fn operands_of<'a>(program: &Program, expression: &'a Expression) -> Vec<Formula<'a>> {
    let mut operands = Vec::new();
    expression.for_each_operand(&mut |operand| operands.push(Formula::of(program, operand)));
    operands
}

fn indexed<'a>(
    program: &Program,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
) -> Form<'a> {
    let argument = |slot: usize| arguments.get(slot).and_then(Option::as_ref);
    let lazy = |slot| argument(slot).map(|argument| Formula::of_argument(program, argument));
    let in_memory = |slot| lazy(slot).map(Formula::in_memory);
    let by_address = argument(0)
        .is_some_and(|source| matches!(source.ty, Type::Character(_) | Type::Derived(_)));
    let source = || if by_address { in_memory(0) } else { lazy(0) };
    let formulas = match intrinsic {
        Intrinsic::Transpose => vec![lazy(0)],
        Intrinsic::Spread => vec![in_memory(0)],
        Intrinsic::Cshift => vec![lazy(0), in_memory(1)],
        Intrinsic::Eoshift => vec![source(), in_memory(1), in_memory(2)],
        Intrinsic::Reshape => vec![source(), None, in_memory(2)],
        _ if intrinsic.is_simple_reduction()
            && !by_address
            && argument(1).and_then(Expression::as_integer) == Some(1) =>
        {
            vec![
                lazy(0),
                None,
                lazy(2).filter(|_| intrinsic != Intrinsic::Count),
            ]
        }
        _ => return Form::Temporary,
    };
    Form::Indexed(intrinsic, formulas)
}

fn sequence<'a>(constructor: &Expression, items: &'a [Item]) -> Option<Form<'a>> {
    let [Item::ImpliedDo(control, inner)] = items else {
        return None;
    };
    let [Item::Value(item)] = &inner[..] else {
        return None;
    };
    let is_plain = item.rank() == 0
        && (!item.ty.is_character() || item.length.is_some() && item.length == constructor.length);
    (is_plain && !has_call(item)).then_some(Form::Sequence(control, item))
}

/// Whether this is an intrinsic operation or function that applies element by element.
pub(super) fn is_elemental(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        kind => matches!(
            kind,
            ExpressionKind::Parentheses(_)
                | ExpressionKind::Unary(..)
                | ExpressionKind::Binary(..)
                | ExpressionKind::Convert(_)
        ),
    }
}

/// Whether this operation is an INTEGER division whose divisor might be zero.
pub fn may_divide_by_zero(expression: &Expression) -> bool {
    let divisor = match &expression.kind {
        ExpressionKind::Binary(Binary::Divide, _, divisor) => Some(&**divisor),
        ExpressionKind::Intrinsic(Intrinsic::Mod | Intrinsic::Modulo, arguments) => {
            arguments[1].as_ref()
        }
        _ => None,
    };
    matches!(expression.ty, Type::Integer(_))
        && divisor.is_some_and(|divisor| divisor.as_integer().is_none_or(|known| known == 0))
}

impl Intrinsic {
    /// A reduction whose second argument is DIM, and whose result is a value rather than a location.
    pub fn is_simple_reduction(self) -> bool {
        use Intrinsic::{
            All, Any, Count, Iall, Iany, Iparity, Maxval, Minval, Norm2, Parity, Product, Sum,
        };
        matches!(
            self,
            All | Any
                | Count
                | Iall
                | Iany
                | Iparity
                | Maxval
                | Minval
                | Norm2
                | Parity
                | Product
                | Sum
        )
    }
}
