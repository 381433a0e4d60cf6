//! Generic interface blocks: gathers their specifics, and checks that a reference can tell them apart.

use crate::sema::expressions::{binary_operation, is_assignable, unary_operation};
use crate::sema::prelude::*;
use ast::Operator;

impl Analysis<'_> {
    pub(super) fn collect_specifics(&mut self, specifics: &[(ast::GenericSpec, ast::Specific)]) {
        let mut listed = FxHashSet::default();
        for (generic, ast::Specific { name, .. }) in specifics {
            if !listed.insert((generic.name, name.name)) {
                let message = format!("`{}` is already a specific of {}", name.name, generic.name);
                self.tolerate(problem(&DECLARED_TWICE, name.span, message, "list it once"));
            }
            let symbol = self.find(name.name).unwrap_or_else(|| {
                if !self.here().incomplete {
                    self.error(
                        &UNDECLARED,
                        name.span,
                        format!("there is no procedure `{}`", name.name),
                        "define it after CONTAINS, or USE its module",
                    );
                }
                Symbol::Error
            });
            let known = self
                .here_mut()
                .names
                .generics
                .entry(generic.name)
                .or_default();
            if !known.contains(&symbol) {
                known.push(symbol);
            }
        }
    }

    /// No draft may outlive the analysis, and other files will see these generics.
    pub(super) fn force_specifics(&mut self) {
        let mut generics = std::mem::take(&mut self.here_mut().names.generics);
        for specific in generics.values_mut().flatten() {
            *specific = self.force(*specific, Span::NOWHERE);
        }
        self.here_mut().names.generics = generics;
    }

    /// The complete interface of a procedure, a dummy procedure or a procedure pointer.
    pub fn interface_of(&mut self, symbol: Symbol) -> Option<ProcedureId> {
        let id = match self.force(symbol, Span::NOWHERE) {
            Symbol::Procedure(id) => id,
            Symbol::Variable(id) => self.program[id].declared.interface?,
            _ => return None,
        };
        self.complete(id);
        Some(id)
    }

    /// Whether an interface block of this scope adds to a generic name.
    pub fn defines_generic(&self, name: Name) -> bool {
        let mut specifics = self
            .parts
            .get(&self.scope)
            .into_iter()
            .flat_map(|part| &part.specifics);
        specifics.any(|(generic, _)| generic.name == GenericName::Name(name))
    }
    pub fn check_generics(&mut self) {
        let specifics = self
            .parts
            .get(&self.scope)
            .map(|part| part.specifics.clone())
            .unwrap_or_default();
        for (generic, ast::Specific { name, in_module }) in specifics {
            let Some(symbol) = self.lookup(name) else {
                continue;
            };
            let Some(id) = self
                .interface_of(symbol)
                .filter(|&id| self.program[id].explicit_interface)
            else {
                self.misused(name, symbol, "a procedure with an explicit interface");
                continue;
            };
            if in_module
                && matches!(
                    self.program[id].kind,
                    ProcedureKind::External | ProcedureKind::Internal { .. }
                )
            {
                let message = format!("`{}` is not a module procedure", name.name);
                self.tolerate(problem(
                    &UNFIT_SPECIFIC,
                    name.span,
                    message,
                    "list it with PROCEDURE alone",
                ));
            }
            if let Some(fault) = self.unfit_specific(generic.name, id) {
                let message = format!("`{}` cannot define {}: {fault}", name.name, generic.name);
                let diagnostic = problem(
                    &UNFIT_SPECIFIC,
                    name.span,
                    message,
                    "change the procedure, or give it an ordinary generic name",
                );
                self.report_declared(diagnostic, name.name, self.program[id].span);
                continue;
            }
            let all = self
                .here()
                .names
                .generics
                .get(&generic.name)
                .cloned()
                .unwrap_or_default();
            for earlier in all.into_iter().take_while(|&earlier| earlier != symbol) {
                if let Some(other) = self.interface_of(earlier) {
                    self.check_pair(generic.name, name.span, id, other);
                }
            }
        }
    }

    /// Each module's specifics were checked against each other, but USE may merge those of several.
    /// A reference that is ambiguous says more, so this comes after the statements.
    pub fn check_merged_generics(&mut self, last_use: Span) {
        let mut generics: Vec<_> = self
            .here()
            .names
            .generics
            .iter()
            .map(|(name, all)| (*name, all.clone()))
            .collect();
        generics.sort_by_key(|(name, _)| name.to_string());
        for (generic, all) in generics {
            let from_module = |symbol: &Symbol| match *symbol {
                Symbol::Procedure(id)
                    if let ProcedureKind::Module(module) = self.program[id].kind =>
                {
                    Some((id, module))
                }
                _ => None,
            };
            let all: Vec<_> = all.iter().filter_map(from_module).collect();
            for (position, &(id, module)) in all.iter().enumerate() {
                for &(other, _) in all[..position].iter().filter(|(_, other)| *other != module) {
                    self.check_pair(generic, last_use, id, other);
                }
            }
        }
    }
    fn check_pair(
        &mut self,
        generic: GenericName,
        span: Span,
        id: ProcedureId,
        other: ProcedureId,
    ) {
        let (one, two) = (&self.program[id], &self.program[other]);

        let (code, fault, help) = if one.result.is_some() != two.result.is_some() {
            (
                &UNFIT_SPECIFIC,
                "mixes a function and a subroutine",
                "give functions and subroutines different generic names",
            )
        } else if !self.is_same_external(id, other) && !self.distinguishable(generic, id, other) {
            (
                &AMBIGUOUS_GENERIC,
                "cannot tell its specifics apart",
                "make an argument differ in type, kind or rank",
            )
        } else {
            return;
        };
        let message = format!("{generic} {fault}: `{}` and `{}`", two.name, one.name);
        self.report(
            problem(code, span, message, help)
                .label(two.span, "one is declared here")
                .label(one.span, "and the other here"),
        );
    }

    fn unfit_specific(&self, generic: GenericName, id: ProcedureId) -> Option<&'static str> {
        let procedure = &self.program[id];
        let dummies = self.dummies(id);
        let operands: Vec<&Declared> = dummies.iter().map(|dummy| &dummy.declared).collect();
        let counts = match generic {
            GenericName::Name(_) => return None,
            _ if operands.iter().any(|operand| operand.ty == Type::Error) => return None,
            GenericName::Assignment if procedure.result.is_some() => {
                return Some("it is not a subroutine");
            }
            GenericName::Operator(_) if procedure.result.is_none() => {
                return Some("it is not a function");
            }
            GenericName::Operator(Operator::Not) => 1..=1,
            GenericName::Operator(Operator::Plus | Operator::Minus | Operator::Defined(_)) => 1..=2,
            _ => 2..=2,
        };
        if !counts.contains(&procedure.dummies.len()) || dummies.len() != procedure.dummies.len() {
            return Some("it has the wrong number of arguments");
        }
        let (defined, used) = dummies.split_at(usize::from(generic == GenericName::Assignment));
        if dummies.iter().any(|dummy| dummy.optional) {
            return Some("an argument is OPTIONAL");
        }
        if used.iter().any(|dummy| {
            dummy.intent != Some(Intent::In)
                && !dummy.by_value
                && (dummy.intent.is_some() || self.is_strict())
        }) {
            return Some("an operand is not INTENT(IN)");
        }
        let is_input = |dummy: &&Variable| {
            dummy
                .intent
                .map_or(self.is_strict() && !dummy.declared.pointer, |intent| {
                    intent == Intent::In
                })
        };
        if defined.iter().any(is_input) {
            return Some("its first argument is neither INTENT(OUT) nor INTENT(INOUT)");
        }
        if procedure
            .result
            .is_some_and(|result| matches!(self.program[result].declared.length, Length::Assumed))
        {
            return Some("its result has an assumed length");
        }
        let intrinsic = match (generic, operands.as_slice()) {
            (GenericName::Operator(operator), [only]) => {
                unary_operation(operator, only.ty).is_some()
            }
            (GenericName::Operator(operator), [left, right]) => {
                let conform = left.rank() == right.rank() || left.rank() == 0 || right.rank() == 0;
                conform && binary_operation(operator, left.ty, right.ty).is_some()
            }
            (_, [left, right]) => {
                left.ty.kind().is_some()
                    && is_assignable(right.ty, left.ty)
                    && (right.rank() == 0 || left.rank() == right.rank())
            }
            _ => false,
        };
        intrinsic.then_some("the operation already has an intrinsic meaning for these arguments")
    }

    pub fn dummies(&self, id: ProcedureId) -> Vec<&Variable> {
        self.program[id]
            .dummies
            .iter()
            .flatten()
            .map(|&dummy| &self.program[dummy])
            .collect()
    }

    /// F2018 15.4.3.4.5.
    fn distinguishable(&self, generic: GenericName, one: ProcedureId, other: ProcedureId) -> bool {
        let (one, other) = (self.dummies(one), self.dummies(other));
        if !matches!(generic, GenericName::Name(_)) {
            return one.len() != other.len()
                || one
                    .iter()
                    .zip(&other)
                    .any(|(one, other)| self.differ(one, other));
        }
        [(&one, &other), (&other, &one)]
            .into_iter()
            .any(|(own, rival)| {
                let outnumbers = own.iter().any(|dummy| {
                    let needed = own
                        .iter()
                        .filter(|alike| !alike.optional && !self.differ(dummy, alike))
                        .count();
                    needed
                        > rival
                            .iter()
                            .filter(|alike| !self.differ(dummy, alike))
                            .count()
                });
                let unmatched = |dummy: &Variable, counterpart: Option<&&Variable>| {
                    !dummy.optional && counterpart.is_none_or(|other| self.differ(dummy, other))
                };
                let by_position = own
                    .iter()
                    .enumerate()
                    .position(|(index, dummy)| unmatched(dummy, rival.get(index)));
                let by_keyword = own.iter().rposition(|dummy| {
                    unmatched(dummy, rival.iter().find(|other| other.name == dummy.name))
                });
                outnumbers
                    || by_position
                        .zip(by_keyword)
                        .is_some_and(|(position, keyword)| position <= keyword)
            })
    }

    /// Whether no actual argument could suit both dummies.
    fn differ(&self, one: &Variable, other: &Variable) -> bool {
        let as_value = |dummy: &Variable| {
            let result = dummy
                .declared
                .interface
                .and_then(|id| self.program[id].result);
            let declared = result.map_or(&dummy.declared, |result| &self.program[result].declared);
            (declared.ty, declared.rank())
        };
        // Fortran 95 goes by type, kind and rank alone, so it cannot tell a function from a variable.
        if self.options.standard == Standard::F95 {
            return as_value(one) != as_value(other) || one.declared.ty == Type::Error;
        }
        if let (Some(one), Some(other)) = (one.declared.interface, other.declared.interface) {
            // An EXTERNAL name would suit both a subroutine and a scalar function.
            let ranks = [one, other].map(|id| {
                self.program[id]
                    .result
                    .map(|result| self.program[result].declared.rank())
            });
            let is_doubtful =
                self.is_strict() && matches!(ranks, [None, Some(0)] | [Some(0), None]);
            return self.results_differ(one, other) && !is_doubtful;
        }
        // An INTENT(IN) pointer also takes an allocatable TARGET.
        let crossed = |one: &Variable, other: &Variable| {
            one.declared.allocatable
                && other.declared.pointer
                && (other.intent != Some(Intent::In) || !self.is_strict())
        };
        one.declared.ty != other.declared.ty
            || one.declared.ty == Type::Error
            || one.declared.rank() != other.declared.rank()
            || crossed(one, other)
            || crossed(other, one)
    }
}
