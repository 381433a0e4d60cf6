//! The diagnostics for operators that the standard's grammar does not let stand together.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::{Code, syntax as codes};
use crate::source::Span;
use crate::syntax::ast::{Expression, ExpressionKind, Operator};
use crate::syntax::findings::Findings;

pub(super) struct WrittenOperator {
    pub operator: Operator,
    pub span: Span,
}

/// `a < b < c`
pub(super) fn chained_relation(first: Span, second: Span) -> Diagnostic {
    let message = "relational operators do not chain";
    Diagnostic::error(&codes::CHAINED_RELATION, second, message)
        .label(first, "this comparison gives a LOGICAL value")
        .label(second, "which this one would compare again")
        .help("write `a < b .and. b < c`; compare LOGICAL values with `.eqv.`")
}

/// Reports a unary operator, `second`, that binds too loosely to begin the operand of `first`.
///
/// `a * -b` is an extension. `a * .not. b` has no meaning, so `operand` becomes an error node.
/// `next` is the operator after the operand.
pub(super) fn report_operators(
    first: &WrittenOperator,
    second: &WrittenOperator,
    operand: &mut Expression,
    next: Option<&Operator>,
    findings: &mut Findings,
) {
    let is_sign = matches!(second.operator, Operator::Plus | Operator::Minus);
    if matches!(first.operator, Operator::Defined(_)) {
        let note = "the operand of a defined unary operator is a primary";
        findings.push(consecutive(&codes::CONSECUTIVE_OPERATORS, first, second).note(note));
        operand.kind = ExpressionKind::Error;
    } else if !is_sign {
        let note = format!(
            "`{}` binds too loosely to be an operand of `{}`",
            second.operator, first.operator
        );
        findings.push(consecutive(&codes::CONSECUTIVE_OPERATORS, first, second).note(note));
        operand.kind = ExpressionKind::Error;
    } else if findings.is_strict() {
        let note = "this is an extension, accepted without --std";
        findings.push(consecutive(&codes::SIGN_AFTER_OPERATOR, first, second).note(note));
    } else if matches!(first.operator, Operator::Power | Operator::Divide)
        && matches!(next, Some(Operator::Times | Operator::Divide))
    {
        findings.push(uncertain_reach(first.operator, second.span, operand.span));
    }
}

fn consecutive(
    code: &'static Code,
    first: &WrittenOperator,
    second: &WrittenOperator,
) -> Diagnostic {
    let message = format!(
        "`{}` cannot directly follow the operator `{}`",
        second.operator, first.operator
    );
    let help = format!(
        "add parentheses: `{} ({} ...)`",
        first.operator, second.operator
    );
    Diagnostic::error(code, second.span, message)
        .label(first.span, "this operator needs an operand")
        .label(second.span, "but another operator follows")
        .help(help)
}

/// `a**-b*c`
fn uncertain_reach(first: Operator, sign: Span, operand: Span) -> Diagnostic {
    let message = format!("compilers disagree on how far a sign after `{first}` reaches");
    let note = format!(
        "`a{first}-b*c` is read as `(a{first}(-b))*c`, as in gfortran; \
        others read `a{first}(-(b*c))`"
    );
    Diagnostic::warning(&codes::SIGNED_OPERAND_GROUPING, sign, message)
        .label(operand, format!("only this is the operand of `{first}`"))
        .note(note)
        .help("put the signed operand in parentheses")
}
