//! The operators: how each is spelled and how tightly it binds. The lexer and the grammar both read this table.

use super::ast::Operator;
use crate::source::Name;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    DefinedBinary,
    Equivalence,
    Disjunction,
    Conjunction,
    Negation,
    Relation,
    Concatenation,
    Sum,
    Product,
    Power,
    DefinedUnary,
    Primary,
}

/// An operator makes an expression of `level`, from a right operand of `operand` or tighter. If the
/// two are the same, it groups from right to left.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub level: Level,
    pub operand: Level,
}

/// A spelling comes before any shorter one that begins it. Other words between dots are defined operators.
pub(super) const SPELLINGS: &[(&str, Operator)] = &[
    ("+", Operator::Plus),
    ("-", Operator::Minus),
    ("**", Operator::Power),
    ("*", Operator::Times),
    ("//", Operator::Concatenate),
    ("/=", Operator::NotEqual),
    ("/", Operator::Divide),
    ("==", Operator::Equal),
    ("<=", Operator::LessOrEqual),
    ("<", Operator::Less),
    (">=", Operator::GreaterOrEqual),
    (">", Operator::Greater),
    (".eq.", Operator::Equal),
    (".ne.", Operator::NotEqual),
    (".lt.", Operator::Less),
    (".le.", Operator::LessOrEqual),
    (".gt.", Operator::Greater),
    (".ge.", Operator::GreaterOrEqual),
    (".not.", Operator::Not),
    (".and.", Operator::And),
    (".or.", Operator::Or),
    (".eqv.", Operator::Equivalent),
    (".neqv.", Operator::NotEquivalent),
];

/// How an operator binds between two operands.
pub(super) fn binary(operator: Operator) -> Option<Binding> {
    use Operator::*;
    let (level, operand) = match operator {
        Power => (Level::Power, Level::Power),
        Times | Divide => (Level::Product, Level::Power),
        Plus | Minus => (Level::Sum, Level::Product),
        Concatenate => (Level::Concatenation, Level::Sum),
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            (Level::Relation, Level::Concatenation)
        }
        And => (Level::Conjunction, Level::Negation),
        Or => (Level::Disjunction, Level::Conjunction),
        Equivalent | NotEquivalent => (Level::Equivalence, Level::Disjunction),
        Defined(_) => (Level::DefinedBinary, Level::Equivalence),
        Not => return None,
    };
    Some(Binding { level, operand })
}

/// How an operator binds before one operand.
pub(super) fn unary(operator: Operator) -> Option<Binding> {
    let (level, operand) = match operator {
        Operator::Defined(_) => (Level::DefinedUnary, Level::Primary),
        Operator::Plus | Operator::Minus => (Level::Sum, Level::Product),
        Operator::Not => (Level::Negation, Level::Relation),
        _ => return None,
    };
    Some(Binding { level, operand })
}

impl Operator {
    /// The operator that is written `text`, in lower case: the inverse of its `Display`.
    pub fn from_spelling(text: &str) -> Option<Operator> {
        if let Some(&(_, operator)) = SPELLINGS.iter().find(|(spelling, _)| *spelling == text) {
            return Some(operator);
        }
        let word = text.strip_prefix('.')?.strip_suffix('.')?;
        let is_name = (1..=Name::LONGEST).contains(&word.len());
        is_name.then(|| Operator::Defined(word.into()))
    }
}
