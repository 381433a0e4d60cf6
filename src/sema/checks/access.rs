//! PUBLIC and PRIVATE: what a module makes available to USE.

use crate::diagnostic::codes::declarations::{CONFLICTING_ATTRIBUTES, UNDECLARED};
use crate::sema::reporter::problem;
use crate::sema::state::modules::Modules;
use crate::sema::state::parts::SpecificationPart;
use crate::sema::state::scope::{Names, Symbol};
use crate::sema::survey::use_statements;
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier};
use crate::value::Type;

/// Reports PUBLIC or PRIVATE outside a module.
pub fn may_give_access(view: Viewpoint, span: Span) -> bool {
    let in_module = view.here().is_module();
    if !in_module {
        let message = "PUBLIC and PRIVATE belong in a module";
        view.reporter.error(
            &CONFLICTING_ATTRIBUTES,
            span,
            message,
            "remove the attribute",
        );
    }
    in_module
}

/// Tells which names of one specification part are public.
pub struct Visibility<'v> {
    part: &'v SpecificationPart<'v>,
    modules: &'v Modules,
    /// The USE statements, if PUBLIC or PRIVATE names one of their modules.
    uses: Vec<&'v ast::Use>,
}

impl<'v> Visibility<'v> {
    pub fn new(view: Viewpoint, part: &'v SpecificationPart<'v>, modules: &'v Modules) -> Self {
        let mut uses: Vec<_> = use_statements(part.statements).collect();
        let is_listed = |statement: &&ast::Use| {
            let module = statement.module.name;
            part.access.given(GenericName::Name(module)).is_some() && view.find(module).is_none()
        };
        if !uses.iter().any(is_listed) {
            uses.clear();
        }
        Self {
            part,
            modules,
            uses,
        }
    }

    pub fn is_public(&self, name: GenericName) -> bool {
        let access = &self.part.access;
        let given = access.given(name).or_else(|| self.by_module(name));
        given.unwrap_or(access.by_default()) == ast::Access::Public
    }

    /// After `public :: a`, what comes from the module `a` is PUBLIC by default. This holds only if
    /// access statements list every module that supplies the name, and then PUBLIC wins.
    fn by_module(&self, name: GenericName) -> Option<ast::Access> {
        if self.uses.is_empty() || self.part.extends_generic(name) {
            return None;
        }
        let mut found = None;
        for statement in self
            .uses
            .iter()
            .filter(|statement| self.supplies(statement, name))
        {
            let given = self
                .part
                .access
                .given(GenericName::Name(statement.module.name))?;
            if found != Some(ast::Access::Public) {
                found = Some(given);
            }
        }
        found
    }

    /// Whether a USE statement makes a local name available.
    fn supplies(&self, statement: &ast::Use, name: GenericName) -> bool {
        if statement
            .names
            .iter()
            .any(|(local, remote)| local.unwrap_or(*remote).name == name)
        {
            return true;
        }
        let is_exported = self
            .modules
            .exports_for(statement)
            .is_some_and(|exports| exports.contains(name));
        let of_same_module = self
            .uses
            .iter()
            .filter(|other| other.module.name == statement.module.name);
        let is_renamed = of_same_module
            .flat_map(|other| &other.names)
            .any(|(local, remote)| local.is_some() && remote.name == name);
        !statement.only && is_exported && !is_renamed
    }
}

/// Checks a name in PUBLIC or PRIVATE. Gives it back if it is an ordinary name that stands for nothing yet.
pub fn undeclared_access_name(
    view: Viewpoint,
    part: &SpecificationPart,
    listed: ast::GenericSpec,
) -> Option<Identifier> {
    let span = listed.span;
    if view.here().names().contains(listed.name) || view.here().is_incomplete() {
        return None;
    }
    let GenericName::Name(name) = listed.name else {
        let message = format!("the module has no interface for {}", listed.name);
        let help = "define it, or remove it from this list";
        view.reporter
            .tolerate(problem(&UNDECLARED, span, message, help));
        return None;
    };
    if use_statements(part.statements).any(|statement| statement.module.name == name) {
        view.reporter
            .after_fortran_95(span, "the name of a module in PUBLIC or PRIVATE");
        return None;
    }
    Some(Identifier { name, span })
}

pub fn public_names(view: Viewpoint, part: &SpecificationPart, modules: &Modules) -> Names {
    let visibility = Visibility::new(view, part, modules);
    let mut names = view.here().names().clone();
    names
        .symbols
        .retain(|&name, _| visibility.is_public(GenericName::Name(name)));
    names.generics.retain(|&name, _| visibility.is_public(name));
    if view.options.is_fortran_95() {
        check_private_types(view, &visibility, &names);
    }
    names
}

/// In Fortran 95, nothing public may have a type that its module keeps private.
fn check_private_types(view: Viewpoint, visibility: &Visibility, exports: &Names) {
    let program = view.program;
    let mut exposed = Vec::new();
    for &symbol in exports
        .symbols
        .values()
        .chain(exports.generics.values().flatten())
    {
        match symbol {
            Symbol::Variable(id) => exposed.push((program[id].span, program[id].declared.ty)),
            Symbol::Procedure(id) => {
                let procedure = &program[id];
                let variables = procedure.dummies.iter().flatten().chain(&procedure.result);
                exposed.extend(variables.map(|&own| (procedure.span, program[own].declared.ty)));
            }
            Symbol::Derived(id) => {
                let public = program[id]
                    .components
                    .iter()
                    .filter(|component| !component.private);
                exposed.extend(public.map(|component| (component.span, component.declared.ty)));
            }
            _ => {}
        }
    }
    exposed.sort_by_key(|&(span, _)| span);
    for (span, ty) in exposed {
        if let Type::Derived(id) = ty
            && program[id].owner == view.here().owner()
            && !visibility.is_public(GenericName::Name(program[id].name))
        {
            let feature = format!(
                "a PUBLIC entity that uses the PRIVATE type `{}`",
                program[id].name
            );
            view.reporter.after_fortran_95(span, &feature);
        }
    }
}
