//! The executable statements that stand alone, other than input and output.

use super::Rules;
use super::expression::{Expressions, holds_type};
use super::input::Production;
use super::terminals::*;
use crate::source::Standard;
use crate::syntax::ast::*;
use crate::syntax::findings::Findings;
use crate::syntax::flat::Flat;

type Rule = Production<StatementKind>;

pub(super) fn rules(rules: &mut Rules, parts: &Expressions) {
    let expression = &parts.expression;
    let mut add = |keyword, rest: Rule| rules.add(keyword, rest.map(Flat::Action).boxed());
    add("call", call_statement(parts));
    add(
        "continue",
        end_of_statement().to(StatementKind::Continue).boxed(),
    );
    add("exit", name().or_not().map(StatementKind::Exit).boxed());
    add("cycle", name().or_not().map(StatementKind::Cycle).boxed());
    add("go to", go_to_statement(expression));
    add("assign", assign_statement());
    add(
        "return",
        expression
            .clone()
            .or_not()
            .map(StatementKind::Return)
            .boxed(),
    );
    add("stop", stop_statement(expression, false));
    add("allocate", allocate_statement(parts));
    add("deallocate", deallocate_statement(parts));
    add(
        "nullify",
        parts
            .designator
            .clone()
            .list()
            .parenthesized()
            .map(StatementKind::Nullify)
            .boxed(),
    );
    let error_stop = word("error stop")
        .later("ERROR STOP")
        .ignore_then(stop_statement(expression, true));
    rules.add_whole("error stop", error_stop.map(Flat::Action).boxed());
    rules.add_whole(
        "pause",
        pause_statement(expression).map(Flat::Action).boxed(),
    );
}

/// assignment = designator = expression | designator => expression
pub(super) fn assignment(parts: &Expressions) -> Production<Flat> {
    let points = symbol(Equals)
        .to(false)
        .or(before(Arrow).then(symbol(Arrow)).to(true));
    group((parts.designator.clone(), points, parts.expression.clone()))
        .map(|(left, points, right)| match points {
            true => Flat::Action(StatementKind::PointerAssign {
                pointer: left,
                target: right,
            }),
            false => Flat::Action(StatementKind::Assign {
                target: left,
                value: right,
            }),
        })
        .boxed()
}

/// CALL designator [( [arguments] )]
fn call_statement(parts: &Expressions) -> Rule {
    let statement = parts.designator.clone().map(|called| match called.kind {
        ExpressionKind::Apply(procedure, arguments) => StatementKind::Call {
            procedure: *procedure,
            arguments,
        },
        _ => StatementKind::Call {
            procedure: called,
            arguments: Vec::new(),
        },
    });
    statement.boxed()
}

/// GO TO label | GO TO ( labels ) [,] expression | GO TO name [[,] ( labels )]
fn go_to_statement(expression: &Production<Expression>) -> Rule {
    let (labels, comma) = (label().list().parenthesized(), symbol(Comma).or_not());
    let computed = labels
        .clone()
        .then_ignore(comma.clone())
        .then(expression.clone());
    let assigned = name().then(comma.ignore_then(labels).or_not()).node(
        |(variable, labels), span, findings| {
            findings.deleted(span, Standard::F95, "the assigned GO TO", "use SELECT CASE");
            StatementKind::AssignedGoTo {
                variable,
                labels: labels.unwrap_or_default(),
            }
        },
    );
    let computed =
        computed.map(|(labels, selector)| StatementKind::ComputedGoTo { labels, selector });
    choice((label().map(StatementKind::GoTo), computed, assigned)).boxed()
}

/// ASSIGN label TO name
fn assign_statement() -> Rule {
    label()
        .then_ignore(word("to"))
        .then(name())
        .node(|(label, variable), span, findings| {
            findings.deleted(
                span,
                Standard::F95,
                "ASSIGN",
                "use an integer with SELECT CASE, or a character format",
            );
            StatementKind::AssignLabel { label, variable }
        })
}

/// [ERROR] STOP [expression] [, QUIET = expression]
fn stop_statement(expression: &Production<Expression>, error: bool) -> Rule {
    let quiet = symbol(Comma)
        .then(specifier("quiet"))
        .ignore_then(expression.clone())
        .later("QUIET=");
    expression
        .clone()
        .or_not()
        .then(quiet.or_not())
        .node(move |(code, quiet), _, findings| {
            match &code {
                Some(Expression {
                    kind: ExpressionKind::Integer(digits, None),
                    ..
                }) if digits.len() <= 5 => {}
                Some(Expression {
                    kind: ExpressionKind::Character(..) | ExpressionKind::Name(_),
                    ..
                })
                | None => {}
                Some(code) => findings.later(code.span, "an expression as a stop code"),
            }
            StatementKind::Stop { error, code, quiet }
        })
}

/// PAUSE [expression]
fn pause_statement(expression: &Production<Expression>) -> Rule {
    word("pause")
        .ignore_then(expression.clone().or_not())
        .node(|code, span, findings| {
            findings.deleted(
                span,
                Standard::F95,
                "PAUSE",
                "wait for a line with `read *`",
            );
            StatementKind::Pause(code)
        })
}

/// ALLOCATE ( [type-spec ::] arguments )
fn allocate_statement(parts: &Expressions) -> Rule {
    let arguments = parts.argument.clone().list();
    let type_spec = parts
        .type_prefix
        .clone()
        .later("a type in ALLOCATE")
        .map(|type_spec| Some(Box::new(type_spec)));
    let typed = ahead(holds_type).ignore_then(type_spec.then(arguments.clone()).parenthesized());
    typed
        .or(arguments.map(|arguments| (None, arguments)).parenthesized())
        .node(|(type_spec, arguments), _, findings| {
            later_specifiers(&arguments, &["source", "mold", "errmsg"], findings);
            StatementKind::Allocate {
                type_spec,
                arguments,
            }
        })
}

/// DEALLOCATE ( arguments )
fn deallocate_statement(parts: &Expressions) -> Rule {
    parts
        .argument
        .clone()
        .list()
        .parenthesized()
        .node(|arguments, _, findings| {
            later_specifiers(&arguments, &["errmsg"], findings);
            StatementKind::Deallocate(arguments)
        })
}

/// Reports the arguments whose keywords are among those that came after Fortran 95.
pub(super) fn later_specifiers(arguments: &[Argument], later: &[&str], findings: &mut Findings) {
    for keyword in arguments.iter().filter_map(|argument| argument.keyword) {
        if later.contains(&keyword.name.as_str()) {
            findings.later(
                keyword.span,
                &format!("{}= in this statement", keyword.name.to_uppercase()),
            );
        }
    }
}
