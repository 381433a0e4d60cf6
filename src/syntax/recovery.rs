//! Guesses what a statement that does not parse was meant to be, so that the statements around it still nest.

use super::ast::*;
use super::flat::{Block, ENDS, Flat};
use super::lexer::PREFIXES;
use super::token::{Symbol, Token, TokenKind, after_group};
use crate::source::Span;

/// The statements that mention variables without declaring them. The names in any other are given the
/// benefit of the doubt.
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
    let error = || Expression {
        kind: ExpressionKind::Error,
        span,
    };
    let branches = || {
        vec![Branch {
            condition: Some(error()),
            body: Vec::new(),
        }]
    };
    let names = || {
        tokens
            .iter()
            .filter_map(Token::identifier)
            .collect::<Vec<_>>()
    };
    let open = |kind| Flat::Open(kind, None);
    let Some((
        Token {
            kind: TokenKind::Keyword(keyword),
            ..
        },
        rest,
    )) = tokens.split_first()
    else {
        let next = after_group(tokens.get(1..).unwrap_or_default()).first();
        let assigns = next.is_some_and(|next| {
            [Symbol::Equals, Symbol::Arrow, Symbol::Percent]
                .iter()
                .any(|&symbol| next.is(symbol))
        });
        return if assigns {
            Flat::Action(StatementKind::Error)
        } else {
            Flat::Unknown(names())
        };
    };
    if let Some(heading) = subprogram(tokens, span) {
        return heading;
    } else if let Some(&(_, block)) = ENDS.iter().find(|(end, _)| end == keyword) {
        return if block == Block::Unit && !rest.is_empty() {
            Flat::Unknown(Vec::new())
        } else {
            Flat::End(block, None)
        };
    }
    let balanced = tokens.iter().map(Token::nesting).sum::<isize>() == 0;
    let alone = after_group(rest).is_empty();
    match *keyword {
        "if" if tokens.last().and_then(Token::word) == Some("then") || (alone && balanced) => {
            open(ConstructKind::If(branches()))
        }
        "where" if alone && balanced => open(ConstructKind::Where(branches())),
        "if" if balanced && !rest.iter().any(|token| token.word() == Some("then")) => {
            Flat::Action(StatementKind::Error)
        }
        "forall" if alone && balanced => Flat::Unsupported(Block::Forall),
        "if" | "where" | "forall" => Flat::Unknown(Vec::new()),
        "else if" | "else" => Flat::Branch(Block::If, Some(error()), None),
        "else where" => Flat::Branch(Block::Where, Some(error()), None),
        "do" => {
            let label = match rest.first() {
                Some(&Token {
                    kind: TokenKind::Integer(ref digits),
                    span,
                    ..
                }) => digits.parse().ok().map(|number| Label { number, span }),
                _ => None,
            };
            Flat::Open(
                ConstructKind::Do {
                    control: Loop::While(error()),
                    body: Vec::new(),
                },
                label,
            )
        }
        "select case" => open(ConstructKind::Select {
            selector: error(),
            cases: Vec::new(),
        }),
        "case" | "case default" => Flat::Case(
            Some(vec![Argument {
                keyword: None,
                value: ArgumentValue::Expression(error()),
                span,
            }]),
            None,
        ),
        "block" => open(ConstructKind::Block(Body::default())),
        "associate" => Flat::Unsupported(Block::Associate),
        "program" => Flat::Heading(UnitKind::Program, names().first().copied()),
        "block data" => Flat::Heading(UnitKind::BlockData, names().first().copied()),
        "module" => Flat::Heading(UnitKind::Module, Some(name_or_stand_in(rest, span))),
        "contains" => Flat::Contains,
        "module procedure" => Flat::Procedures(Vec::new()),
        "enumerator" => Flat::Enumerators(
            names()
                .into_iter()
                .take(1)
                .map(|name| (name, Some(error())))
                .collect(),
        ),
        "enum" => Flat::Specification(SpecificationKind::Enum(Vec::new())),
        "interface" | "abstract interface" => {
            let is_abstract = *keyword != "interface";
            let interface = Interface {
                generic: None,
                is_abstract,
                bodies: Vec::new(),
                procedures: Vec::new(),
            };
            Flat::Specification(SpecificationKind::Interface(interface))
        }
        "type"
            if rest.first().is_some_and(|next| {
                next.word().is_some() || next.is(Symbol::Comma) || next.is(Symbol::DoubleColon)
            }) =>
        {
            let after_colons = rest
                .iter()
                .position(|token| token.is(Symbol::DoubleColon))
                .unwrap_or(0);
            Flat::Specification(SpecificationKind::DerivedType(DerivedType {
                name: name_or_stand_in(&rest[after_colons..], span),
                attributes: Vec::new(),
                sequence: false,
                private_components: false,
                components: Vec::new(),
                incomplete: true,
            }))
        }
        _ if PREFIXES.contains(keyword) => Flat::Unknown(names()),
        _ if EXECUTABLE.contains(keyword) => Flat::Action(StatementKind::Error),
        _ => Flat::Specification(SpecificationKind::Error(names())),
    }
}

/// A SUBROUTINE or FUNCTION statement keeps its name, and the names after that as dummies.
fn subprogram(tokens: &[Token], span: Span) -> Option<Flat> {
    let index = tokens
        .iter()
        .position(|token| matches!(token.kind, TokenKind::Keyword("function" | "subroutine")))?;
    let rest = &tokens[index + 1..];
    let mut dummies: Vec<Option<Identifier>> = Vec::new();
    let mut seen = std::collections::HashSet::new();
    for token in rest
        .iter()
        .skip(1)
        .take_while(|token| !token.is(Symbol::Close))
    {
        dummies.extend(
            token
                .identifier()
                .filter(|dummy| seen.insert(dummy.name))
                .map(Some),
        );
    }
    let heading = Heading {
        dummies,
        ..Heading::default()
    };
    let kind = match tokens[index].word() {
        Some("function") => {
            let unknown = TypeSpec {
                base: BaseType::Error,
                kind: None,
                length: None,
                span,
            };
            UnitKind::Function(Heading {
                result_type: (index > 0).then_some(unknown),
                ..heading
            })
        }
        _ => UnitKind::Subroutine(heading),
    };
    Some(Flat::Heading(
        kind,
        Some(name_or_stand_in(rest.get(..1).unwrap_or_default(), span)),
    ))
}

/// The first name, or else one that no program can use and that differs from place to place.
fn name_or_stand_in(tokens: &[Token], span: Span) -> Identifier {
    let stand_in = || Identifier {
        name: format!("unnamed {}", span.start).as_str().into(),
        span,
    };
    tokens
        .iter()
        .find_map(Token::identifier)
        .unwrap_or_else(stand_in)
}
