//! Names that live outside a scope's table of symbols, and yet may not clash with it: those of units,
//! constructs, generics, COMMON blocks and statement entities.

use super::prelude::*;

const INTRINSIC_TYPES: [&str; 6] = [
    "integer",
    "real",
    "doubleprecision",
    "complex",
    "logical",
    "character",
];

impl Analysis<'_> {
    /// Comes after the statements of the unit, which may declare names implicitly.
    pub fn check_unit_names(&mut self, unit: &ast::Unit) {
        if let Some(name) = unit.name.filter(|_| super::units::heading(unit).is_none()) {
            self.mention_unit(name);
        }
        if let Some(name) = unit.name.filter(|_| super::units::heading(unit).is_none())
            && unit
                .contains
                .iter()
                .all(|inner| inner.name.is_none_or(|inner| inner.name != name.name))
        {
            self.check_unused(name, self.scope, "this program unit");
        }
        let is_use = |statement: &&ast::Specification| {
            matches!(statement.kind, ast::SpecificationKind::Use(_))
        };
        if let Some(last) = unit
            .body
            .specifications
            .iter()
            .take_while(is_use)
            .skip(1)
            .last()
            && self.is_strict()
            && !self.has_errors()
        {
            self.check_merged_generics(last.span);
        }
        for specification in &unit.body.specifications {
            match &specification.kind {
                ast::SpecificationKind::Use(statement) if statement.intrinsic != Some(true) => {
                    self.check_unused(statement.module, self.scope, "a module that is used here")
                }
                ast::SpecificationKind::Interface(ast::Interface {
                    generic: Some(generic),
                    ..
                }) => self.check_generic_name(*generic),
                ast::SpecificationKind::Common(blocks) => blocks
                    .iter()
                    .filter_map(|(name, _)| *name)
                    .for_each(|name| self.check_common_name(name)),
                _ => {}
            }
        }
    }

    /// Reports a symbol of `scope` that has the name of `owner`, at whichever of the two comes later.
    pub fn check_unused(&mut self, name: Identifier, scope: ScopeId, owner: &str) {
        let (declared, is_local) = match self.tables[scope].names.symbols.get(&name.name) {
            Some(&Symbol::Variable(id)) => (self.program[id].span, self.details(id).scope == scope),
            Some(&Symbol::Procedure(id)) => (self.program[id].span, false),
            Some(&Symbol::Derived(id)) => (
                self.program[id].span,
                self.program[id].owner == self.tables[scope].owner,
            ),
            _ => return,
        };
        let (later, earlier) = if is_local && declared > name.span {
            (declared, name.span)
        } else {
            (name.span, declared)
        };
        let message = format!(
            "`{}` is the name of {owner}, so it cannot name anything else",
            name.name
        );
        let diagnostic = problem(&DECLARED_TWICE, later, message, "rename one of the two");
        self.tolerate(if earlier == Span::NOWHERE {
            diagnostic
        } else {
            diagnostic.label(earlier, "its other meaning")
        });
    }

    /// A generic name may also be that of one of its specifics, or of a type.
    fn check_generic_name(&mut self, generic: ast::GenericSpec) {
        let GenericName::Name(name) = generic.name else {
            return;
        };
        let names = &self.here().names;
        match names.symbols.get(&name) {
            Some(Symbol::Derived(_)) => {
                self.after_fortran_95(generic.span, "a generic with the name of a type")
            }
            Some(symbol)
                if names
                    .generics
                    .get(&generic.name)
                    .is_some_and(|all| all.contains(symbol)) => {}
            _ => self.check_unused(
                Identifier {
                    name,
                    span: generic.span,
                },
                self.scope,
                "a generic interface",
            ),
        }
    }

    fn check_common_name(&mut self, name: Identifier) {
        let is_barred = match self.here().names.symbols.get(&name.name) {
            Some(&Symbol::Variable(id)) => matches!(self.program[id].role, Role::Constant(_)),
            Some(&Symbol::Procedure(id)) => {
                matches!(self.program[id].kind, ProcedureKind::External)
                    && self.program[id].binding_label.is_none()
            }
            _ => false,
        };
        if is_barred {
            self.check_unused(name, self.scope, "a COMMON block");
        }
    }

    /// An index, or a dummy of a statement function, may hide only a scalar variable.
    pub fn check_statement_entity(&mut self, name: Identifier, hidden: Option<Symbol>) {
        match hidden {
            Some(Symbol::Variable(id))
                if self.is_variable(id) && self.program[id].declared.rank() == 0 => {}
            Some(symbol) if self.is_strict() => self.misused(name, symbol, "a scalar variable"),
            _ => {}
        }
    }

    pub fn check_not_a_type_name(&mut self, name: Identifier) {
        if INTRINSIC_TYPES.contains(&name.name.as_str()) {
            let message = format!("`{}` is the name of an intrinsic type", name.name);
            self.error(&DECLARED_TWICE, name.span, message, "choose another name");
        }
    }
}
