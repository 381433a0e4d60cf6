//! IMPLICIT statements, and the types of names that nothing declares.

use super::types::Allowance;
use crate::sema::prelude::*;
use std::rc::Rc;

impl Analysis<'_> {
    pub(super) fn collect_implicit(
        &mut self,
        rules: &[(ast::TypeSpec, Vec<(u8, u8)>)],
        span: Span,
    ) {
        for (type_spec, ranges) in rules {
            let shared = Rc::new(type_spec.clone());
            for &(first, last) in ranges {
                if let Some(overlap) = self
                    .here()
                    .implicit
                    .iter()
                    .find(|earlier| earlier.0 <= last && first <= earlier.1)
                {
                    let message = format!(
                        "the letter `{}` already has an implicit type",
                        char::from(first.max(overlap.0))
                    );
                    self.error(&DECLARED_TWICE, span, message, "give each letter one type");
                }
                self.here_mut()
                    .implicit
                    .push((first, last, Rc::clone(&shared)));
            }
        }
        self.check_implicit_none(span);
    }

    pub(super) fn check_implicit_none(&mut self, span: Span) {
        if self.here().implicit_none && !self.here().implicit.is_empty() {
            self.error(
                &DECLARED_TWICE,
                span,
                "a scope with IMPLICIT NONE can have no other IMPLICIT statement",
                "remove one of the two",
            );
        }
    }

    pub(super) fn check_implicit_kind(&mut self, type_spec: &ast::TypeSpec) {
        let known = self.records.len();
        self.announced_type(type_spec, None);
        // Each name that takes the type has its own record.
        self.records.truncate(known);
    }
    /// The type that the first letter of a name gives it, for a name that no statement declares.
    pub fn implicit_type(&mut self, name: Identifier) -> Declared {
        self.implicit_scalar(
            name,
            Allowance {
                name: name.name,
                fixed: None,
                indirect: false,
                dummy: false,
                may_assume_length: false,
            },
        )
    }

    /// The scope whose IMPLICIT statements type a procedure that nothing else does: the one that declares it.
    pub fn scope_of_procedure(&self, id: ProcedureId) -> ScopeId {
        let declares =
            |&scope: &ScopeId| match self.tables[scope].names.symbols.get(&self.program[id].name) {
                Some(&Symbol::Procedure(own)) => own == id,
                Some(&Symbol::Variable(own)) => self.program[own].declared.interface == Some(id),
                _ => false,
            };
        self.enclosing().find(declares).unwrap_or(self.scope)
    }

    /// What the nearest IMPLICIT statement says about a name: its scope and type-spec, or `None` for IMPLICIT NONE.
    fn implicit_rule(&self, name: Name) -> Option<Option<(ScopeId, Rc<ast::TypeSpec>)>> {
        let letter = name.bytes().next()?;
        for id in self.enclosing() {
            let scope = &self.tables[id];
            let given = scope
                .implicit
                .iter()
                .find(|(first, last, _)| (*first..=*last).contains(&letter));
            if given.is_some() || scope.implicit_none {
                return Some(given.map(|(_, _, type_spec)| (id, Rc::clone(type_spec))));
            }
            if scope.kind == ScopeKind::InterfaceBody {
                break;
            }
        }
        self.options.implicit_none.then_some(None)
    }

    pub fn has_implicit_type(&self, name: Name) -> bool {
        !matches!(self.implicit_rule(name), Some(None))
    }

    pub fn implicit_scalar(&mut self, name: Identifier, allowance: Allowance) -> Declared {
        let letter = name.name.bytes().next().unwrap_or(b'a');
        match self.implicit_rule(name.name) {
            Some(Some((_, type_spec)))
                if self
                    .implicit_rules
                    .iter()
                    .any(|rule| Rc::ptr_eq(rule, &type_spec)) =>
            {
                let message = format!(
                    "`{}` takes its type from an IMPLICIT statement that depends on it",
                    name.name
                );
                self.error(
                    &USED_TOO_EARLY,
                    name.span,
                    message,
                    "give it a type of its own",
                );
                Declared::scalar(Type::Error)
            }
            Some(Some((scope, type_spec))) => self.within(scope, |this| {
                this.implicit_rules.push(Rc::clone(&type_spec));
                let ty = this.specified_type(&type_spec, Some(name.name));
                let declared = this.declared_scalar(ty, &type_spec, None, allowance);
                this.implicit_rules.pop();
                declared
            }),
            _ if self.here().incomplete && !allowance.dummy => Declared::scalar(Type::Error),
            None => Declared::scalar(if (b'i'..=b'n').contains(&letter) {
                self.options.default_kinds.integer_type()
            } else {
                self.options.default_kinds.real_type()
            }),
            Some(None) => {
                let help = match self.similar_name(name.name) {
                    Some(similar) => format!("did you mean `{similar}`?"),
                    None => format!("declare it, as in `integer :: {}`", name.name),
                };
                self.error(
                    &UNDECLARED,
                    name.span,
                    format!("`{}` is not declared, and has no implicit type", name.name),
                    &help,
                );
                Declared::scalar(Type::Error)
            }
        }
    }

    /// A visible name that one slip of the fingers turns into this one.
    fn similar_name(&self, name: Name) -> Option<Name> {
        // Each search goes through every name, and nobody reads so many messages.
        if self.diagnostic_count() > 1_000 {
            return None;
        }
        let is_slip = |other: &Name| {
            let (one, two) = (name.as_bytes(), other.as_bytes());
            let start = one
                .iter()
                .zip(two)
                .take_while(|(left, right)| left == right)
                .count();
            let end = one[start..]
                .iter()
                .rev()
                .zip(two[start..].iter().rev())
                .take_while(|(left, right)| left == right)
                .count();
            match (&one[start..one.len() - end], &two[start..two.len() - end]) {
                ([first, second], [third, fourth]) => first == fourth && second == third,
                (left, right) => left.len().max(right.len()) == 1,
            }
        };
        let names = self
            .enclosing()
            .flat_map(|scope| self.tables[scope].names.symbols.keys().copied());
        names.filter(|other| name.len() > 2 && is_slip(other)).min()
    }
}
