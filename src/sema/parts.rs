//! The class of any part of an expression, worked out only when a view asks for it.

use super::Analyzer;
use super::classification::Rules;
use super::record::Classification;
use super::reporter::Reporter;
use super::state::scope::ScopeId;
use super::viewpoint::Viewpoint;
use crate::source::Span;
use crate::typed::{Expression, VariableId};

/// Where an expression stands. Its class depends on that: a variable of a module may be used in a
/// specification expression of the module's procedures, but in none of the module itself.
#[derive(Clone, Debug)]
pub struct Surroundings {
    scope: ScopeId,
    /// The variables of the array constructors' implied-do loops around it.
    indices: Vec<VariableId>,
}

impl Surroundings {
    pub fn within_implied_do(&self, index: VariableId) -> Self {
        let mut inner = self.clone();
        inner.indices.push(index);
        inner
    }
}

impl Analyzer {
    /// The surroundings of a recorded expression or of a statement. They are kept only with records.
    pub fn surroundings(&self, span: Span) -> Option<Surroundings> {
        Some(Surroundings {
            scope: *self.tables.scopes_by_span.get(&span)?,
            indices: Vec::new(),
        })
    }

    /// Applies the rules that classify a whole expression to a part of one.
    pub fn classify(&self, part: &Expression, surroundings: &Surroundings) -> Classification {
        let view = Viewpoint {
            program: &self.program,
            options: &self.options,
            reporter: &Reporter::new(self.options.standard, Vec::new()),
            scopes: &self.tables.scopes,
            scope: surroundings.scope,
        };
        Rules::new(view)
            .with_indices(&surroundings.indices)
            .classify(part)
    }
}
