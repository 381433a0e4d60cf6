//! The names that nearly every file of semantic analysis needs.

pub(super) use super::analysis::{Analysis, problem};
pub(super) use super::scope::{ScopeId, ScopeKind, Symbol};
pub(super) use crate::diagnostic::Diagnostic;
pub(super) use crate::diagnostic::codes::{
    classification::*, declarations::*, expressions::*, statements::*,
};
pub(super) use crate::source::{Name, Span, Standard};
pub(super) use crate::syntax::ast::{self, GenericName, Identifier};
pub(super) use crate::typed::*;
pub(super) use crate::value::{Constant, DerivedId, Scalar, Type};
pub(super) use rustc_hash::{FxHashMap, FxHashSet};
