//! The statements that open, divide and close constructs, and the one-line IF, WHERE and FORALL.
//!
//! A construct comes from here with empty blocks, which `nesting` fills. The lexer has taken the
//! `name:` before it.

use super::combinators::Combinators;
use super::constructor::loop_control;
use super::expression::Expressions;
use super::input::Production;
use super::interface::generic_spec;
use super::rules::Rules;
use super::terminals::{
    ahead, anything, end_of_statement, holds_type, label, name, symbol, unlisted_word, word,
};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::{Span, Standard};
use crate::syntax::ast::{
    Body, Branch, Construct, ConstructKind, Expression, GenericSpec, IndexSpace, Label, Loop,
    Statement, StatementKind,
};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::flat::{Block, ENDS, Flat};
use crate::syntax::token::Symbol::{Arrow, Colon, Comma, Equals};
use crate::syntax::token::{Token, TokenKind};
use chumsky::Parser;
use chumsky::primitive::{choice, group};

pub(super) fn add_rules(
    rules: &mut Rules,
    parts: &Expressions,
    statement: &Production<Flat>,
    assignment: &Production<StatementKind>,
) {
    let condition = parts.expression().parenthesized();
    let header = concurrent_header(parts);
    rules.add("if", if_statement(&condition, statement));
    rules.add("else if", else_if_statement(&condition));
    rules.add("else", else_statement());
    rules.add("where", where_statement(&condition, parts));
    rules.add("else where", elsewhere_statement(&condition));
    rules.add("forall", forall_statement(&header, assignment));
    rules.add("do", do_statement(parts, &condition, &header));
    rules.add_whole("block", block_statement());
    rules.add_later("associate", "ASSOCIATE", associate_statement(parts));
    for &(keyword, block) in ENDS {
        rules.add(keyword, end_statement(block));
    }
}

/// END [keyword [name]], for a construct, a definition or a program unit
fn end_statement(block: Block) -> Production<Flat> {
    let name = match block {
        Block::Unit | Block::Enum => end_of_statement().to(None).boxed(),
        Block::Interface => generic_spec().or_not().boxed(),
        _ => name().map(GenericSpec::from).or_not().boxed(),
    };
    name.map(move |name| Flat::End(block, name)).boxed()
}

/// What follows the condition of an IF.
enum AfterCondition {
    Then,
    Statement(Vec<Statement>),
    Labels([Label; 3]),
}

/// R1135 if-then-stmt = IF ( expr ) THEN
///
/// R1139 if-stmt = IF ( expr ) action-stmt
///
/// arithmetic-if-stmt = IF ( expr ) label , label , label
fn if_statement(
    condition: &Production<Expression>,
    statement: &Production<Flat>,
) -> Production<Flat> {
    let then = word("then")
        .then(end_of_statement())
        .map(|_| AfterCondition::Then);
    let labels = arithmetic_if_labels().map(AfterCondition::Labels);
    let action = statement
        .clone()
        .node(one_line_body)
        .map(AfterCondition::Statement);
    condition
        .clone()
        .then(choice((then, labels, action)))
        .map(|(value, rest)| match rest {
            AfterCondition::Then => ConstructKind::If(vec![Branch::new(value, Vec::new())]).into(),
            AfterCondition::Statement(body) => {
                one_line(ConstructKind::If(vec![Branch::new(value, body)]))
            }
            AfterCondition::Labels([negative, zero, positive]) => {
                Flat::Action(StatementKind::ArithmeticIf {
                    value,
                    negative,
                    zero,
                    positive,
                })
            }
        })
        .boxed()
}

/// label , label , label
fn arithmetic_if_labels() -> Production<[Label; 3]> {
    let is_number = |tokens: &[Token]| {
        let first = tokens.first();
        first.is_some_and(|first| matches!(first.kind, TokenKind::Integer(_)))
    };
    let next = symbol(Comma).ignore_then(label());
    ahead(is_number)
        .ignore_then(group((label(), next.clone(), next)))
        .node(|labels, span, findings| {
            let help = "use IF and ELSE IF";
            findings.deleted(span, Standard::F2018, "the arithmetic IF", help);
            labels.into()
        })
}

/// A construct that is complete without an END statement.
fn one_line(kind: ConstructKind) -> Flat {
    Flat::Action(StatementKind::Construct(Box::new(Construct {
        name: None,
        kind,
        end_label: None,
    })))
}

/// The statement that a one-line construct holds, as its body.
fn one_line_body(inner: Flat, span: Span, findings: &mut Findings) -> Vec<Statement> {
    let kind = match inner {
        Flat::Action(kind) if fits_in_one_line_if(&kind) => kind,
        _ => {
            let message = "a one-line IF cannot hold this statement";
            let error = Diagnostic::error(&codes::MISPLACED_STATEMENT, span, message);
            findings.push(error.help("use IF (...) THEN and END IF"));
            StatementKind::Error
        }
    };
    vec![Statement {
        label: None,
        kind,
        span,
    }]
}

fn fits_in_one_line_if(kind: &StatementKind) -> bool {
    match kind {
        StatementKind::Construct(construct) => !matches!(construct.kind, ConstructKind::If(_)),
        StatementKind::Format(_) | StatementKind::Entry(..) => false,
        _ => true,
    }
}

/// R1136 else-if-stmt = ELSE IF ( expr ) THEN [if-construct-name]
fn else_if_statement(condition: &Production<Expression>) -> Production<Flat> {
    condition
        .clone()
        .then_ignore(word("then"))
        .then(name().or_not())
        .map(|(condition, name)| Flat::Branch(Block::If, Some(condition), name))
        .boxed()
}

/// R1137 else-stmt = ELSE [if-construct-name]
fn else_statement() -> Production<Flat> {
    name()
        .or_not()
        .map(|name| Flat::Branch(Block::If, None, name))
        .boxed()
}

/// R1041 where-stmt = WHERE ( mask-expr ) assignment-stmt
///
/// R1043 where-construct-stmt = WHERE ( mask-expr )
fn where_statement(mask: &Production<Expression>, parts: &Expressions) -> Production<Flat> {
    let assignment = parts
        .designator()
        .then_ignore(symbol(Equals))
        .then(parts.expression())
        .map(|(target, value)| Flat::Action(StatementKind::Assign { target, value }))
        .node(one_line_body);
    mask.clone()
        .then(assignment.or_not())
        .map(|(mask, body)| match body {
            Some(body) => one_line(ConstructKind::Where(vec![Branch::new(mask, body)])),
            None => ConstructKind::Where(vec![Branch::new(mask, Vec::new())]).into(),
        })
        .boxed()
}

/// R1047 masked-elsewhere-stmt, R1048 elsewhere-stmt = ELSEWHERE [( mask-expr )] [name]
fn elsewhere_statement(mask: &Production<Expression>) -> Production<Flat> {
    mask.clone()
        .or_not()
        .then(name().or_not())
        .map(|(mask, name)| Flat::Branch(Block::Where, mask, name))
        .boxed()
}

/// R1055 forall-stmt = FORALL concurrent-header forall-assignment-stmt
///
/// R1051 forall-construct-stmt = FORALL concurrent-header
fn forall_statement(
    header: &Production<IndexSpace>,
    assignment: &Production<StatementKind>,
) -> Production<Flat> {
    let assignment = assignment.clone().map(Flat::Action).node(one_line_body);
    header
        .clone()
        .then(assignment.or_not())
        .map(|(header, body)| match body {
            Some(body) => one_line(ConstructKind::Forall { header, body }),
            None => Flat::from(ConstructKind::Forall {
                header,
                body: Vec::new(),
            }),
        })
        .boxed()
}

/// R1125 concurrent-header = ( [integer-type-spec ::] concurrent-control-list [, mask-expr] )
fn concurrent_header(parts: &Expressions) -> Production<IndexSpace> {
    let mask = symbol(Comma).ignore_then(parts.expression());
    let controls = loop_control(&parts.expression(), Colon)
        .list()
        .then(mask.or_not())
        .boxed();
    let typed = parts
        .type_prefix()
        .later("a type for the indices")
        .map(|type_spec| Some(Box::new(type_spec)))
        .then(controls.clone())
        .parenthesized();
    let untyped = controls.map(|controls| (None, controls)).parenthesized();
    ahead(holds_type)
        .ignore_then(typed)
        .or(untyped)
        .map(|(type_spec, (indices, mask))| IndexSpace {
            type_spec,
            indices,
            mask,
        })
        .boxed()
}

/// R1120 do-stmt = DO [label] [loop-control]
///
/// R1123 loop-control = [,] ( name = expr , expr [, expr] | WHILE ( expr )
///                          | CONCURRENT concurrent-header concurrent-locality )
fn do_statement(
    parts: &Expressions,
    condition: &Production<Expression>,
    header: &Production<IndexSpace>,
) -> Production<Flat> {
    let counted = loop_control(&parts.expression(), Comma)
        .map(Box::new)
        .map(Loop::Counted);
    let conditional = word("while")
        .ignore_then(condition.clone())
        .map(Loop::While);
    let concurrent = word("concurrent")
        .later("DO CONCURRENT")
        .ignore_then(header.clone())
        .then_ignore(concurrent_locality().or_not())
        .map(Loop::Concurrent);
    let control = symbol(Comma)
        .or_not()
        .ignore_then(choice((counted, conditional, concurrent)));
    label()
        .or_not()
        .then(control.or_not())
        .map(|(label, control)| {
            let control = control.unwrap_or(Loop::Forever);
            let body = Vec::new();
            Flat::Open(ConstructKind::Do { control, body }, label)
        })
        .boxed()
}

/// R1129 concurrent-locality
fn concurrent_locality() -> Production<()> {
    let keywords = ["local", "local_init", "shared", "default", "reduce"];
    choice(keywords.map(unlisted_word))
        .then(anything())
        .unsupported(Feature::Locality)
}

/// R1108 block-stmt = BLOCK
fn block_statement() -> Production<ConstructKind> {
    word("block")
        .later("BLOCK")
        .map(|()| ConstructKind::Block(Body::default()))
        .boxed()
}

/// R1103 associate-stmt = ASSOCIATE ( association-list )
///
/// R1104 association = associate-name => selector
fn associate_statement(parts: &Expressions) -> Production<ConstructKind> {
    let association = name().then_ignore(symbol(Arrow)).then(parts.expression());
    association
        .list()
        .parenthesized()
        .map(|names| ConstructKind::Associate {
            names,
            body: Vec::new(),
        })
        .boxed()
}
