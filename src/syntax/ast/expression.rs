//! Expressions, grouped by precedence.

use super::TypeSpec;
use crate::source::{Name, Span};
use smol_str::SmolStr;

/// The text of a numeric literal. A short one needs no allocation.
pub type Digits = SmolStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identifier {
    pub name: Name,
    pub span: Span,
}

impl Identifier {
    /// Takes the place of a missing name. No program can use it, and it differs from place to place.
    pub fn stand_in(span: Span) -> Self {
        let name = format!("unnamed {}", span.start).into();
        Identifier { name, span }
    }
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

impl Expression {
    /// Stands for an expression that has been reported.
    pub fn error(span: Span) -> Self {
        let kind = ExpressionKind::Error;
        Expression { kind, span }
    }
}

impl From<Identifier> for Expression {
    fn from(Identifier { name, span }: Identifier) -> Self {
        let kind = ExpressionKind::Name(name);
        Expression { kind, span }
    }
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// Unsigned digits, and the kind after `_`: an integer literal or a name.
    Integer(Digits, Option<Box<Expression>>),
    /// Unsigned, in lower case and without blanks, as in `1.5d-3`.
    Real(Digits, Option<Box<Expression>>),
    /// `(real, imaginary)`. The parts are any expressions; semantic analysis checks them.
    Complex(Box<Expression>, Box<Expression>),
    Logical(bool, Option<Box<Expression>>),
    /// The bytes between the quotes, with doubled quotes undone.
    Character(Box<[u8]>, Option<Box<KindPrefix>>),
    Hollerith(Box<[u8]>),
    Boz {
        radix: u32,
        digits: Digits,
    },
    Name(Name),
    /// `base(arguments)`: an element, a section, a substring, a function reference or a structure
    /// constructor. Only the declarations can tell.
    Apply(Box<Expression>, Vec<Argument>),
    /// `base%name`
    Component(Box<Expression>, Identifier),
    Parentheses(Box<Expression>),
    Conditional(Box<Conditional>),
    /// `.nil.`, as a branch of a conditional.
    Nil,
    ArrayConstructor(Option<Box<TypeSpec>>, Vec<Item>),
    /// The span is the operator's.
    Unary(Operator, Span, Box<Expression>),
    Binary(Operator, Span, Box<Expression>, Box<Expression>),
    /// Already reported.
    Error,
}

/// `(condition ? then : otherwise)`. In `(a ? x : b ? y : z)`, the `otherwise` is `b ? y : z`.
#[derive(Clone, Debug)]
pub struct Conditional {
    pub condition: Expression,
    pub then: Expression,
    pub otherwise: Expression,
}

/// The `kind_` before a character literal, and what the literal is if that kind is not 1.
#[derive(Clone, Debug)]
pub struct KindPrefix {
    pub kind: Expression,
    /// `4_'é'` is one character, though `'é'` is two bytes in UTF-8.
    pub codes: Box<[u32]>,
    /// The code of an escape that fits in no byte. The literal's bytes are then missing.
    pub wide_escape: Option<u32>,
}

/// Both spellings of a relational operator are one variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Power,
    Times,
    Divide,
    Plus,
    Minus,
    Concatenate,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    And,
    Or,
    Equivalent,
    NotEquivalent,
    /// The name between the dots. `.xor.` is one too, since a program may define it.
    Defined(Name),
}

impl std::fmt::Display for Operator {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Operator::Power => "**",
            Operator::Times => "*",
            Operator::Divide => "/",
            Operator::Plus => "+",
            Operator::Minus => "-",
            Operator::Concatenate => "//",
            Operator::Equal => "==",
            Operator::NotEqual => "/=",
            Operator::Less => "<",
            Operator::LessOrEqual => "<=",
            Operator::Greater => ">",
            Operator::GreaterOrEqual => ">=",
            Operator::Not => ".not.",
            Operator::And => ".and.",
            Operator::Or => ".or.",
            Operator::Equivalent => ".eqv.",
            Operator::NotEquivalent => ".neqv.",
            Operator::Defined(name) => return write!(formatter, ".{name}."),
        })
    }
}

/// An entry of any parenthesized list: a subscript, an actual argument or a specifier.
#[derive(Clone, Debug)]
pub struct Argument {
    pub keyword: Option<Identifier>,
    pub value: ArgumentValue,
    pub span: Span,
}

impl Argument {
    pub fn positional(value: ArgumentValue, span: Span) -> Self {
        Argument {
            keyword: None,
            value,
            span,
        }
    }
}

#[derive(Clone, Debug)]
pub enum ArgumentValue {
    Expression(Expression),
    /// `start:end:stride`
    Range {
        start: Option<Box<Expression>>,
        end: Option<Box<Expression>>,
        stride: Option<Box<Expression>>,
    },
    /// `*`, as a unit or a format.
    Star,
    /// `*10`
    AlternateReturn(Label),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub number: u32,
    pub span: Span,
}

/// An item of an array constructor, an input/output list or a DATA statement's objects.
#[derive(Clone, Debug)]
pub enum Item {
    Value(Expression),
    ImpliedDo(Box<ImpliedDo>),
}

#[derive(Clone, Debug)]
pub struct ImpliedDo {
    pub items: Vec<Item>,
    /// As in `(i, integer(8) :: i = 1, n)`.
    pub type_spec: Option<TypeSpec>,
    pub control: LoopControl,
}

/// `variable = start, end, step`, or `variable = start:end:step` in FORALL and DO CONCURRENT.
#[derive(Clone, Debug)]
pub struct LoopControl {
    pub variable: Identifier,
    pub start: Expression,
    pub end: Expression,
    pub step: Option<Expression>,
}
