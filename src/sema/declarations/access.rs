//! PUBLIC and PRIVATE: what a module makes available to USE.

use super::SpecificationPart;
use crate::sema::prelude::*;
use crate::sema::scope::Names;

/// The USE statements, which come first.
pub(super) fn uses(specifications: &[ast::Specification]) -> impl Iterator<Item = &ast::Use> {
    specifications
        .iter()
        .map_while(|specification| match &specification.kind {
            ast::SpecificationKind::Use(statement) => Some(statement),
            _ => None,
        })
}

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
        part.is_none_or(|part| match part.access.get(&name) {
            Some(&(public, _)) => public,
            None => self
                .access_by_module(name, part)
                .unwrap_or(!part.private_by_default),
        })
    }

    /// After `public :: a`, what comes from the module `a` is PUBLIC by default (F2018 8.6.1). This
    /// holds only if access statements list every module that supplies the name, and then PUBLIC wins.
    fn access_by_module(&self, name: GenericName, part: &SpecificationPart) -> Option<bool> {
        let listed =
            |statement: &ast::Use| part.access.get(&GenericName::Name(statement.module.name));
        if !part.lists_module
            || part
                .specifics
                .iter()
                .any(|(generic, _)| generic.name == name)
        {
            return None;
        }
        let mut access = None;
        for statement in
            uses(part.specifications).filter(|statement| self.supplies(statement, name, part))
        {
            let &(public, _) = listed(statement)?;
            access = Some(public || access == Some(true));
        }
        access
    }

    /// Whether a USE statement makes a local name available.
    fn supplies(&self, statement: &ast::Use, name: GenericName, part: &SpecificationPart) -> bool {
        if statement
            .names
            .iter()
            .any(|(local, remote)| local.unwrap_or(*remote).name == name)
        {
            return true;
        }
        let module = statement.module.name;
        let written = self
            .tables
            .modules
            .get(&module)
            .filter(|_| statement.intrinsic != Some(true));
        let Some(exports) = written
            .map(|module| &module.exports)
            .or(self.tables.intrinsic_modules.get(&module))
        else {
            return false;
        };
        let is_exported = exports.generics.contains_key(&name)
            || matches!(name, GenericName::Name(name) if exports.symbols.contains_key(&name));
        let is_renamed = uses(part.specifications)
            .filter(|other| other.module.name == module)
            .flat_map(|other| &other.names)
            .any(|(local, remote)| local.is_some() && remote.name == name);
        !statement.only && is_exported && !is_renamed
    }

    fn is_used_module(&self, name: Name) -> bool {
        self.parts.get(&self.scope).is_some_and(|part| {
            uses(part.specifications).any(|statement| statement.module.name == name)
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
                GenericName::Name(name) if self.is_used_module(name) => {
                    self.after_fortran_95(span, "the name of a module in PUBLIC or PRIVATE")
                }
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
