//! The rules for submodules and separate module procedures.

use super::characteristics::Comparer;
use crate::diagnostic::codes::declarations::{DECLARED_TWICE, SEPARATE_PROCEDURE};
use crate::diagnostic::codes::files::MODULE_NOT_FOUND;
use crate::sema::context::Context;
use crate::sema::module_file::Parent;
use crate::sema::options::Options;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::interfaces::Interfaces;
use crate::sema::state::modules::Modules;
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::survey::{entries_of, find_prefix, has_prefix, heading_of};
use crate::sema::viewpoint::Viewpoint;
use crate::source::{Name, Span, Standard};
use crate::syntax::ast::{self, Identifier, Prefix, SpecificationKind, UnitKind};
use crate::typed::{Procedure, ProcedureId, ProcedureKind, Program};

pub fn report_missing_parent(
    reporter: &Reporter,
    modules: &Modules,
    unit: &ast::Unit,
    missing: Parent,
) {
    let UnitKind::Submodule { ancestor, parent } = unit.kind else {
        return;
    };
    let module = ancestor.name;
    let span = parent.unwrap_or(ancestor).span;
    let wanted = match parent {
        Some(parent) => format!("the submodule `{}` of `{module}`", parent.name),
        None => format!("the module `{module}`"),
    };
    let file = missing.file_name();
    if parent.is_none() && modules.get(module).is_some() {
        let message = format!("{wanted} has no separate module procedure, so it has no `{file}`");
        let help =
            "give it an interface body that begins with MODULE SUBROUTINE or MODULE FUNCTION";
        return reporter.error(&MODULE_NOT_FOUND, span, message, help);
    }
    let message = format!("cannot find {wanted}, which is the parent of this submodule");
    let help = format!(
        "define it before this unit, name its source on the command line, or give the folder of `{file}` with `-I`"
    );
    reporter.error(&MODULE_NOT_FOUND, span, message, &help);
}

/// Whether a subprogram of `host`, the unit being analysed, defines a separate module procedure.
pub fn is_separate_body(
    view: Viewpoint,
    interfaces: &Interfaces,
    host: &ast::Unit,
    unit: &ast::Unit,
) -> bool {
    if let UnitKind::ModuleProcedure = unit.kind {
        return true;
    }
    let may_be = view.here().kind() == ScopeKind::Module && has_prefix(unit, Prefix::Module);
    let Some(name) = unit.name.filter(|_| may_be) else {
        return false;
    };
    match view.find_in_any_host(name.name) {
        Some(Symbol::Procedure(id)) if interfaces.ancestor_of(id).is_some() => true,
        None if view.here().is_incomplete() => true,
        // The host's own interface blocks may not have been collected yet.
        _ => has_interface_body(host, name.name),
    }
}

fn has_interface_body(unit: &ast::Unit, name: Name) -> bool {
    let is_named = |body: &ast::Unit| body.name.is_some_and(|own| own.name == name);
    unit.body.specifications.iter().any(|statement| {
        matches!(&statement.kind, SpecificationKind::Interface(block) if block.bodies.iter().any(is_named))
    })
}

/// F2018 C1547 and C1571.
pub fn check_module_prefix(
    context: Context,
    interfaces: &Interfaces,
    unit: &ast::Unit,
    id: ProcedureId,
) {
    let Some(prefix) = heading_of(unit).and_then(|it| find_prefix(it, Prefix::Module)) else {
        return;
    };
    let reporter = context.reporter;
    let Procedure { name, kind, .. } = &context.program[id];
    if interfaces.ancestor_of(id).is_some() {
        if let Some((entry, _)) = entries_of(unit).next() {
            let message = "a separate module procedure cannot have an ENTRY";
            reporter.error(
                &SEPARATE_PROCEDURE,
                entry.span,
                message,
                "write another procedure",
            );
        }
    } else if matches!(kind, ProcedureKind::External) && !interfaces.is_abstract(id) {
        let message = "the prefix MODULE belongs to a procedure of a module or a submodule, or to an interface \
            body there";
        reporter.error(&SEPARATE_PROCEDURE, prefix, message, "remove MODULE");
    } else {
        // gfortran takes it for an ordinary procedure, and libraries have come to rely on that.
        let message =
            format!("`{name}` has the prefix MODULE, but is not a separate module procedure");
        let help = "check the spelling of its name, or remove MODULE";
        reporter.tolerate(problem(&SEPARATE_PROCEDURE, prefix, message, help));
    }
}

/// `found` is what the name of the body stands for instead.
pub fn report_no_interface(context: Context, name: Identifier, found: Option<Symbol>) {
    let message = format!(
        "`{}` is not a separate module procedure of this unit or of its ancestors",
        name.name
    );
    let help = "declare it in an interface body that has the prefix MODULE, or make this an ordinary procedure";
    let diagnostic = problem(&SEPARATE_PROCEDURE, name.span, message, help);
    let declaration = found.map_or(Span::NOWHERE, |it| it.declaration(context.program));
    context
        .reporter
        .report_declared(diagnostic, name.name, declaration);
}

pub fn report_second_body(context: Context, name: Identifier, earlier: ProcedureId) {
    let message = format!("`{}` is defined twice", name.name);
    let diagnostic = problem(&DECLARED_TWICE, name.span, message, "remove one of the two");
    let first = context.program[earlier].span;
    context
        .reporter
        .report(diagnostic.label(first, "first defined here"));
}

/// F2018 C1550: a body that declares its dummies again must agree with its interface in everything.
pub fn check_against_interface(
    context: Context,
    interfaces: &Interfaces,
    interface: ProcedureId,
    body: ProcedureId,
) {
    let Some(difference) = difference(context, interfaces, interface, body) else {
        return;
    };
    let Procedure { name, span, .. } = context.program[body];
    let message = format!("`{name}` does not agree with its interface: {difference}");
    let help = format!("declare them alike, or begin the body with `module procedure {name}`");
    let diagnostic = problem(&SEPARATE_PROCEDURE, span, message, &help);
    let declaration = context.program[interface].span;
    context
        .reporter
        .report_declared(diagnostic, name, declaration);
}

fn difference(
    context: Context,
    interfaces: &Interfaces,
    interface: ProcedureId,
    body: ProcedureId,
) -> Option<&'static str> {
    let program = context.program;
    let declared = &program[interface];
    let defined = &program[body];
    if declared.elemental != defined.elemental {
        return Some("only one of them is ELEMENTAL");
    }
    if declared.pure != defined.pure {
        return Some("only one of them is PURE");
    }
    if declared.binding_label != defined.binding_label {
        return Some("their binding labels differ");
    }
    // No program that has submodules is old enough to be excused the details.
    let strict = Options {
        standard: Standard::F2018,
        ..context.options.clone()
    };
    let comparer = Comparer::new(program, &strict, interfaces);
    if let Some(difference) = comparer.difference(interface, body) {
        return Some(difference);
    }
    let has_same_names = dummy_names(program, declared) == dummy_names(program, defined);
    (!has_same_names).then_some("their arguments have different names")
}

fn dummy_names(program: &Program, procedure: &Procedure) -> Vec<Name> {
    let dummies = procedure.dummies.iter().flatten();
    dummies.map(|&id| program[id].name).collect()
}
