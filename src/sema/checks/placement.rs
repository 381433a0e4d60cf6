//! Which specification statements each sort of scope may have, and which of them only once.

use crate::diagnostic::codes::declarations::{DECLARED_TWICE, UNDECLARED};
use crate::diagnostic::codes::statements::MISPLACED;
use crate::sema::reporter::{Reporter, problem};
use crate::sema::state::scope::ScopeKind;
use crate::sema::survey::{is_bare_save, stands_after};
use crate::sema::viewpoint::Viewpoint;
use crate::source::Span;
use crate::syntax::ast::{self, Identifier, SpecificationKind};

pub fn check_placement(view: Viewpoint, specifications: &[ast::Specification]) {
    let reporter = view.reporter;
    for specification in specifications {
        if let Some((what, place)) = misplacement(view, &specification.kind) {
            let message = format!("{what} is not allowed in {place}");
            let help = "remove it, or move it to another unit";
            reporter.tolerate(problem(&MISPLACED, specification.span, message, help));
        }
        if let SpecificationKind::Attribute { common_blocks, .. } = &specification.kind {
            for &block in common_blocks {
                check_block_exists(reporter, block, specifications);
            }
        }
    }
    check_once(reporter, specifications, "IMPLICIT NONE", is_implicit_none);
    check_once(
        reporter,
        specifications,
        "the default access",
        is_default_access,
    );
    check_imports_agree(reporter, specifications);
    if view.here().saves_all() && view.options.is_strict() {
        check_once(
            reporter,
            specifications,
            "SAVE, in a scope that saves everything,",
            saves_anything,
        );
    }
}

/// What is out of place, and where. F2018 C1107 is the rule for BLOCK, and C1415 for BLOCK DATA.
fn misplacement(
    view: Viewpoint,
    statement: &SpecificationKind,
) -> Option<(&'static str, &'static str)> {
    use SpecificationKind::{
        Common, Data, Equivalence, Implicit, ImplicitNone, Import, Interface, Namelist,
    };
    let scope = view.here();
    let in_block = scope.kind() == ScopeKind::Block;
    Some(match statement {
        Common(_) if in_block => ("COMMON", "a BLOCK"),
        Equivalence(_) if in_block => ("EQUIVALENCE", "a BLOCK"),
        Namelist(_) if in_block => ("NAMELIST", "a BLOCK"),
        Implicit(_) | ImplicitNone { .. } if in_block => ("IMPLICIT", "a BLOCK"),
        Namelist(_) if view.in_block_data() => ("NAMELIST", "BLOCK DATA"),
        Interface(_) if view.in_block_data() => ("an interface block", "BLOCK DATA"),
        Data(_) if scope.kind() == ScopeKind::InterfaceBody => ("DATA", "an interface body"),
        Import(_) | SpecificationKind::ImportControl(_) if scope.parent().is_none() => {
            ("IMPORT", "a unit that has no host")
        }
        _ if scope.is_pure() && is_bare_save(statement) => ("SAVE", "a pure procedure"),
        _ => return None,
    })
}

/// IMPORT with NONE or ALL must be the only IMPORT, and one with ONLY goes only with its like (F2018 C898, C8100).
fn check_imports_agree(reporter: &Reporter, specifications: &[ast::Specification]) {
    use SpecificationKind::{Import, ImportControl};
    let mut imports = specifications
        .iter()
        .filter(|own| matches!(own.kind, Import(_) | ImportControl(_)));
    let Some(first) = imports.next() else { return };
    for later in imports {
        match (&first.kind, &later.kind) {
            (Import(_), Import(_))
            | (
                ImportControl(ast::ImportControl::Only(_)),
                ImportControl(ast::ImportControl::Only(_)),
            ) => {}
            _ => {
                let message = "this IMPORT does not go with an earlier one";
                let diagnostic = problem(
                    &MISPLACED,
                    later.span,
                    message,
                    "use one form of IMPORT in a scope",
                );
                reporter.report(diagnostic.label(first.span, "the earlier one"));
            }
        }
    }
}

fn is_implicit_none(statement: &SpecificationKind) -> bool {
    matches!(statement, SpecificationKind::ImplicitNone { .. })
}

fn is_default_access(statement: &SpecificationKind) -> bool {
    matches!(statement, SpecificationKind::Access { names, .. } if names.is_empty())
}

fn saves_anything(statement: &SpecificationKind) -> bool {
    let is_save = |attribute: &ast::Attribute| matches!(attribute, ast::Attribute::Save);
    match statement {
        SpecificationKind::Attribute { attribute, .. } => is_save(attribute),
        SpecificationKind::Declaration(declaration) => declaration
            .attributes
            .iter()
            .any(|(attribute, _)| is_save(attribute)),
        _ => false,
    }
}

/// `save /work/` needs a `common /work/`.
fn check_block_exists(
    reporter: &Reporter,
    block: Identifier,
    specifications: &[ast::Specification],
) {
    let may_declare = |specification: &ast::Specification| match &specification.kind {
        SpecificationKind::Common(blocks) => blocks
            .iter()
            .any(|(name, _)| name.is_some_and(|name| name.name == block.name)),
        SpecificationKind::Error(_) => true,
        _ => false,
    };
    if !specifications.iter().any(may_declare) {
        let message = format!("this scope has no COMMON block `{}`", block.name);
        reporter.tolerate(problem(
            &UNDECLARED,
            block.span,
            message,
            "declare it in a COMMON statement",
        ));
    }
}

fn check_once(
    reporter: &Reporter,
    specifications: &[ast::Specification],
    what: &str,
    gives: fn(&SpecificationKind) -> bool,
) {
    let mut giving = specifications
        .iter()
        .filter(|specification| gives(&specification.kind));
    if let Some(first) = giving.next()
        && let Some(second) = giving.next()
    {
        let message = format!("{what} is given twice");
        let diagnostic = problem(
            &DECLARED_TWICE,
            second.span,
            message,
            "remove one of the two",
        );
        reporter.tolerate(diagnostic.label(first.span, "given here first"));
    }
}

/// The parser lets declarations follow `a(i) = 1`, which might have been a statement function.
pub fn check_no_later_declaration(reporter: &Reporter, unit: &ast::Unit, assignment: Span) {
    let is_late = |specification: &&ast::Specification| {
        !matches!(
            specification.kind,
            SpecificationKind::Data(_) | SpecificationKind::Error(_)
        ) && stands_after(unit, assignment, specification.span)
    };
    if let Some(late) = unit.body.specifications.iter().find(is_late) {
        let message = "a declaration cannot follow an executable statement";
        let label = "this assigns to an array element, and defines no statement function";
        reporter
            .report(problem(&MISPLACED, late.span, message, "move it up").label(assignment, label));
    }
}
