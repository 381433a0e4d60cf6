//! The scope of `fexprc eval`, which grows with each declaration.

use super::Record;

use super::prelude::*;

impl<'a> Analysis<'a> {
    /// The newest scope of the prompt. The oldest holds the names of the modules and main programs.
    fn prompt_scope(&mut self) -> ScopeId {
        let global = self.tables.global();
        for scope in std::mem::take(&mut self.tables.unseen) {
            let names = self.tables[scope].names.clone();
            self.tables[global].names.symbols.extend(names.symbols);
            self.tables[global].names.generics.extend(names.generics);
        }
        self.tables.prompt.unwrap_or(global)
    }

    /// Each declaration opens a scope, so it may redefine a name, and is dropped by not keeping that scope.
    pub fn prompt_declaration(&mut self, specifications: &'a [ast::Specification]) -> ScopeId {
        self.scope = self.prompt_scope();
        self.nested(ScopeKind::Prompt, |this| {
            this.collect(specifications, |_| {});
            this.finish_specifications();
            this.check_generics();
            this.scope
        })
    }

    pub fn prompt_expression(&mut self, expression: &ast::Expression) -> Record {
        self.scope = self.prompt_scope();
        // A scope of its own, so that a misspelt name is reported each time.
        self.nested(ScopeKind::Prompt, |this| {
            let value = this.operand(expression);
            let mut value = this.typed(value);
            if value.ty != Type::Error && this.rules().constant(&value).is_ok() {
                this.name_initial_targets(&mut value);
                value = this
                    .evaluate(&value, &[])
                    .map_or(Expression::error(value.span), |constant| {
                        value.folded_to(constant)
                    });
            } else {
                this.simplify(&mut value);
            }
            this.record_of(value, "expression".into())
        })
    }
}
