//! The scope of `fexprc eval` and `explain`, which grows with each declaration.

use super::analysis::Analysis;
use super::checks::suggestions::advice_on_undeclared;
use super::classification::Rules;
use super::record::Record;
use super::state::intrinsic_modules::INTRINSIC_MODULES;
use super::state::scope::{ScopeId, Symbol};
use crate::intrinsic::meaning;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::typed::{Expression, Owner};
use crate::value::Type;

/// A name that nothing declares, as implicit typing takes it.
pub struct Assumption {
    pub name: Name,
    pub ty: Type,
    pub is_function: bool,
    /// What may have been meant instead.
    pub advice: Option<String>,
    first_use: Span,
}

impl<'a> Analysis<'a> {
    /// Each declaration opens a scope, so it may redefine a name, and is dropped by not keeping that scope.
    pub fn prompt_declaration(&mut self, specifications: &'a [ast::Specification]) -> ScopeId {
        let scope = self.open_prompt();
        self.within(scope, |this| this.local_specifications(specifications));
        scope
    }

    /// An expression gets a scope of its own too, so that a misspelt name is reported each time.
    pub fn prompt_expression(&mut self, expression: &ast::Expression) -> Record {
        let scope = self.open_prompt();
        self.within(scope, |this| this.record_of(expression))
    }

    /// The same, but an undeclared name has its implicit type. Those come in the order of their first use.
    pub fn prompt_expression_with_implicit_types(
        &mut self,
        expression: &ast::Expression,
    ) -> (Record, Vec<Assumption>) {
        let scope = self.open_prompt();
        self.tables.scopes[scope].implicit_mut().restore_defaults();
        self.within(scope, |this| {
            let record = this.record_of(expression);
            let symbols = this.here().names().symbols.clone();
            let mut assumptions: Vec<_> = symbols
                .into_iter()
                .filter_map(|(name, symbol)| this.assumption(name, symbol))
                .collect();
            assumptions.sort_by_key(|assumption| assumption.first_use);
            (record, assumptions)
        })
    }

    fn assumption(&mut self, name: Name, symbol: Symbol) -> Option<Assumption> {
        let is_function = match symbol {
            Symbol::Variable(_) => false,
            Symbol::Procedure(_) => true,
            _ => return None,
        };
        let span = symbol.declaration(self.program);
        Some(Assumption {
            name,
            ty: self.implicit_type(Identifier { name, span }).ty,
            is_function,
            advice: advice_on_undeclared(self.view(), name),
            first_use: span,
        })
    }

    fn record_of(&mut self, expression: &ast::Expression) -> Record {
        self.uncover_intrinsics(expression);
        let mut value = self.typed_operand(expression);
        if value.ty != Type::Error && Rules::new(self.view()).constant(&value).is_ok() {
            self.number_initial_targets(&mut value);
            value = match self.context().evaluate(&value) {
                Some(constant) => value.folded_to(constant),
                None => Expression::error(value.span),
            };
        } else {
            self.context().simplify(&mut value);
        }
        let classification = Rules::new(self.view()).classify(&value);
        Record::new("expression".into(), value, classification)
    }

    /// The names of the intrinsic modules need no USE here. Any other meaning of such a name hides them.
    fn open_prompt(&mut self) -> ScopeId {
        let scope = self.tables.prompt.open(&mut self.tables.scopes);
        for module in INTRINSIC_MODULES {
            let modules = &mut self.tables.modules.intrinsic;
            let Some(names) = modules.load(self.program, &self.options, Name::from(module)) else {
                continue;
            };
            let visible = self.tables.scopes[ScopeId::OUTERMOST].names_mut();
            for (&name, &symbol) in &names.symbols {
                if !visible.contains(GenericName::Name(name)) {
                    visible.symbols.insert(name, symbol);
                }
            }
            for (&name, specifics) in &names.generics {
                if !visible.contains(name) {
                    visible.generics.insert(name, specifics.clone());
                }
            }
        }
        scope
    }

    /// `int8` is a constant of ISO_FORTRAN_ENV, but `int8(3)` calls the intrinsic function of that name.
    fn uncover_intrinsics(&mut self, expression: &ast::Expression) {
        if let ast::ExpressionKind::Apply(base, _) = &expression.kind
            && let ast::ExpressionKind::Name(name) = base.kind
            && let Some(Symbol::Variable(id)) = self.view().find(name)
            && self.program[id].owner == Owner::Module(Name::from("iso_fortran_env"))
            && meaning(&name).is_some()
        {
            self.here_mut().define(name, Symbol::Intrinsic(name));
        }
        expression.for_each_operand(&mut |operand| self.uncover_intrinsics(operand));
    }
}
