//! Guesses what a statement that does not parse was meant to be.
//!
//! A faulty `if (x +) then` must still open its construct, and a faulty declaration must still
//! declare its names, or one mistake would bring many errors.

use super::ast::{
    Argument, ArgumentValue, BaseType, Body, Branch, ConstructKind, DerivedType, Expression,
    Heading, Identifier, Interface, Label, Loop, RankTest, SpecificationKind, StatementKind,
    Suspicion, TypeSpec, TypeTest, UnitKind,
};
use super::flat::{Block, ENDS, Flat, Guard};
use super::lexer::PREFIXES;
use super::suspects;
use super::token::{Symbol, Token, TokenKind, after_group};
use crate::source::Span;
use std::collections::HashSet;

/// The statements that mention variables without declaring them. The names in any other are given
/// the benefit of the doubt.
const EXECUTABLE: &[&str] = &[
    "allocate",
    "call",
    "close",
    "deallocate",
    "go to",
    "inquire",
    "open",
    "print",
    "read",
    "stop",
    "write",
];

pub(super) fn guess(tokens: &[Token], span: Span) -> Flat {
    let Some(keyword) = tokens.first().and_then(Token::keyword) else {
        return without_keyword(tokens);
    };
    let rest = &tokens[1..];
    subprogram_heading(tokens, span)
        .or_else(|| end_statement(keyword, rest))
        .or_else(|| unit_statement(keyword, rest, span))
        .or_else(|| construct_statement(keyword, rest, span))
        .or_else(|| definition_statement(keyword, rest, span))
        .unwrap_or_else(|| simple_statement(keyword, rest))
}

fn without_keyword(tokens: &[Token]) -> Flat {
    let after_variable = after_group(tokens.get(1..).unwrap_or_default()).first();
    let assigns = after_variable.is_some_and(|next| {
        next.is(Symbol::Equals) || next.is(Symbol::Arrow) || next.is(Symbol::Percent)
    });
    if assigns {
        Flat::Action(StatementKind::Error)
    } else {
        let word = tokens.first().and_then(Token::word);
        let rest = &tokens[usize::from(word.is_some())..];
        let mut suspects = suspects::of_statement(word.unwrap_or_default(), rest);
        // In fixed form, a misspelt keyword has the first name within it.
        let first = tokens.first().and_then(Token::identifier);
        suspects
            .names
            .extend(first.map(|name| (name, Suspicion::Mentioned)));
        Flat::Unknown(suspects.into())
    }
}

/// A SUBROUTINE or FUNCTION statement keeps its name, and the names after that as dummies.
fn subprogram_heading(tokens: &[Token], span: Span) -> Option<Flat> {
    let is_keyword = |token: &Token| matches!(token.keyword(), Some("function" | "subroutine"));
    let index = tokens.iter().position(is_keyword)?;
    let rest = &tokens[index + 1..];
    let name = name_or_stand_in(rest.get(..1).unwrap_or_default(), span);
    let mut seen = HashSet::new();
    let dummies = rest
        .iter()
        .skip(1)
        .take_while(|token| !token.is(Symbol::Close))
        .filter_map(Token::identifier)
        .filter(|dummy| seen.insert(dummy.name));
    let mut heading = Heading {
        dummies: dummies.map(Some).collect(),
        ..Heading::default()
    };
    if tokens[index].is_word("subroutine") {
        return Some(Flat::heading(UnitKind::Subroutine(heading), Some(name)));
    }
    // Whatever comes before FUNCTION may have given a type.
    if index > 0 {
        heading.result_type = Some(TypeSpec::plain(BaseType::Error, span));
    }
    Some(Flat::heading(UnitKind::Function(heading), Some(name)))
}

fn end_statement(keyword: &str, rest: &[Token]) -> Option<Flat> {
    let &(_, block) = ENDS.iter().find(|(end, _)| *end == keyword)?;
    // `end iff` is no reason to end the unit.
    if block == Block::Unit && !rest.is_empty() {
        return Some(Flat::Unknown(Box::default()));
    }
    Some(Flat::End(block, None))
}

fn unit_statement(keyword: &str, rest: &[Token], span: Span) -> Option<Flat> {
    let first_name = rest.iter().find_map(Token::identifier);
    Some(match keyword {
        "program" => Flat::heading(UnitKind::Program, first_name),
        "block data" => Flat::heading(UnitKind::BlockData, first_name),
        "module" => Flat::heading(UnitKind::Module, Some(name_or_stand_in(rest, span))),
        "submodule" => Flat::Unsupported(Block::Submodule),
        "contains" => Flat::Contains,
        _ => return None,
    })
}

/// A statement that opens or divides an executable construct.
fn construct_statement(keyword: &str, rest: &[Token], span: Span) -> Option<Flat> {
    let error = Expression::error(span);
    let is_balanced = rest.iter().map(Token::nesting).sum::<isize>() == 0;
    // With nothing after its parentheses, this is no one-line IF, WHERE or FORALL.
    let opens = is_balanced && after_group(rest).is_empty();
    let is_then = |token: &Token| token.is_word("then");
    Some(match keyword {
        "if" if opens || rest.last().is_some_and(is_then) => {
            ConstructKind::If(vec![Branch::new(error, Vec::new())]).into()
        }
        "if" if is_balanced && !rest.iter().any(is_then) => StatementKind::Error.into(),
        "where" if opens => ConstructKind::Where(vec![Branch::new(error, Vec::new())]).into(),
        "forall" if opens => Flat::Unsupported(Block::Forall),
        "if" | "where" | "forall" => Flat::Unknown(Box::default()),
        "else if" | "else" => Flat::Branch(Block::If, Some(error), None),
        "else where" => Flat::Branch(Block::Where, Some(error), None),
        "do" => {
            let control = Loop::While(error);
            let body = Vec::new();
            Flat::Open(ConstructKind::Do { control, body }, leading_label(rest))
        }
        "select case" => Flat::from(ConstructKind::Select {
            selector: error,
            cases: Vec::new(),
        }),
        "case" | "case default" => {
            let value = Argument::positional(ArgumentValue::Expression(error), span);
            Flat::Guard(Guard::Case(Some(vec![value])), None)
        }
        "select type" | "select rank" => Flat::Unsupported(Block::Select),
        "type is" | "class is" | "class default" => {
            let unknown = TypeSpec::plain(BaseType::Error, span);
            Flat::Guard(Guard::Type(TypeTest::TypeIs(unknown)), None)
        }
        "rank" | "rank default" => Flat::Guard(Guard::Rank(RankTest::Rank(error)), None),
        "block" => ConstructKind::Block(Body::default()).into(),
        "associate" => Flat::Unsupported(Block::Associate),
        _ => return None,
    })
}

fn leading_label(tokens: &[Token]) -> Option<Label> {
    let first = tokens.first()?;
    let TokenKind::Integer(digits) = &first.kind else {
        return None;
    };
    Some(Label {
        number: digits.parse().ok()?,
        span: first.span,
    })
}

/// A statement of a derived type, an interface block or an enumeration.
fn definition_statement(keyword: &str, rest: &[Token], span: Span) -> Option<Flat> {
    Some(match keyword {
        "module procedure" => Flat::Procedures(Vec::new()),
        "enum" => SpecificationKind::Enum(Vec::new()).into(),
        "enumerator" => {
            let suspects = suspects::of_statement(keyword, rest);
            Flat::Enumerators(suspects::enumerators(&suspects, span))
        }
        "interface" | "abstract interface" => Flat::from(SpecificationKind::Interface(Interface {
            is_abstract: keyword != "interface",
            ..Interface::default()
        })),
        "type" => SpecificationKind::DerivedType(derived_type(rest, span)?).into(),
        _ => return None,
    })
}

/// What follows TYPE, unless it declares variables as in `type(t) :: x`.
fn derived_type(rest: &[Token], span: Span) -> Option<DerivedType> {
    let next = rest.first()?;
    if next.word().is_none() && !next.is(Symbol::Comma) && !next.is(Symbol::DoubleColon) {
        return None;
    }
    let colons = rest.iter().position(|token| token.is(Symbol::DoubleColon));
    let name = name_or_stand_in(&rest[colons.unwrap_or(0)..], span);
    let mut definition = DerivedType::new(name);
    definition.incomplete = true;
    Some(definition)
}

/// A statement that has no bearing on nesting, as far as can be told.
fn simple_statement(keyword: &str, rest: &[Token]) -> Flat {
    let suspects = || Box::new(suspects::of_statement(keyword, rest));
    if PREFIXES.contains(&keyword) {
        Flat::Unknown(suspects())
    } else if EXECUTABLE.contains(&keyword) {
        Flat::Action(StatementKind::Error)
    } else {
        Flat::Specification(SpecificationKind::Error(suspects()))
    }
}

fn name_or_stand_in(tokens: &[Token], span: Span) -> Identifier {
    let first_name = tokens.iter().find_map(Token::identifier);
    first_name.unwrap_or_else(|| Identifier::stand_in(span))
}
