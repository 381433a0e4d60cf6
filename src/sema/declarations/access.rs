//! PUBLIC and PRIVATE: what a module makes available to USE.

use super::SpecificationPart;
use crate::sema::prelude::*;
use crate::sema::scope::Names;

impl Analysis<'_> {
    pub(super) fn collect_access(
        &mut self,
        attribute: &ast::Attribute,
        span: Span,
        name: Identifier,
        part: &mut SpecificationPart,
    ) {
        if let ast::Attribute::Public | ast::Attribute::Private = attribute {
            self.set_access(
                GenericName::Name(name.name),
                matches!(attribute, ast::Attribute::Public),
                span,
                part,
            );
        }
    }

    /// Reports PUBLIC or PRIVATE outside a module.
    pub(super) fn may_give_access(&mut self, span: Span) -> bool {
        let in_module = self.here().kind == ScopeKind::Module;
        if !in_module {
            self.error(
                &CONFLICTING_ATTRIBUTES,
                span,
                "PUBLIC and PRIVATE belong in a module",
                "remove the attribute",
            );
        }
        in_module
    }

    pub(super) fn set_access(
        &mut self,
        name: GenericName,
        public: bool,
        span: Span,
        part: &mut SpecificationPart,
    ) {
        if self.may_give_access(span)
            && let Some((earlier, place)) = part.access.insert(name, (public, span))
            && (earlier != public || self.is_strict())
        {
            let diagnostic = problem(
                &DECLARED_TWICE,
                span,
                "the access of this name is already given",
                "remove one of the two",
            );
            self.report(diagnostic.label(place, "given here first"));
        }
    }

    pub(super) fn is_public(&self, name: GenericName) -> bool {
        let part = self.parts.get(&self.scope);
        part.is_none_or(|part| {
            part.access
                .get(&name)
                .map_or(!part.private_by_default, |(public, _)| *public)
        })
    }

    /// The public names of the module being analysed.
    pub fn exports(&mut self) -> Names {
        let access = self
            .parts
            .get(&self.scope)
            .into_iter()
            .flat_map(|part| &part.access);
        let mut listed: Vec<_> = access.map(|(name, (_, span))| (*span, *name)).collect();
        listed.sort_by_key(|(span, _)| *span);
        for (span, name) in listed {
            match name {
                _ if self.here().names.generics.contains_key(&name) || self.here().incomplete => {}
                GenericName::Name(name) if self.find(name).is_some() => {}
                GenericName::Name(name) => drop(self.lookup_or_declare(Identifier { name, span })),
                _ => {
                    let message = format!("the module has no interface for {name}");
                    self.tolerate(problem(
                        &UNDECLARED,
                        span,
                        message,
                        "define it, or remove it from this list",
                    ));
                }
            }
        }
        let mut names = self.here().names.clone();
        names
            .symbols
            .retain(|name, _| self.is_public(GenericName::Name(*name)));
        names.generics.retain(|name, _| self.is_public(*name));
        if self.options.standard == Standard::F95 {
            self.check_private_types(&names);
        }
        names
    }

    /// In Fortran 95, nothing public may have a type that its module keeps private.
    fn check_private_types(&mut self, exports: &Names) {
        let mut typed = Vec::new();
        for symbol in exports
            .symbols
            .values()
            .chain(exports.generics.values().flatten())
        {
            let of_variable =
                |id: &VariableId| (self.program[*id].span, self.program[*id].declared.ty);
            match *symbol {
                Symbol::Variable(id) => typed.push(of_variable(&id)),
                Symbol::Procedure(id) => {
                    let Procedure {
                        dummies,
                        result,
                        span,
                        ..
                    } = &self.program[id];
                    typed.extend(
                        dummies
                            .iter()
                            .flatten()
                            .chain(result)
                            .map(|own| (*span, of_variable(own).1)),
                    );
                }
                Symbol::Derived(id) => {
                    let public = self.program[id]
                        .components
                        .iter()
                        .filter(|component| !component.private);
                    typed.extend(public.map(|component| (component.span, component.declared.ty)));
                }
                _ => {}
            }
        }
        typed.sort_by_key(|(span, _)| *span);
        for (span, ty) in typed {
            if let Type::Derived(id) = ty
                && self.program[id].owner == self.here().owner
                && !self.is_public(GenericName::Name(self.program[id].name))
            {
                self.after_fortran_95(
                    span,
                    &format!(
                        "a PUBLIC entity that uses the PRIVATE type `{}`",
                        self.program[id].name
                    ),
                );
            }
        }
    }
}
