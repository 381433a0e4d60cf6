//! The operators: how each is spelled and how tightly it binds.
//!
//! The lexer and the grammar both read this table, so a new operator needs no other change to them.

use super::ast::Operator;
use crate::source::Name;

/// The levels of precedence, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// R1022 expr
    DefinedBinary,
    /// R1017 level-5-expr
    Equivalence,
    /// R1016 equiv-operand
    Disjunction,
    /// R1015 or-operand
    Conjunction,
    /// R1014 and-operand
    Negation,
    /// R1012 level-4-expr
    Relation,
    /// R1010 level-3-expr
    Concatenation,
    /// R1006 level-2-expr
    Sum,
    /// R1005 add-operand
    Product,
    /// R1004 mult-operand
    Power,
    /// R1002 level-1-expr
    DefinedUnary,
}

/// How binary operators of one level group when they follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ** b ** c` is `a ** (b ** c)`.
    Right,
    /// `a < b < c` is an error.
    Neither,
}

/// A spelling comes before any shorter one that begins it. Any other word between dots is a
/// defined operator.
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
pub(super) fn binary(operator: &Operator) -> Option<(Level, Associativity)> {
    use Associativity::{Left, Neither, Right};
    Some(match operator {
        Operator::Power => (Level::Power, Right),
        Operator::Times | Operator::Divide => (Level::Product, Left),
        Operator::Plus | Operator::Minus => (Level::Sum, Left),
        Operator::Concatenate => (Level::Concatenation, Left),
        Operator::Equal
        | Operator::NotEqual
        | Operator::Less
        | Operator::LessOrEqual
        | Operator::Greater
        | Operator::GreaterOrEqual => (Level::Relation, Neither),
        Operator::And => (Level::Conjunction, Left),
        Operator::Or => (Level::Disjunction, Left),
        Operator::Equivalent | Operator::NotEquivalent => (Level::Equivalence, Left),
        Operator::Defined(_) => (Level::DefinedBinary, Left),
        Operator::Not => return None,
    })
}

/// How an operator binds before one operand, which is of any tighter level.
pub(super) fn unary(operator: &Operator) -> Option<Level> {
    match operator {
        Operator::Defined(_) => Some(Level::DefinedUnary),
        Operator::Plus | Operator::Minus => Some(Level::Sum),
        Operator::Not => Some(Level::Negation),
        _ => None,
    }
}

/// Every intrinsic operator, and one that stands for all defined operators.
pub(super) fn all() -> impl Iterator<Item = Operator> {
    let intrinsic = SPELLINGS.iter().map(|&(_, operator)| operator);
    intrinsic.chain([Operator::Defined(Name::default())])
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
