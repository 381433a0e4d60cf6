//! What an expression needs to know of the statements around it.

use super::entries::EntryPoints;
use super::labels::Labels;
use super::scope::{Scope, ScopeId, ScopeKind};
use crate::sema::survey::may_set;
use crate::source::Name;
use crate::syntax::ast;

/// Starts afresh for each procedure that has statements.
#[derive(Default)]
pub struct Flow<'a> {
    /// The scope and the statements of that procedure.
    body: Option<(ScopeId, &'a [ast::Statement])>,
    pub labels: Labels,
    pub entries: EntryPoints,
}

impl<'a> Flow<'a> {
    pub fn new(scope: ScopeId, statements: &'a [ast::Statement], entries: EntryPoints) -> Self {
        Self {
            body: Some((scope, statements)),
            labels: Labels::default(),
            entries,
        }
    }

    /// A call needs the declarations of an internal procedure while its host's statements are half analysed.
    /// Gives the host, if one of those statements will declare this name implicitly.
    pub fn host_that_sets(&self, inner: &Scope, name: Name) -> Option<ScopeId> {
        let (host, statements) = self.body?;
        let is_internal = inner.kind() == ScopeKind::Subprogram && inner.parent() == Some(host);
        (is_internal && may_set(statements, name)).then_some(host)
    }
}
