//! The abstract syntax tree: what was written, with no names resolved.

mod derived_type;
mod expression;
mod specification;
mod statement;
mod suspects;
mod unit;
mod walk;

pub use derived_type::{BindingTarget, DerivedType, Generic, Passing, TypeBinding, TypeBoundPart};
pub use expression::{
    Argument, ArgumentValue, Conditional, Digits, Expression, ExpressionKind, Identifier,
    ImpliedDo, Item, KindPrefix, Label, LoopControl, Operator,
};
pub use specification::{
    Access, Attribute, BaseType, DataSet, DataValue, Declaration, DefinedInputOutput, Dimension,
    Entity, GenericName, GenericSpec, ImportControl, Initializer, Interface, KindSelector, Length,
    Specific, Specification, SpecificationKind, TypeSpec, UpperBound, Use,
};
pub use statement::{
    Branch, Case, Construct, ConstructKind, Guarded, IndexSpace, InputOutputKeyword, Loop,
    RankTest, Selector, Statement, StatementKind, TypeTest,
};
pub use suspects::{Suspects, Suspicion, Unknowns};
pub use unit::{Binding, Body, Heading, Prefix, Unit, UnitKind};
