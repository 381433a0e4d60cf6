//! The abstract syntax tree: what was written, with no names resolved.

mod expression;
mod specification;
mod statement;
mod unit;
mod walk;

pub use expression::{
    Argument, ArgumentValue, Digits, Expression, ExpressionKind, Identifier, ImpliedDo, Item,
    Label, LoopControl, Operator,
};
pub use specification::{
    Attribute, BaseType, DataSet, DataValue, Declaration, DerivedType, Dimension, Entity,
    GenericName, GenericSpec, Initializer, Interface, KindSelector, Length, Specific,
    Specification, SpecificationKind, TypeSpec, UpperBound, Use,
};
pub use statement::{
    Branch, Case, Construct, ConstructKind, IndexSpace, InputOutputKeyword, Loop, Statement,
    StatementKind,
};
pub use unit::{Binding, Body, Heading, Prefix, Unit, UnitKind};
