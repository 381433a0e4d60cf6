//! Decides how each part of an array expression gives its elements.

use super::arguments::elemental_arguments;
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::effects::Effects;
use crate::typed::linear::same_value;
use crate::typed::{
    Call, Conditional, Expression, ExpressionKind, Item, LoopControl, Program, Subscript,
};
use crate::value::{Binary, Type};

pub struct Formula<'a> {
    pub expression: &'a Expression,
    pub form: Form<'a>,
    /// Whether asking for an element calls an impure function, which must see each once and in order.
    is_impure: bool,
}

pub enum Form<'a> {
    /// Evaluated once, before the loops.
    Scalar,
    /// A variable or a constant, read where it is.
    Stored,
    /// The same, but with a copy of its vector subscripts, which the loops may change.
    StoredWithCopiedSubscripts,
    /// Evaluated whole before the loops: a function's result, PACK, MATMUL and the like.
    Temporary,
    /// Copied to a temporary before the loops, since they need its elements more than once, need
    /// their addresses, or may change what they are computed from.
    Copied(Box<Formula<'a>>),
    /// Each element comes from the same element of each operand.
    Elemental(Vec<Formula<'a>>),
    /// An intrinsic that is only index arithmetic, or a reduction along the first dimension. There is
    /// a formula for each argument that gives elements.
    Indexed(Intrinsic, Vec<Option<Formula<'a>>>),
    /// `[(item, control)]`: each element is the item for one value of the variable.
    Sequence(&'a LoopControl, &'a Expression),
    /// A condition, evaluated before the loops, and the two branches. Only the one that it chooses is prepared.
    Conditional(&'a Expression, Box<[Formula<'a>; 2]>),
}

/// When the loops read a part of a formula, and which of its elements.
#[derive(Clone, Copy)]
pub(super) enum Read<'a> {
    /// A designator, at the position of the element being computed.
    SamePosition,
    /// Anything in the expression, at any time while the loops run.
    Anywhere,
    /// Anything in the expression, but only before the loops.
    Before,
    /// Whatever this elemental function touches, besides reading its arguments.
    Invocation(&'a Call),
}

impl<'a> Formula<'a> {
    pub fn of(program: &'a Program, expression: &'a Expression) -> Self {
        let form = match &expression.kind {
            _ if expression.rank() == 0 => Form::Scalar,
            ExpressionKind::Constant(_)
            | ExpressionKind::Folded { .. }
            | ExpressionKind::Designator(_) => Form::Stored,
            _ if is_elemental(expression) => Form::Elemental(operands_of(program, expression)),
            ExpressionKind::Intrinsic(intrinsic, arguments) => {
                indexed(program, *intrinsic, arguments)
            }
            ExpressionKind::Call(call) if program[call.procedure()].elemental => {
                Form::Elemental(elemental_arguments(program, call, expression.span))
            }
            ExpressionKind::Conditional(conditional) => {
                return Self::conditional(expression, conditional, |it| Self::of(program, it));
            }
            ExpressionKind::ArrayConstructor { items, .. } => {
                sequence(expression, items).unwrap_or(Form::Temporary)
            }
            _ => Form::Temporary,
        };
        let is_impure = match (&form, &expression.kind) {
            (Form::Elemental(_), ExpressionKind::Call(call)) if !program[call.procedure()].pure => {
                true
            }
            (Form::Elemental(operands), _) => operands.iter().any(Formula::is_impure),
            _ => false,
        };
        Self {
            expression,
            form,
            is_impure,
        }
    }

    /// `parts` are those of `expression`.
    pub(super) fn conditional(
        expression: &'a Expression,
        parts: &'a Conditional,
        of_branch: impl FnMut(&'a Expression) -> Self,
    ) -> Self {
        let branches = [&parts.then, &parts.otherwise].map(of_branch);
        Self {
            expression,
            is_impure: branches.iter().any(Formula::is_impure),
            form: Form::Conditional(&parts.condition, branches.into()),
        }
    }

    /// For a form whose loops call nothing.
    pub(super) fn with_form(expression: &'a Expression, form: Form<'a>) -> Self {
        Self {
            expression,
            form,
            is_impure: false,
        }
    }

    /// The formula under a WHERE mask.
    pub fn masked(program: &'a Program, expression: &'a Expression) -> Self {
        let mut formula = Self::of(program, expression);
        formula.sink_divisions(program);
        formula
    }

    /// The formula for an argument of a transformational intrinsic, which may skip or reorder elements.
    pub fn of_argument(program: &'a Program, argument: &'a Expression) -> Self {
        let formula = Self::of(program, argument);
        if formula.is_impure {
            formula.in_memory()
        } else {
            formula
        }
    }

    /// Moves each scalar INTEGER division into the loops, where it is done only for a chosen element.
    /// In `where (n > 0 .and. a > 0) a = a + 1/n`, the mask guards it. Returns whether there was one.
    fn sink_divisions(&mut self, program: &'a Program) -> bool {
        let expression = self.expression;
        let sink_in_each = |operands: &mut [Formula<'a>]| {
            let mut found = false;
            for operand in operands {
                found |= operand.sink_divisions(program);
            }
            found
        };
        match &mut self.form {
            Form::Elemental(operands) => sink_in_each(operands),
            Form::Conditional(_, branches) => sink_in_each(&mut branches[..]),
            Form::Copied(inner) if expression.rank() > 0 => inner.sink_divisions(program),
            Form::Scalar if !expression.ty.is_character() && is_elemental(expression) => {
                let mut operands = operands_of(program, expression);
                let found = sink_in_each(&mut operands) || may_divide_by_zero(expression);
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
            Form::Elemental(_) | Form::Indexed(..) | Form::Sequence(..) | Form::Conditional(..) => {
                self.copied()
            }
            Form::Scalar
            | Form::Stored
            | Form::StoredWithCopiedSubscripts
            | Form::Temporary
            | Form::Copied(_) => self,
        }
    }

    /// The same value, which nothing that the loops do can change.
    pub(super) fn copied(self) -> Self {
        Self::with_form(self.expression, Form::Copied(Box::new(self)))
    }

    pub(super) fn is_impure(&self) -> bool {
        self.is_impure
    }

    /// Whether the value is computed element by element from all of `array`, and so has its shape.
    pub fn has_shape_of(&self, array: &Expression) -> bool {
        match &self.form {
            Form::Stored => same_value(self.expression, array),
            Form::Elemental(operands) => operands.iter().any(|operand| operand.has_shape_of(array)),
            _ => false,
        }
    }

    /// The effects of each part that is evaluated while the loops run.
    pub(super) fn effects_in_loops(&self, program: &'a Program) -> Vec<Effects<'a>> {
        let mut effects = Vec::new();
        self.for_each_read(program, &mut |part, read| match read {
            Read::Before => {}
            Read::SamePosition | Read::Anywhere => {
                effects.push(Effects::of_expression(program, part));
            }
            Read::Invocation(call) => {
                effects.push(Effects::of_invocation(program, call, part.span))
            }
        });
        effects
    }

    /// Visits all that evaluating this formula reads.
    pub(super) fn for_each_read(
        &self,
        program: &Program,
        visit: &mut dyn FnMut(&'a Expression, Read<'a>),
    ) {
        self.visit_reads(program, Read::SamePosition, visit);
    }

    /// `elements` is how the formula's own elements are asked for.
    fn visit_reads(
        &self,
        program: &Program,
        elements: Read<'a>,
        visit: &mut dyn FnMut(&'a Expression, Read<'a>),
    ) {
        let expression = self.expression;
        match &self.form {
            Form::Scalar if is_held_by_address(program, expression) => {
                visit(expression, Read::Anywhere);
            }
            // The target of a pointer result is read where it is.
            Form::Temporary if expression.is_variable(program) => visit(expression, Read::Anywhere),
            Form::Scalar | Form::Temporary | Form::Copied(_) => visit(expression, Read::Before),
            Form::Stored | Form::StoredWithCopiedSubscripts => {
                let Some(designator) = expression.as_designator() else {
                    return;
                };
                if expression.rank() == 0 {
                    return visit(expression, Read::Anywhere);
                }
                visit(expression, elements);
                expression.for_each_operand(&mut |subscript| visit(subscript, Read::Before));
                for subscript in designator.subscripts() {
                    if let Subscript::Vector(vector) = subscript {
                        visit(vector, Read::Anywhere);
                    }
                }
            }
            Form::Elemental(operands) => {
                if let ExpressionKind::Call(call) = &expression.kind {
                    visit(expression, Read::Invocation(call));
                }
                for operand in operands {
                    operand.visit_reads(program, elements, visit);
                }
            }
            Form::Indexed(_, arguments) => {
                visit(expression, Read::Before);
                for argument in arguments.iter().flatten() {
                    argument.visit_reads(program, Read::Anywhere, visit);
                }
            }
            Form::Conditional(condition, branches) => {
                visit(condition, Read::Before);
                for branch in branches.iter() {
                    branch.visit_reads(program, elements, visit);
                }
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
        _ if expression.ty.is_aggregate() => true,
        // What may be absent is not loaded ahead.
        ExpressionKind::Designator(designator) => {
            let is_optional = program[designator.variable].optional;
            let whole = designator.whole(program);
            whole.is_some_and(|declared| declared.is_indirect() || is_optional)
        }
        _ => false,
    }
}

fn operands_of<'a>(program: &'a Program, expression: &'a Expression) -> Vec<Formula<'a>> {
    let mut operands = Vec::new();
    expression.for_each_operand(&mut |operand| operands.push(Formula::of(program, operand)));
    operands
}

/// The form of a transformational intrinsic.
fn indexed<'a>(
    program: &'a Program,
    intrinsic: Intrinsic,
    arguments: &'a [Option<Expression>],
) -> Form<'a> {
    let argument = |slot: usize| arguments.get(slot).and_then(Option::as_ref);
    let on_demand = |slot| argument(slot).map(|argument| Formula::of_argument(program, argument));
    // For an argument whose elements are each needed many times.
    let in_memory = |slot| on_demand(slot).map(Formula::in_memory);
    // An element that is chosen in a branch, as EOSHIFT's are, must outlast that branch.
    let is_aggregate = argument(0).is_some_and(|source| source.ty.is_aggregate());
    let source = || {
        if is_aggregate {
            in_memory(0)
        } else {
            on_demand(0)
        }
    };
    let reduces_columns = intrinsic.is_simple_reduction()
        && !is_aggregate
        && argument(1).and_then(Expression::as_integer) == Some(1);
    let formulas = match intrinsic {
        Intrinsic::Transpose => vec![on_demand(0)],
        Intrinsic::Spread => vec![in_memory(0)],
        Intrinsic::Cshift => vec![on_demand(0), in_memory(1)],
        Intrinsic::Eoshift => vec![source(), in_memory(1), in_memory(2)],
        Intrinsic::Reshape => vec![source(), None, in_memory(2)],
        // Its third argument is KIND, where the others have MASK.
        Intrinsic::Count if reduces_columns => vec![on_demand(0), None, None],
        _ if reduces_columns => vec![on_demand(0), None, on_demand(2)],
        _ => return Form::Temporary,
    };
    Form::Indexed(intrinsic, formulas)
}

/// The form of `[(item, i = ...)]`, if any one of its elements can be computed without the others.
fn sequence<'a>(constructor: &Expression, items: &'a [Item]) -> Option<Form<'a>> {
    let [Item::ImpliedDo(control, inner)] = items else {
        return None;
    };
    let [Item::Value(item)] = &inner[..] else {
        return None;
    };
    let has_final_length =
        !item.ty.is_character() || item.length.is_some() && item.length == constructor.length;
    let is_plain = item.rank() == 0 && has_final_length && !item.has_call();
    is_plain.then_some(Form::Sequence(control, item))
}

/// Whether this is an intrinsic operation or function that applies element by element.
pub(super) fn is_elemental(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Intrinsic(intrinsic, _) => intrinsic.class() == Class::Elemental,
        ExpressionKind::Parentheses(_)
        | ExpressionKind::Unary(..)
        | ExpressionKind::Binary(..)
        | ExpressionKind::Convert(_) => true,
        _ => false,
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
    let may_be_zero = |divisor: &Expression| divisor.as_integer().is_none_or(|known| known == 0);
    matches!(expression.ty, Type::Integer(_)) && divisor.is_some_and(may_be_zero)
}

impl Intrinsic {
    /// A reduction whose second argument is DIM, and whose result is a value rather than a location.
    pub fn is_simple_reduction(self) -> bool {
        matches!(
            self,
            Intrinsic::All
                | Intrinsic::Any
                | Intrinsic::Count
                | Intrinsic::Iall
                | Intrinsic::Iany
                | Intrinsic::Iparity
                | Intrinsic::Maxval
                | Intrinsic::Minval
                | Intrinsic::Norm2
                | Intrinsic::Parity
                | Intrinsic::Product
                | Intrinsic::Sum
        )
    }
}
