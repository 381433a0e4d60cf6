//! Generic interface blocks, and the complete interface of any procedure.

use crate::sema::analysis::Analysis;
use crate::sema::checks::bound_operations::check_against_bindings;
use crate::sema::checks::generics::{Specific, check_distinguishable, check_specific};
use crate::sema::checks::names::report_misuse;
use crate::sema::queries::{dummies_of, interface_of_symbol};
use crate::sema::state::scope::Symbol;
use crate::source::Span;
use crate::typed::ProcedureId;
use rustc_hash::FxHashSet;

impl Analysis<'_> {
    /// No pending entity may outlive the analysis, and other files will see these generics.
    pub(super) fn resolve_specifics(&mut self) {
        let mut generics = std::mem::take(&mut self.here_mut().names_mut().generics);
        for specific in generics.values_mut().flatten() {
            *specific = self.resolve(*specific, Span::NOWHERE);
        }
        self.here_mut().names_mut().generics = generics;
    }

    /// The complete interface of a procedure, a dummy procedure or a procedure pointer.
    pub fn interface_of(&mut self, symbol: Symbol) -> Option<ProcedureId> {
        let symbol = self.resolve(symbol, Span::NOWHERE);
        let id = interface_of_symbol(self.program, symbol)?;
        self.complete(id);
        Some(id)
    }

    /// Works out interfaces, and those of their dummy procedures at any depth.
    pub fn complete_for_comparison(&mut self, mut interfaces: Vec<ProcedureId>) {
        let mut seen = FxHashSet::default();
        while let Some(id) = interfaces.pop() {
            self.complete(id);
            let dummies = dummies_of(self.program, id).into_iter();
            let inner = dummies.filter_map(|dummy| dummy.declared.interface);
            interfaces.extend(inner.filter(|&inner| seen.insert(inner)));
        }
    }

    /// Checks each specific that an interface block of this scope lists, by itself and against those before it.
    pub fn check_generics(&mut self) {
        for (generic, specific) in self.pending.parts[self.scope()].specifics.clone() {
            let name = specific.name;
            let Some(symbol) = self.lookup(name) else {
                continue;
            };
            let interface = self.interface_of(symbol);
            let Some(id) = interface.filter(|&id| self.program[id].explicit_interface) else {
                report_misuse(
                    self.context(),
                    name,
                    symbol,
                    "a procedure with an explicit interface",
                );
                continue;
            };
            if !check_specific(self.context(), generic.name, specific, id) {
                continue;
            }
            let types = &self.pending.parts[self.scope()].types;
            check_against_bindings(
                self.context(),
                self.comparer(),
                types,
                generic.name,
                id,
                name.span,
            );
            let all = self
                .here()
                .specifics(generic.name)
                .unwrap_or_default()
                .to_vec();
            for earlier in all.into_iter().take_while(|&earlier| earlier != symbol) {
                if let Some(earlier) = self.interface_of(earlier) {
                    check_distinguishable(
                        self.context(),
                        self.comparer(),
                        generic.name,
                        name.span,
                        [earlier, id].map(Specific::from),
                    );
                }
            }
        }
    }
}
