//! Groups operands and operators by the table in `operators`, in one step for all levels.

use super::input::{Production, Reader};
use super::terminals::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use crate::syntax::ast::{Expression, ExpressionKind, Operator};
use crate::syntax::findings::Findings;
use crate::syntax::limits;
use crate::syntax::operators::{self, Binding, Level};
use crate::syntax::token::{Token, TokenKind};
use chumsky::error::EmptyErr;

/// expression = [unary-operator] primary [binary-operator expression]...
pub(super) fn expression(primary: Production<Expression>) -> Production<Expression> {
    custom(move |reader: &mut Reader<'_>| {
        let (depth, outer) = (reader.state().depth, reader.state().height);
        let parsed = operation(reader, &primary, Level::DefinedBinary, None);
        reader.state().depth = depth;
        reader.state().height = outer.max(parsed.as_ref().map_or(0, |(_, height)| *height));
        parsed.map(|(expression, _)| expression)
    })
    .boxed()
}

/// An operator as written.
type Written = (Operator, Span);

/// Parses operations of level `loosest` or tighter, which follow the operator `after`. Also gives the tree's height.
fn operation(
    reader: &mut Reader<'_>,
    primary: &Production<Expression>,
    loosest: Level,
    after: Option<Written>,
) -> Result<(Expression, usize), EmptyErr> {
    reader.state().depth += 1;
    if let Some((_, span)) = after {
        let depth = reader.state().depth;
        within_limit(reader, depth, span)?;
    }
    let (mut left, mut height) = match next_operator(reader, operators::unary) {
        Some(((operator, span), binding)) => {
            reader.skip();
            // As in gfortran, a sign after `*` or `**` reaches no further than that operator's operand would.
            let level = if binding.level == Level::Sum {
                binding.operand.max(loosest)
            } else {
                binding.operand
            };
            let (operand, height) = operation(reader, primary, level, Some((operator, span)))?;
            let whole = span.to(operand.span);
            let allowed = after
                .filter(|_| binding.level < loosest)
                .is_none_or(|after| {
                    let next =
                        next_operator(reader, operators::binary).map(|(_, binding)| binding.level);
                    follows_operator(
                        after,
                        (operator, span),
                        whole,
                        next,
                        &mut reader.state().findings,
                    )
                });
            let kind = if allowed {
                ExpressionKind::Unary(operator, span, Box::new(operand))
            } else {
                ExpressionKind::Error
            };
            (Expression { kind, span: whole }, height + 1)
        }
        None => {
            reader.state().height = 0;
            (reader.parse(primary)?, reader.state().height + 1)
        }
    };
    let mut relation = None;
    while let Some(((operator, span), binding)) = next_operator(reader, operators::binary)
        && binding.level >= loosest
    {
        reader.skip();
        let (right, right_height) =
            operation(reader, primary, binding.operand, Some((operator, span)))?;
        height = height.max(right_height) + 1;
        within_limit(reader, height, span)?;
        let whole = left.span.to(right.span);
        let first = if binding.level == Level::Relation {
            relation.replace(span)
        } else {
            None
        };
        let kind = match first {
            None => ExpressionKind::Binary(operator, span, Box::new(left), Box::new(right)),
            Some(_) if matches!(left.kind, ExpressionKind::Error) => ExpressionKind::Error,
            Some(first) => {
                reader.state().findings.push(chained_relation(first, span));
                ExpressionKind::Error
            }
        };
        left = Expression { kind, span: whole };
    }
    within_limit(reader, height, left.span)?;
    reader.state().depth -= 1;
    Ok((left, height))
}

fn next_operator(
    reader: &mut Reader<'_>,
    binding: fn(Operator) -> Option<Binding>,
) -> Option<(Written, Binding)> {
    match remaining(reader).first()? {
        &Token {
            kind: TokenKind::Operator(operator),
            span,
            ..
        } => Some(((operator, span), binding(operator)?)),
        _ => None,
    }
}

pub(super) fn within_limit(
    reader: &mut Reader<'_>,
    depth: usize,
    span: Span,
) -> Result<(), EmptyErr> {
    if depth <= limits::OPERATIONS.most {
        return Ok(());
    }
    reader
        .state()
        .refusal
        .get_or_insert_with(|| limits::OPERATIONS.passed(span));
    Err(EmptyErr::default())
}

fn chained_relation(first: Span, second: Span) -> Diagnostic {
    Diagnostic::error(
        &codes::CHAINED_RELATION,
        second,
        "relational operators do not chain",
    )
    .label(first, "this comparison gives a LOGICAL value")
    .label(second, "which this one would compare again")
    .help("write `a < b .and. b < c`; compare LOGICAL values with `.eqv.`")
}

/// Reports a unary operator that binds more loosely than the operator before it allows. `whole` is the
/// unary operation and `next` the level of the operator after it. Returns whether it still has a meaning.
fn follows_operator(
    (first, first_span): Written,
    (second, span): Written,
    whole: Span,
    next: Option<Level>,
    findings: &mut Findings,
) -> bool {
    let is_sign = matches!(second, Operator::Plus | Operator::Minus)
        && !matches!(first, Operator::Defined(_));
    if !is_sign || findings.is_strict() {
        let (code, note) = match (first, second) {
            _ if is_sign => (
                &codes::SIGN_AFTER_OPERATOR,
                "this is an extension, accepted without --std".to_owned(),
            ),
            (Operator::Defined(_), _) => (
                &codes::CONSECUTIVE_OPERATORS,
                "the operand of a defined unary operator is a primary".to_owned(),
            ),
            _ => (
                &codes::CONSECUTIVE_OPERATORS,
                format!("`{second}` binds too loosely to be an operand of `{first}`"),
            ),
        };
        let error = Diagnostic::error(
            code,
            span,
            format!("`{second}` cannot directly follow the operator `{first}`"),
        );
        let error = error
            .label(first_span, "this operator needs an operand")
            .label(span, "but another operator follows");
        findings.push(
            error
                .note(note)
                .help(format!("add parentheses: `{first} ({second} ...)`")),
        );
    } else if matches!(first, Operator::Power | Operator::Divide) && next == Some(Level::Product) {
        let message = format!("compilers disagree on how far a sign after `{first}` reaches");
        let warning = Diagnostic::warning(&codes::SIGNED_OPERAND_GROUPING, span, message)
            .label(whole, format!("only this is the operand of `{first}`"))
            .note(format!(
                "`a{first}-b*c` is read as `(a{first}(-b))*c`, as in gfortran; others read `a{first}(-(b*c))`"
            ));
        findings.push(warning.help("put the signed operand in parentheses"));
    }
    is_sign
}
