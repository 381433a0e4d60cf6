//! Tokens, and how they are shown.

use super::ast::{Digits, Identifier, Label, Operator};
use crate::source::{Name, Span};
use smol_str::SmolStr;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// Fortran reserves no words. One is a keyword only where it says what kind of statement this
    /// is.
    Keyword(&'static str),
    Name(Name),
    Integer(Digits),
    Real(Digits),
    Logical(bool),
    Character(SmolStr),
    Hollerith(SmolStr),
    Boz {
        radix: u32,
        digits: Digits,
        /// Written `z'ff'`, rather than `x'ff'` or `'ff'z`.
        standard: bool,
    },
    /// All that follows the keyword of a FORMAT statement.
    Format(SmolStr),
    Operator(Operator),
    Symbol(Symbol),
    Invalid(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    /// `(/`
    OpenConstructor,
    /// `/)`
    CloseConstructor,
    Comma,
    Colon,
    DoubleColon,
    DoubleDot,
    Equals,
    Arrow,
    Percent,
    Question,
    /// Between a literal and its kind.
    Underscore,
}

impl Symbol {
    pub fn spelling(self) -> &'static str {
        match self {
            Symbol::Open => "(",
            Symbol::Close => ")",
            Symbol::OpenBracket => "[",
            Symbol::CloseBracket => "]",
            Symbol::OpenConstructor => "(/",
            Symbol::CloseConstructor => "/)",
            Symbol::Comma => ",",
            Symbol::Colon => ":",
            Symbol::DoubleColon => "::",
            Symbol::DoubleDot => "..",
            Symbol::Equals => "=",
            Symbol::Arrow => "=>",
            Symbol::Percent => "%",
            Symbol::Question => "?",
            Symbol::Underscore => "_",
        }
    }

    pub fn opens(self) -> bool {
        matches!(
            self,
            Symbol::Open | Symbol::OpenBracket | Symbol::OpenConstructor
        )
    }

    pub fn closes(self) -> bool {
        matches!(
            self,
            Symbol::Close | Symbol::CloseBracket | Symbol::CloseConstructor
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// On an opening bracket: whether `=` stands directly within it. This tells `(a(i), i=1, n)`
    /// from an expression without parsing twice, which would take exponential time when they nest.
    pub holds_equals: bool,
    /// Likewise for `::`, which follows a type.
    pub holds_type: bool,
}

impl Token {
    pub fn is(&self, symbol: Symbol) -> bool {
        matches!(self.kind, TokenKind::Symbol(found) if found == symbol)
    }

    pub fn operator(&self) -> Option<&Operator> {
        match &self.kind {
            TokenKind::Operator(operator) => Some(operator),
            _ => None,
        }
    }

    pub fn is_operator(&self, operator: Operator) -> bool {
        self.operator() == Some(&operator)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Name(_))
    }

    pub fn keyword(&self) -> Option<&'static str> {
        match self.kind {
            TokenKind::Keyword(keyword) => Some(keyword),
            _ => None,
        }
    }

    /// Whether this is the keyword or the name `text`.
    pub fn is_word(&self, text: &str) -> bool {
        match &self.kind {
            TokenKind::Keyword(keyword) => *keyword == text,
            TokenKind::Name(name) => name == text,
            _ => false,
        }
    }

    pub fn identifier(&self) -> Option<Identifier> {
        match self.kind {
            TokenKind::Name(name) => Some(Identifier {
                name,
                span: self.span,
            }),
            _ => None,
        }
    }

    /// The text of a keyword or a name.
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Keyword(word) => Some(word),
            TokenKind::Name(name) => Some(name.as_str()),
            _ => None,
        }
    }

    /// How the token changes the depth of brackets.
    pub fn nesting(&self) -> isize {
        match self.kind {
            TokenKind::Symbol(symbol) => isize::from(symbol.opens()) - isize::from(symbol.closes()),
            _ => 0,
        }
    }
}

/// The tokens after a leading `(...)`, or all of them if they begin with no bracket.
pub(super) fn after_group(tokens: &[Token]) -> &[Token] {
    if tokens.first().is_none_or(|first| first.nesting() <= 0) {
        return tokens;
    }
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += token.nesting();
        depth == 0
    };
    tokens
        .iter()
        .position(closes)
        .map_or(&[], |closing| &tokens[closing + 1..])
}

impl TokenKind {
    /// Its name in `--emit=tokens`. Punctuation has none.
    pub fn category(&self) -> Option<&'static str> {
        Some(match self {
            TokenKind::Keyword(_) => "keyword",
            TokenKind::Name(_) => "name",
            TokenKind::Integer(_) => "integer",
            TokenKind::Real(_) => "real",
            TokenKind::Logical(_) => "logical",
            TokenKind::Character(_) => "character",
            TokenKind::Hollerith(_) => "hollerith",
            TokenKind::Boz { .. } => "boz",
            TokenKind::Format(_) => "format",
            TokenKind::Operator(_) => "operator",
            TokenKind::Invalid(_) => "invalid",
            TokenKind::Symbol(_) => return None,
        })
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TokenKind::Keyword(word) => formatter.write_str(word),
            TokenKind::Name(name) => formatter.write_str(name),
            TokenKind::Integer(text) | TokenKind::Real(text) | TokenKind::Format(text) => {
                formatter.write_str(text)
            }
            TokenKind::Logical(value) => write!(formatter, ".{value}."),
            TokenKind::Character(text) => write!(formatter, "'{}'", text.replace('\'', "''")),
            TokenKind::Hollerith(text) => write!(formatter, "{}h{text}", text.chars().count()),
            TokenKind::Boz { radix, digits, .. } => match radix {
                2 => write!(formatter, "b'{digits}'"),
                8 => write!(formatter, "o'{digits}'"),
                _ => write!(formatter, "z'{digits}'"),
            },
            TokenKind::Operator(operator) => operator.fmt(formatter),
            TokenKind::Symbol(symbol) => formatter.write_str(symbol.spelling()),
            TokenKind::Invalid(character) => character.escape_debug().fmt(formatter),
        }
    }
}

/// The tokens of one statement. They display as `name[x] = real[1.5] operator[*] name[y]`.
#[derive(Clone)]
pub struct StatementTokens {
    /// The statement after its label.
    pub span: Span,
    pub(super) label: Option<Label>,
    pub(super) construct_name: Option<Identifier>,
    pub(super) tokens: Vec<Token>,
    /// An error has been reported, which parsing would only repeat.
    pub(super) damaged: bool,
}

impl StatementTokens {
    /// The place of each token with its [`TokenKind::category`], after those of the label and the construct's name.
    pub fn places(&self) -> impl Iterator<Item = (Span, Option<&'static str>)> {
        let label = self.label.map(|label| (label.span, Some("label")));
        let name = self.construct_name.map(|name| (name.span, Some("name")));
        let tokens = self.tokens.iter();
        let tokens = tokens.map(|token| (token.span, token.kind.category()));
        label.into_iter().chain(name).chain(tokens)
    }
}

impl fmt::Display for StatementTokens {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = self.label.map(|label| format!("label[{}]", label.number));
        let name = self
            .construct_name
            .map(|name| format!("name[{}] :", name.name));
        let tokens = self.tokens.iter().map(|token| match token.kind.category() {
            Some(category) => format!("{category}[{}]", token.kind),
            None => token.kind.to_string(),
        });
        let words: Vec<_> = label.into_iter().chain(name).chain(tokens).collect();
        formatter.write_str(&words.join(" "))
    }
}
