//! Symbols and the typed tree: what semantic analysis decided, with nothing left implicit.
//!
//! Names are resolved to ids, generic references to specific procedures, and every conversion is a
//! node. Later stages read this tree and never the AST.

mod call;
mod conditional;
mod contiguity;
mod definition;
pub mod effects;
mod expression;
mod extension;
mod ieee;
mod image;
mod input_output;
mod layout;
pub mod linear;
mod program;
mod result_shape;
mod shape;
mod statement;
mod symbol;
#[cfg(debug_assertions)]
pub mod verify;
mod walk;

pub use conditional::Conditional;
pub use contiguity::{Contiguity, is_simply_contiguous_section};
pub use expression::{
    Argument, BoundObject, Call, Callee, Designator, Expression, ExpressionKind, Form, Item,
    LoopControl, Mechanism, Part, Subscript,
};
pub use extension::{Binding, Extension, GenericBinding, PassingComponent};
pub use ieee::{EnvironmentUsers, ieee_module};
pub use image::Memory;
pub use input_output::{DefinedTransfer, Format, InputOutput, Operation, Transferrer, Unit};
pub use layout::{ADDRESS_SIZE, descriptor_size};
pub use program::{Import, Imported, ProcedureId, Program, SharedId, VariableId};
pub use result_shape::{Extent, result_extents, transferred_count};
pub use shape::Shape;
pub use statement::{
    Allocate, Block, Case, ConstructId, Guard, IndexSpace, Label, Loop, RankCase, RankTest,
    Statement, StatementKind, Status, StopKind, TypeTest,
};
pub use symbol::{
    ASSUMED_RANK, Body, Bounds, Component, Declared, DerivedType, Dimension, InitialValue, Intent,
    Length, Owner, Procedure, ProcedureKind, Role, SharedStorage, Variable,
};
pub use walk::Node;
