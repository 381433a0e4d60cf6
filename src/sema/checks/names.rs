//! Names that are misused, or that clash.
//!
//! The names of units, constructs, generics, COMMON blocks and statement entities live outside a
//! scope's table of symbols, and yet may not clash with it.

use super::suggestions::advice_on_undeclared;
use crate::diagnostic::codes::declarations::{
    DECLARED_TWICE, MISUSED_NAME, UNDECLARED, USED_TOO_EARLY,
};
use crate::sema::context::Context;
use crate::sema::queries::is_data_variable;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::scope::{ScopeId, Symbol};
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, GenericName, Identifier, SpecificationKind};
use crate::typed::{ProcedureKind, Role, Variable};
use crate::value::Type;

const INTRINSIC_TYPES: [&str; 6] = [
    "integer",
    "real",
    "doubleprecision",
    "complex",
    "logical",
    "character",
];

/// Reports that a name is not the sort of thing that its place needs.
pub fn report_misuse(context: Context, name: Identifier, symbol: Symbol, wanted: &str) {
    let actual = match symbol {
        Symbol::Variable(id) => sort_of_variable(&context.program[id]),
        Symbol::Procedure(_) => "a procedure",
        Symbol::Derived(_) => "a derived type",
        Symbol::Intrinsic(_) => "an intrinsic procedure",
        Symbol::Namelist(_) => "a namelist group",
        Symbol::Pending(_) | Symbol::Ambiguous | Symbol::Error => return,
    };
    let message = format!("`{}` is {actual}, not {wanted}", name.name);
    let help = "check the spelling and the declaration of the name";
    let diagnostic = problem(&MISUSED_NAME, name.span, message, help);
    context
        .reporter
        .report_declared(diagnostic, name.name, symbol.declaration(context.program));
}

fn sort_of_variable(variable: &Variable) -> &'static str {
    match variable.role {
        Role::Constant(_) => "a named constant",
        _ if variable.declared.ty == Type::Procedure => "a procedure",
        _ if variable.declared.rank() > 0 => "an array",
        _ => "a scalar variable",
    }
}

pub fn report_redeclared(reporter: &Reporter, name: Identifier, earlier: Span) {
    let message = format!("`{}` already has a meaning in this scope", name.name);
    let help = "rename one of the two, or remove this declaration";
    reporter.report_declared(
        problem(&DECLARED_TWICE, name.span, message, help),
        name.name,
        earlier,
    );
}

pub fn report_self_dependence(reporter: &Reporter, name: Identifier, used: Span) {
    let message = format!("the declaration of `{}` depends on itself", name.name);
    let help = "state the kind, length or bound without referring to the entity itself";
    reporter.report_declared(
        problem(&USED_TOO_EARLY, used, message, help),
        name.name,
        name.span,
    );
}

pub fn report_undeclared(view: Viewpoint, name: Identifier) {
    let help = advice_on_undeclared(view, name.name)
        .unwrap_or_else(|| format!("declare it, as in `integer :: {}`", name.name));
    let message = format!("`{}` is not declared, and has no implicit type", name.name);
    view.reporter.error(&UNDECLARED, name.span, message, &help);
}

/// The name of a module, a main program or BLOCK DATA may name nothing inside it.
pub fn check_own_name(view: Viewpoint, unit: &ast::Unit, name: Identifier) {
    // The first pass has reported a contained procedure of that name.
    let is_namesake = |inner: &ast::Unit| inner.name.is_some_and(|inner| inner.name == name.name);
    if !unit.contains.iter().any(is_namesake) {
        check_name_is_free(view, name, view.scope, "this program unit");
    }
}

/// Checks the names of the modules, generics and COMMON blocks that a unit's specifications mention.
pub fn check_names_outside_table(view: Viewpoint, unit: &ast::Unit) {
    for specification in &unit.body.specifications {
        match &specification.kind {
            SpecificationKind::Use(statement) if statement.intrinsic != Some(true) => {
                check_name_is_free(
                    view,
                    statement.module,
                    view.scope,
                    "a module that is used here",
                )
            }
            SpecificationKind::Interface(block) if let Some(generic) = block.generic => {
                check_generic_name(view, generic)
            }
            SpecificationKind::Common(blocks) => {
                for name in blocks.iter().filter_map(|(name, _)| *name) {
                    check_common_name(view, name);
                }
            }
            _ => {}
        }
    }
}

/// Reports a symbol of `scope` that has the name of `owner`, at whichever of the two comes later.
pub fn check_name_is_free(view: Viewpoint, name: Identifier, scope: ScopeId, owner: &str) {
    let Some(symbol) = view.scopes[scope].symbol(name.name) else {
        return;
    };
    let is_local = match symbol {
        Symbol::Variable(id) => view.details(id).scope == scope,
        Symbol::Procedure(_) => false,
        Symbol::Derived(id) => view.program[id].owner == view.scopes[scope].owner(),
        _ => return,
    };
    let mut blamed = name.span;
    let mut other = symbol.declaration(view.program);
    if is_local && other > blamed {
        std::mem::swap(&mut blamed, &mut other);
    }
    let message = format!(
        "`{}` is the name of {owner}, so it cannot name anything else",
        name.name
    );
    let mut diagnostic = problem(&DECLARED_TWICE, blamed, message, "rename one of the two");
    if other != Span::NOWHERE {
        diagnostic = diagnostic.label(other, "its other meaning");
    }
    view.reporter.tolerate(diagnostic);
}

/// A generic name may also be that of one of its specifics, or of a type.
fn check_generic_name(view: Viewpoint, generic: ast::GenericSpec) {
    let GenericName::Name(name) = generic.name else {
        return;
    };
    let span = generic.span;
    let specifics = view.here().specifics(generic.name).unwrap_or_default();
    match view.here().symbol(name) {
        Some(Symbol::Derived(_)) => view
            .reporter
            .after_fortran_95(span, "a generic with the name of a type"),
        Some(symbol) if specifics.contains(&symbol) => {}
        _ => check_name_is_free(
            view,
            Identifier { name, span },
            view.scope,
            "a generic interface",
        ),
    }
}

/// A COMMON block may have the name of a variable, but not of a constant or an external procedure.
fn check_common_name(view: Viewpoint, name: Identifier) {
    let program = view.program;
    let is_barred = match view.here().symbol(name.name) {
        Some(Symbol::Variable(id)) => matches!(program[id].role, Role::Constant(_)),
        Some(Symbol::Procedure(id)) => {
            matches!(program[id].kind, ProcedureKind::External)
                && program[id].binding_label.is_none()
        }
        _ => false,
    };
    if is_barred {
        check_name_is_free(view, name, view.scope, "a COMMON block");
    }
}

/// An index, or a dummy of a statement function, may hide only a scalar variable.
pub fn check_statement_entity(context: Context, name: Identifier, hidden: Option<Symbol>) {
    let program = context.program;
    match hidden {
        Some(Symbol::Variable(id))
            if is_data_variable(program, id) && program[id].declared.rank() == 0 => {}
        Some(symbol) if context.options.is_strict() => {
            report_misuse(context, name, symbol, "a scalar variable")
        }
        _ => {}
    }
}

pub fn check_not_a_type_name(reporter: &Reporter, name: Identifier) {
    if INTRINSIC_TYPES.contains(&name.name.as_str()) {
        let message = format!("`{}` is the name of an intrinsic type", name.name);
        reporter.error(&DECLARED_TWICE, name.span, message, "choose another name");
    }
}

pub fn check_import(view: Viewpoint, name: Identifier) {
    if view.find(name.name).is_none() && !view.is_generic(name.name) && !view.here().is_incomplete()
    {
        let message = format!("the host has no `{}` to import", name.name);
        view.reporter.error(
            &UNDECLARED,
            name.span,
            message,
            "declare it before the interface block",
        );
    }
}
