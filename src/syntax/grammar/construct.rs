//! The statements that open, divide and close constructs, and the one-line IF, WHERE and FORALL.

use super::Rules;
use super::expression::{Expressions, bounds, holds_type, loop_control};
use super::input::Production;
use super::specification::generic_spec;
use super::terminals::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{Span, Standard};
use crate::syntax::ast::*;
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::flat::{Block, ENDS, Flat};
use crate::syntax::token::{Token, TokenKind};

pub(super) fn rules(
    rules: &mut Rules,
    parts: &Expressions,
    statement: &Production<Flat>,
    assignment: &Production<Flat>,
) {
    let condition = parts.expression.clone().parenthesized();
    let header = index_space(parts);
    rules.add("if", if_statement(&condition, statement));
    rules.add("else if", else_if_statement(&condition));
    rules.add(
        "else",
        name()
            .or_not()
            .map(|name| Flat::Branch(Block::If, None, name))
            .boxed(),
    );
    rules.add("where", where_statement(&condition, parts));
    rules.add("else where", elsewhere_statement(&condition));
    rules.add("forall", forall_statement(&header, assignment));
    rules.add("do", do_statement(parts, &condition, &header));
    rules.add(
        "select case",
        condition
            .map(|selector| {
                open(ConstructKind::Select {
                    selector,
                    cases: Vec::new(),
                })
            })
            .boxed(),
    );
    rules.add("case", case_statement(parts));
    rules.add(
        "case default",
        name().or_not().map(|name| Flat::Case(None, name)).boxed(),
    );
    rules.add_whole(
        "block",
        word("block")
            .later("BLOCK")
            .map(|()| open(ConstructKind::Block(Body::default())))
            .boxed(),
    );
    rules.add_whole("associate", associate_statement(parts));
    let (plain, generic) = (
        name().map(|name| GenericSpec {
            name: GenericName::Name(name.name),
            span: name.span,
        }),
        generic_spec(),
    );
    for &(keyword, block) in ENDS {
        let name = match block {
            Block::Unit | Block::Enum => end_of_statement().to(None).boxed(),
            Block::Interface => generic.clone().or_not().boxed(),
            _ => plain.clone().or_not().boxed(),
        };
        rules.add(
            keyword,
            name.map(move |name| Flat::End(block, name)).boxed(),
        );
    }
}

fn open(kind: ConstructKind) -> Flat {
    Flat::Open(kind, None)
}

fn one_line(kind: ConstructKind) -> Flat {
    Flat::Action(StatementKind::Construct(Box::new(Construct {
        name: None,
        kind,
        end_label: None,
    })))
}

fn branches(condition: Expression, body: Vec<Statement>) -> Vec<Branch> {
    vec![Branch {
        condition: Some(condition),
        body,
    }]
}

/// The statement of a one-line construct, as its body.
fn body(inner: Flat, span: Span, findings: &mut Findings) -> Vec<Statement> {
    let is_if = |construct: &Construct| matches!(construct.kind, ConstructKind::If(_));
    let kind = match inner {
        Flat::Action(StatementKind::Construct(construct)) if is_if(&construct) => None,
        Flat::Action(StatementKind::Format(_) | StatementKind::Entry(..)) => None,
        Flat::Action(kind) => Some(kind),
        _ => None,
    };
    if kind.is_none() {
        let error = Diagnostic::error(
            &codes::MISPLACED_STATEMENT,
            span,
            "a one-line IF cannot hold this statement",
        );
        findings.push(error.help("use IF (...) THEN and END IF"));
    }
    vec![Statement {
        label: None,
        kind: kind.unwrap_or(StatementKind::Error),
        span,
    }]
}

/// IF ( expression ) ( THEN | statement | label , label , label )
fn if_statement(
    condition: &Production<Expression>,
    statement: &Production<Flat>,
) -> Production<Flat> {
    enum Rest {
        Then,
        Statement(Vec<Statement>),
        Labels(Label, Label, Label),
    }
    let next = symbol(Comma).ignore_then(label());
    let labels =
        group((label(), next.clone(), next)).node(|(negative, zero, positive), span, findings| {
            findings.deleted(
                span,
                Standard::F2018,
                "the arithmetic IF",
                "use IF and ELSE IF",
            );
            Rest::Labels(negative, zero, positive)
        });
    let is_number = ahead(|tokens| {
        matches!(
            tokens,
            [
                Token {
                    kind: TokenKind::Integer(_),
                    ..
                },
                ..
            ]
        )
    });
    let then = word("then").then(end_of_statement()).map(|_| Rest::Then);
    let rest = choice((
        then,
        is_number.ignore_then(labels),
        statement.clone().node(body).map(Rest::Statement),
    ));
    let statement = condition
        .clone()
        .then(rest)
        .map(|(value, rest)| match rest {
            Rest::Then => open(ConstructKind::If(branches(value, Vec::new()))),
            Rest::Statement(body) => one_line(ConstructKind::If(branches(value, body))),
            Rest::Labels(negative, zero, positive) => Flat::Action(StatementKind::ArithmeticIf {
                value,
                negative,
                zero,
                positive,
            }),
        });
    statement.boxed()
}

/// ELSE IF ( expression ) THEN [name]
fn else_if_statement(condition: &Production<Expression>) -> Production<Flat> {
    let statement = condition
        .clone()
        .then_ignore(word("then"))
        .then(name().or_not());
    statement
        .map(|(condition, name)| Flat::Branch(Block::If, Some(condition), name))
        .boxed()
}

/// WHERE ( expression ) [designator = expression]
fn where_statement(mask: &Production<Expression>, parts: &Expressions) -> Production<Flat> {
    let assignment = parts
        .designator
        .clone()
        .then_ignore(symbol(Equals))
        .then(parts.expression.clone());
    let assignment =
        assignment.map(|(target, value)| Flat::Action(StatementKind::Assign { target, value }));
    let statement =
        mask.clone()
            .then(assignment.node(body).or_not())
            .map(|(mask, body)| match body {
                Some(body) => one_line(ConstructKind::Where(branches(mask, body))),
                None => open(ConstructKind::Where(branches(mask, Vec::new()))),
            });
    statement.boxed()
}

/// ELSEWHERE [( expression )] [name]
fn elsewhere_statement(mask: &Production<Expression>) -> Production<Flat> {
    mask.clone()
        .or_not()
        .then(name().or_not())
        .map(|(mask, name)| Flat::Branch(Block::Where, mask, name))
        .boxed()
}

/// FORALL index-space [assignment]
fn forall_statement(
    header: &Production<IndexSpace>,
    assignment: &Production<Flat>,
) -> Production<Flat> {
    let statement = header
        .clone()
        .then(assignment.clone().node(body).or_not())
        .map(|(header, body)| match body {
            Some(body) => one_line(ConstructKind::Forall { header, body }),
            None => open(ConstructKind::Forall {
                header,
                body: Vec::new(),
            }),
        });
    statement.boxed()
}

/// index-space = ( [type-spec ::] name = expression : expression [: expression] [, ...]... [, expression] )
fn index_space(parts: &Expressions) -> Production<IndexSpace> {
    let mask = symbol(Comma).ignore_then(parts.expression.clone());
    let indices = bounds(&parts.expression, Colon)
        .list()
        .then(mask.or_not())
        .boxed();
    let type_spec = parts
        .type_prefix
        .clone()
        .later("a type for the indices")
        .map(|type_spec| Some(Box::new(type_spec)));
    let typed = ahead(holds_type).ignore_then(type_spec.then(indices.clone()).parenthesized());
    let header = typed.or(indices.map(|indices| (None, indices)).parenthesized());
    header
        .map(|(type_spec, (indices, mask))| IndexSpace {
            type_spec,
            indices,
            mask,
        })
        .boxed()
}

/// DO [label] [[,] ( loop-control | WHILE ( expression ) | CONCURRENT index-space )]
fn do_statement(
    parts: &Expressions,
    condition: &Production<Expression>,
    header: &Production<IndexSpace>,
) -> Production<Flat> {
    let locality =
        choice(["local", "local_init", "shared", "default", "reduce"].map(unlisted_word))
            .then(anything());
    let concurrent = word("concurrent")
        .later("DO CONCURRENT")
        .ignore_then(header.clone());
    let control = choice((
        loop_control(&parts.expression).map(|control| Loop::Counted(Box::new(control))),
        word("while")
            .ignore_then(condition.clone())
            .map(Loop::While),
        concurrent
            .then_ignore(locality.unsupported(Feature::Locality).or_not())
            .map(Loop::Concurrent),
    ));
    let statement = label()
        .or_not()
        .then(symbol(Comma).or_not().ignore_then(control).or_not())
        .map(|(label, control)| {
            Flat::Open(
                ConstructKind::Do {
                    control: control.unwrap_or(Loop::Forever),
                    body: Vec::new(),
                },
                label,
            )
        });
    statement.boxed()
}

/// CASE ( ( expression | [expression] : [expression] ) [, ...]... ) [name]
fn case_statement(parts: &Expressions) -> Production<Flat> {
    let bound = parts.expression.clone().map(Box::new).boxed();
    let range = |start, end| ArgumentValue::Range {
        start,
        end,
        stride: None,
    };
    let from_start = parts
        .expression
        .clone()
        .then(symbol(Colon).ignore_then(bound.clone().or_not()).or_not());
    let from_start = from_start.map(move |(first, end)| match end {
        Some(end) => range(Some(Box::new(first)), end),
        None => ArgumentValue::Expression(first),
    });
    let value = from_start.or(symbol(Colon)
        .ignore_then(bound)
        .map(move |end| range(None, Some(end))));
    let values = value
        .node(|value, span, _| Argument {
            keyword: None,
            value,
            span,
        })
        .list()
        .parenthesized();
    values
        .then(name().or_not())
        .map(|(values, name)| Flat::Case(Some(values), name))
        .boxed()
}

/// ASSOCIATE ( name => expression [, ...]... )
fn associate_statement(parts: &Expressions) -> Production<Flat> {
    let names = name()
        .then_ignore(symbol(Arrow))
        .then(parts.expression.clone())
        .list()
        .parenthesized();
    let statement = word("associate").later("ASSOCIATE").ignore_then(names);
    statement
        .map(|names| {
            open(ConstructKind::Associate {
                names,
                body: Vec::new(),
            })
        })
        .boxed()
}
