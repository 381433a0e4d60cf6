//! The intrinsic operations on values.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Plus,
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Concatenate,
    Compare(Relation),
    And,
    Or,
    Equivalent,
    NotEquivalent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Unary {
    pub fn spelling(self) -> &'static str {
        match self {
            Unary::Plus => "+",
            Unary::Negate => "-",
            Unary::Not => ".not.",
        }
    }
}

impl Binary {
    pub fn spelling(self) -> &'static str {
        match self {
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::Divide => "/",
            Binary::Power => "**",
            Binary::Concatenate => "//",
            Binary::Compare(Relation::Equal) => "==",
            Binary::Compare(Relation::NotEqual) => "/=",
            Binary::Compare(Relation::Less) => "<",
            Binary::Compare(Relation::LessOrEqual) => "<=",
            Binary::Compare(Relation::Greater) => ">",
            Binary::Compare(Relation::GreaterOrEqual) => ">=",
            Binary::And => ".and.",
            Binary::Or => ".or.",
            Binary::Equivalent => ".eqv.",
            Binary::NotEquivalent => ".neqv.",
        }
    }
}
