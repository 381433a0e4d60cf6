//! The scope of `fexprc eval`, which grows with each declaration.

use super::analysis::Analysis;
use super::classification::Rules;
use super::record::Record;
use super::state::scope::ScopeId;
use crate::syntax::ast;
use crate::typed::Expression;
use crate::value::Type;

impl<'a> Analysis<'a> {
    /// Each declaration opens a scope, so it may redefine a name, and is dropped by not keeping that scope.
    pub fn prompt_declaration(&mut self, specifications: &'a [ast::Specification]) -> ScopeId {
        let scope = self.tables.prompt.open(&mut self.tables.scopes);
        self.within(scope, |this| this.local_specifications(specifications));
        scope
    }

    /// An expression gets a scope of its own too, so that a misspelt name is reported each time.
    pub fn prompt_expression(&mut self, expression: &ast::Expression) -> Record {
        let scope = self.tables.prompt.open(&mut self.tables.scopes);
        self.within(scope, |this| {
            let mut value = this.typed_operand(expression);
            if value.ty != Type::Error && Rules::new(this.view()).constant(&value).is_ok() {
                this.number_initial_targets(&mut value);
                value = match this.context().evaluate(&value) {
                    Some(constant) => value.folded_to(constant),
                    None => Expression::error(value.span),
                };
            } else {
                this.context().simplify(&mut value);
            }
            let classification = Rules::new(this.view()).classify(&value);
            Record::new("expression".into(), value, classification)
        })
    }
}
