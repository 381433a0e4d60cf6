//! Unary and binary operations. `checks::operators` says which types each intrinsic operator takes.

use super::Expressions;
use crate::diagnostic::codes::expressions::{OPERAND_TYPES, UNDEFINED_OPERATOR};
use crate::intrinsic::{IeeeProcedure, IeeeType};
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::conversion::{
    convert, convert_as_assigned, reinterpret_text, type_loose_boz,
};
use crate::sema::checks::operators::{
    binary_operation, common_type, conforming_shape, ranks_conform, unary_operation,
};
use crate::sema::checks::resolution::list_specifics;
use crate::sema::checks::traps::{check_conversion, check_divisor};
use crate::sema::context::{Context, Usage};
use crate::sema::intrinsics::Actual;
use crate::sema::reporter::problem;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, GenericName, Identifier, Operator};
use crate::typed::{Expression, ExpressionKind, Form, ProcedureId};
use crate::value::{Binary, Sign, Type};

impl Expressions<'_, '_> {
    /// `at` is the operator, and `span` the whole operation.
    pub(super) fn unary(
        &mut self,
        operator: Operator,
        at: Span,
        written: &ast::Expression,
        span: Span,
    ) -> Expression {
        // By the standard, `-2147483648` negates a literal that is too large.
        if let (Operator::Minus, ast::ExpressionKind::Integer(digits, kind)) =
            (operator, &written.kind)
            && is_one_past_huge(digits)
            && !self.analysis.options.is_strict()
        {
            return self.integer_literal(digits, kind.as_deref(), Sign::Negative, span);
        }
        let operand = self.operand(written);
        let operand = type_loose_boz(self.context(), operand);
        match unary_operation(operator, operand.ty) {
            Some(operation) => {
                operand.wrapped(span, |operand| ExpressionKind::Unary(operation, operand))
            }
            None => self.defined_operation(operator, at, vec![operand], span),
        }
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        at: Span,
        written: [&ast::Expression; 2],
        span: Span,
    ) -> Expression {
        let usage = match operator {
            Operator::Less
            | Operator::LessOrEqual
            | Operator::Greater
            | Operator::GreaterOrEqual => Usage::Ordering,
            _ => self.usage,
        };
        let mut left = self.used_for(usage).operand(written[0]);
        let mut right = self.used_for(usage).operand(written[1]);
        if left.ty != right.ty || left.ty == Type::Boz {
            left = type_like_other(self.context(), left, right.ty);
            right = type_like_other(self.context(), right, left.ty);
        }
        match binary_operation(operator, left.ty, right.ty) {
            Some((operation, ty)) if ranks_conform(left.rank(), right.rank()) => {
                intrinsic_binary(self.context(), operation, ty, at, [left, right], span)
            }
            _ => self.defined_operation(operator, at, vec![left, right], span),
        }
    }

    /// An operation that has no intrinsic meaning for its operands.
    fn defined_operation(
        &mut self,
        operator: Operator,
        at: Span,
        operands: Vec<Expression>,
        span: Span,
    ) -> Expression {
        if operands.iter().any(|operand| operand.ty == Type::Error) {
            return Expression::error(span);
        }
        let generic = GenericName::Operator(operator);
        let levels = self.view().generic_levels(generic);
        let actuals: Vec<_> = operands
            .into_iter()
            .map(ActualArgument::positional)
            .collect();
        if let Some(callee) = self.analysis.defined_callee(generic, &actuals, at) {
            let result =
                callee.and_then(|callee| self.analysis.function_result(callee, actuals, span));
            return result.map_or(Expression::error(span), |call| {
                call.with_form(Form::Operator)
            });
        }
        let operands: Vec<_> = actuals
            .into_iter()
            .filter_map(ActualArgument::into_value)
            .collect();
        // IEEE_ARITHMETIC's operators must have been taken from it, as any module's must.
        if !levels.is_empty()
            && let Some(name) = self.ieee_comparison(operator, &operands)
        {
            let name = Identifier { name, span: at };
            let actuals = operands.into_iter().map(Actual::positional).collect();
            return self.analysis.intrinsic_function(name, actuals, span);
        }
        if let [left, right] = &operands[..]
            && let Some(result) = self.fallback(operator, at, [left, right], span)
        {
            return result;
        }
        if !self.analysis.here().is_incomplete() {
            let mut specifics = self.analysis.specifics_to_list(&levels);
            for id in operands
                .iter()
                .filter_map(|operand| operand.ty.derived_id())
            {
                let definition = &self.program()[id];
                specifics.extend(
                    definition
                        .generic_slots(generic)
                        .map(|slot| definition.extension.bindings[slot].procedure),
                );
            }
            let specifics = (!levels.is_empty() || !specifics.is_empty()).then_some(specifics);
            report_no_operation(
                self.context(),
                operator,
                at,
                &operands,
                specifics.as_deref(),
            );
        }
        Expression::error(span)
    }

    /// The function that `==` or `/=` stands for between two classes or two rounding modes.
    fn ieee_comparison(&self, operator: Operator, operands: &[Expression]) -> Option<Name> {
        let procedure = match operator {
            Operator::Equal => IeeeProcedure::OperatorEq,
            Operator::NotEqual => IeeeProcedure::OperatorNe,
            _ => return None,
        };
        let [left, right] = operands else {
            return None;
        };
        let ty = self.analysis.program.as_ieee_type(left.ty)?;
        let is_comparable = matches!(ty, IeeeType::Class | IeeeType::Round) && right.ty == left.ty;
        is_comparable.then(|| Name::from(procedure.row().name))
    }

    /// What a binary operator means when no interface defines it for these operands.
    fn fallback(
        &self,
        operator: Operator,
        at: Span,
        operands: [&Expression; 2],
        span: Span,
    ) -> Option<Expression> {
        let [left, right] = operands.map(|operand| operand.ty);
        let operands = operands.map(Expression::clone);
        let is_xor = matches!(operator, Operator::Defined(name) if name == "xor");
        if !is_xor || self.analysis.options.is_strict() {
            // The types suit and the ranks do not, which this reports.
            let (operation, ty) = binary_operation(operator, left, right)?;
            return Some(intrinsic_binary(
                self.context(),
                operation,
                ty,
                at,
                operands,
                span,
            ));
        }
        match common_type(left, right)? {
            ty @ Type::Logical(_) => Some(intrinsic_binary(
                self.context(),
                Binary::NotEquivalent,
                ty,
                at,
                operands,
                span,
            )),
            Type::Integer(_) => {
                let name = Identifier {
                    name: Name::from("ieor"),
                    span: at,
                };
                Some(self.analysis.intrinsic_function(
                    name,
                    operands.map(Actual::positional).into(),
                    span,
                ))
            }
            _ => None,
        }
    }
}

/// Whether these are the digits of 2**7, 2**15, 2**31 and so on.
fn is_one_past_huge(digits: &str) -> bool {
    digits
        .parse::<u128>()
        .is_ok_and(|magnitude| magnitude.is_power_of_two() && magnitude.ilog2() % 8 == 7)
}

/// Gives a BOZ or Hollerith operand the type of the other operand.
fn type_like_other(context: Context, operand: Expression, other: Type) -> Expression {
    match (operand.ty, other) {
        (Type::Boz, Type::Integer(_)) => {
            convert_as_assigned(context, operand, other, Span::NOWHERE)
        }
        (Type::Boz, _) => type_loose_boz(context, operand),
        _ if operand.is_hollerith() && other.is_numeric() => reinterpret_text(operand, other),
        _ => operand,
    }
}

/// `ty` is the type that the operands are converted to.
fn intrinsic_binary(
    context: Context,
    operation: Binary,
    ty: Type,
    at: Span,
    [left, right]: [Expression; 2],
    span: Span,
) -> Expression {
    let subject = || format!("the operands of `{}`", operation.spelling());
    let Some(shape) = conforming_shape(context, &left, &right, at, subject) else {
        return Expression::error(span);
    };
    let mut result_type = context.options.default_kinds.logical_type();
    let mut length = None;
    if !matches!(operation, Binary::Compare(_)) {
        check_conversion(context, &left, ty);
        check_conversion(context, &right, ty);
        result_type = ty;
        length = left
            .length
            .zip(right.length)
            .and_then(|(left, right)| left.checked_add(right));
    }
    if operation == Binary::Divide {
        check_divisor(context, &left, &right);
    }
    let left = convert(context, left, ty);
    let right = match (operation, ty, right.ty) {
        // `(-2.0)**2` has a value, and `(-2.0)**2.0` has none.
        (Binary::Power, Type::Real(_) | Type::Complex(_), Type::Integer(_)) => right,
        _ => convert(context, right, ty),
    };
    Expression {
        kind: ExpressionKind::Binary(operation, Box::new(left), Box::new(right)),
        ty: result_type,
        length,
        shape,
        span,
        form: None,
    }
}

/// `specifics` is `None` if there is no interface for the operator.
fn report_no_operation(
    context: Context,
    operator: Operator,
    at: Span,
    operands: &[Expression],
    specifics: Option<&[ProcedureId]>,
) {
    if matches!(operator, Operator::Defined(_)) && specifics.is_none() {
        let message = format!("there is no operator `{operator}`");
        let help = format!(
            "define it in an `interface operator({operator})` block, or USE the module that does"
        );
        return context.report_showing(problem(&UNDEFINED_OPERATOR, at, message, &help), operands);
    }
    let types: Vec<_> = operands
        .iter()
        .map(|operand| context.describe(operand))
        .collect();
    let message = format!("`{operator}` cannot be applied to {}", types.join(" and "));
    let diagnostic = problem(&OPERAND_TYPES, at, message, advice(operator, operands));
    context.report_showing(
        list_specifics(context.program, diagnostic, specifics.unwrap_or_default()),
        operands,
    );
}

fn advice(operator: Operator, operands: &[Expression]) -> &'static str {
    let all = |wanted: fn(Type) -> bool| operands.iter().all(|operand| wanted(operand.ty));
    match operator {
        _ if !all(|ty| ty.kind().is_some()) || matches!(operator, Operator::Defined(_)) => {
            "add a function for these operands to the operator's interface"
        }
        Operator::Equal | Operator::NotEqual if all(|ty| matches!(ty, Type::Logical(_))) => {
            "compare LOGICAL values with `.eqv.` or `.neqv.`"
        }
        Operator::Plus if all(Type::is_character) => "join CHARACTER values with `//`",
        _ if operands.len() == 2 && all(Type::is_character) && operands[0].ty != operands[1].ty => {
            "give both operands one kind; assignment converts between CHARACTER kinds"
        }
        Operator::Concatenate => {
            "both operands must be CHARACTER; an internal WRITE turns a number into text"
        }
        Operator::Not
        | Operator::And
        | Operator::Or
        | Operator::Equivalent
        | Operator::NotEquivalent => {
            "the operands must be LOGICAL; IAND, IOR, IEOR and NOT work on the bits of an INTEGER"
        }
        Operator::Power | Operator::Times | Operator::Divide | Operator::Plus | Operator::Minus => {
            "the operands must be INTEGER, REAL or COMPLEX"
        }
        _ if all(Type::is_numeric) => {
            "COMPLEX values have no order; compare their ABS or their parts"
        }
        _ => "compare two numbers, or two CHARACTER values",
    }
}
