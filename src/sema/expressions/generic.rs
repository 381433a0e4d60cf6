//! Picks the specific procedure that a generic name, operator or assignment refers to.

use super::Given;
use crate::sema::prelude::*;

impl Analysis<'_> {
    /// The specifics of a generic in each scope that has some, innermost first.
    pub fn generic_levels(&self, name: GenericName) -> Vec<Vec<Symbol>> {
        let mut levels = Vec::new();
        for scope in self.suppliers(name) {
            levels.extend(scope.names.generics.get(&name).cloned());
            let hides = |symbol: &Symbol| {
                !matches!(symbol, Symbol::Derived(_)) && !scope.names.generics.contains_key(&name)
            };
            if matches!(name, GenericName::Name(name) if scope.names.symbols.get(&name).is_some_and(hides))
            {
                break;
            }
        }
        levels
    }

    /// In each scope, a specific whose ranks match comes before an elemental one.
    pub fn resolve_generic(
        &mut self,
        levels: &[Vec<Symbol>],
        given: &[Given],
        span: Span,
    ) -> Option<Symbol> {
        for level in levels {
            let interfaces: Vec<_> = level
                .iter()
                .filter_map(|&symbol| Some((symbol, self.interface_of(symbol)?)))
                .collect();
            for elementally in [false, true] {
                let matching = |id: ProcedureId| {
                    (!elementally || self.program[id].elemental)
                        && self.accepts(id, given, elementally)
                };
                let mut found: Vec<_> = interfaces
                    .iter()
                    .copied()
                    .filter(|(_, id)| matching(*id))
                    .collect();
                if found.len() > 1 {
                    self.prefer_by_implicit_types(&mut found, given);
                    self.prefer_allocatables(&mut found, given);
                }
                let mut found = found.iter();
                let Some(&(symbol, id)) = found.next() else {
                    continue;
                };
                // Each module's specifics were checked against each other, but not against another module's.
                if let Some(&(_, rival)) =
                    found.find(|(_, rival)| !self.is_same_external(id, *rival))
                    && !self.has_errors()
                {
                    let (one, other) = (&self.program[id], &self.program[rival]);
                    let message = format!(
                        "this reference is ambiguous: it matches both `{}` and `{}`",
                        one.name, other.name
                    );
                    let diagnostic = problem(
                        &AMBIGUOUS_GENERIC,
                        span,
                        message,
                        "call one by its specific name, or USE only one of them",
                    );
                    self.report(
                        diagnostic
                            .label(one.span, "one is declared here")
                            .label(other.span, "and the other here"),
                    );
                }
                return Some(symbol);
            }
        }
        levels
            .iter()
            .flatten()
            .copied()
            .find(|&symbol| symbol == Symbol::Error)
    }

    /// After `external five`, the name is a subroutine or a function of its implicit type. It suits
    /// any dummy procedure, but those that want another type are the worse match.
    fn prefer_by_implicit_types(
        &mut self,
        found: &mut Vec<(Symbol, ProcedureId)>,
        given: &[Given],
    ) {
        for (position, argument) in given.iter().enumerate() {
            let Some(actual) = argument
                .value()
                .and_then(|value| self.interface_of_value(value))
            else {
                continue;
            };
            let Procedure {
                name,
                result,
                explicit_interface,
                ..
            } = self.program[actual];
            if result.is_some() || explicit_interface {
                continue;
            }
            let implicit = self.within(self.scope_of_procedure(actual), |this| {
                let name = Identifier {
                    name,
                    span: argument.span,
                };
                this.has_implicit_type(name.name)
                    .then(|| this.implicit_type(name).ty)
            });
            let agrees = |&(_, specific): &(Symbol, ProcedureId)| {
                self.wanted_result(specific, given, position)
                    .is_none_or(|wanted| Some(wanted.ty) == implicit && wanted.rank() == 0)
            };
            if found.iter().any(agrees) {
                found.retain(agrees);
            }
        }
    }

    /// The result of the dummy function that the argument at this position goes to.
    fn wanted_result(
        &self,
        specific: ProcedureId,
        given: &[Given],
        position: usize,
    ) -> Option<&Declared> {
        let result = self.program[self.dummy_at(specific, given, position)?.interface?].result?;
        Some(&self.program[result].declared)
    }

    fn dummy_at(
        &self,
        specific: ProcedureId,
        given: &[Given],
        position: usize,
    ) -> Option<&Declared> {
        let positions = self.match_arguments(specific, given, Span::NOWHERE).ok()?;
        let slot = positions.iter().position(|&own| own == Some(position))?;
        Some(&self.program[self.program[specific].dummies[slot]?].declared)
    }

    /// An allocatable, or NULL of one, may also suit a pointer dummy, which is the worse match.
    fn prefer_allocatables(&self, found: &mut Vec<(Symbol, ProcedureId)>, given: &[Given]) {
        for (position, argument) in given.iter().enumerate() {
            let actual = argument
                .value()
                .and_then(|value| self.object_declared(value));
            let agrees = |&(_, specific): &(Symbol, ProcedureId)| {
                self.dummy_at(specific, given, position)
                    .is_some_and(|dummy| dummy.allocatable)
            };
            if actual.is_some_and(|actual| actual.allocatable) && found.iter().any(agrees) {
                found.retain(agrees);
            }
        }
    }

    /// Whether two interfaces describe one external procedure.
    pub fn is_same_external(&self, one: ProcedureId, other: ProcedureId) -> bool {
        self.program[one].name == self.program[other].name
            && [one, other]
                .iter()
                .all(|&id| matches!(self.program[id].kind, ProcedureKind::External))
    }

    fn accepts(&self, procedure: ProcedureId, given: &[Given], elementally: bool) -> bool {
        let Ok(positions) = self.match_arguments(procedure, given, Span::NOWHERE) else {
            return false;
        };
        self.program[procedure]
            .dummies
            .iter()
            .zip(positions)
            .all(|(dummy, position)| {
                match (dummy, position.map(|position| given[position].value())) {
                    (Some(dummy), Some(Some(actual))) => {
                        self.suits(&self.program[*dummy], actual, elementally)
                    }
                    (_, None) | (None, Some(None)) => true,
                    _ => false,
                }
            })
    }

    fn suits(&self, dummy: &Variable, actual: &Expression, elementally: bool) -> bool {
        let declared = &dummy.declared;
        if actual.ty == Type::Error || declared.ty == Type::Error {
            return declared.ty == Type::Error || declared.is_indirect() || dummy.optional;
        }
        if let (Some(wanted), Some(own)) = (declared.interface, self.interface_of_value(actual)) {
            return !self.results_differ(wanted, own);
        }
        let own = self.object_declared(actual);
        let crossed = own.is_some_and(|own| {
            own.pointer && declared.allocatable
                || own.allocatable
                    && declared.pointer
                    && dummy.intent != Some(Intent::In)
                    && !matches!(actual.kind, ExpressionKind::Null)
        });
        declared.ty == actual.ty && (elementally || declared.rank() == actual.rank()) && !crossed
    }

    /// The interface of a procedure, a procedure pointer or a function's result that is one.
    pub fn interface_of_value(&self, value: &Expression) -> Option<ProcedureId> {
        match value.kind {
            ExpressionKind::Procedure(id) => Some(id),
            _ => self.object_declared(value)?.interface,
        }
    }

    /// Whether two procedures are known to differ in being functions, or in the type or rank of their results.
    pub fn results_differ(&self, one: ProcedureId, other: ProcedureId) -> bool {
        let result = |id: ProcedureId| {
            self.program[id].result.map(|result| {
                (
                    self.program[result].declared.ty,
                    self.program[result].declared.rank(),
                )
            })
        };
        let is_known = |id: ProcedureId| {
            let procedure = &self.program[id];
            procedure.result.map_or(
                procedure.explicit_interface && !self.is_pending(id)
                    || self.called_subroutines.contains(&id),
                |result| self.program[result].declared.ty != Type::Error,
            )
        };
        is_known(one) && is_known(other) && result(one) != result(other)
    }

    pub(super) fn no_specific(
        &mut self,
        name: Identifier,
        levels: &[Vec<Symbol>],
        given: &[Given],
    ) {
        let values = || given.iter().filter_map(Given::value);
        let types: Vec<_> = values().map(|value| self.describe(value)).collect();
        let message = format!(
            "no specific procedure of `{}` takes ({})",
            name.name,
            types.join(", ")
        );
        let diagnostic = problem(
            &NO_SPECIFIC,
            name.span,
            message,
            "match one of them in the type, kind and rank of each argument",
        );
        let diagnostic = self.list_specifics(
            values().fold(diagnostic, |diagnostic, value| self.show(diagnostic, value)),
            levels,
        );
        self.report(diagnostic);
    }

    /// Adds a note with the arguments of each of the first few specifics.
    pub fn list_specifics(
        &mut self,
        mut diagnostic: Diagnostic,
        levels: &[Vec<Symbol>],
    ) -> Diagnostic {
        for &symbol in levels.iter().flatten().take(8) {
            let Some(id) = self.interface_of(symbol) else {
                continue;
            };
            let describe = |dummy: &&Variable| match (
                self.program.type_name(dummy.declared.ty),
                dummy.declared.rank(),
            ) {
                (ty, 0) => ty,
                (ty, rank) => format!("{ty} of rank {rank}"),
            };
            let dummies: Vec<_> = self.dummies(id).iter().map(describe).collect();
            diagnostic = diagnostic.note(format!(
                "`{}` takes ({})",
                self.program[id].name,
                dummies.join(", ")
            ));
        }
        diagnostic
    }
}
