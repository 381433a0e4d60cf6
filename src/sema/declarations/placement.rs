//! Which specification statements each sort of scope may have, and which of them only once.

use crate::sema::prelude::*;
use ast::SpecificationKind as Kind;

/// Whether this is a SAVE statement without a list.
pub(super) fn saves_all(statement: &Kind) -> bool {
    matches!(statement, Kind::Attribute { attribute: ast::Attribute::Save, entities, common_blocks }
        if entities.is_empty() && common_blocks.is_empty())
}

fn saves(statement: &Kind) -> bool {
    let is_save = |attribute: &ast::Attribute| matches!(attribute, ast::Attribute::Save);
    match statement {
        Kind::Attribute { attribute, .. } => is_save(attribute),
        Kind::Declaration(declaration) => declaration
            .attributes
            .iter()
            .any(|(attribute, _)| is_save(attribute)),
        _ => false,
    }
}

impl Analysis<'_> {
    pub(super) fn check_placement(&mut self, specifications: &[ast::Specification]) {
        for specification in specifications {
            if let Some((what, place)) = self.misplacement(&specification.kind) {
                let message = format!("{what} is not allowed in {place}");
                self.tolerate(problem(
                    &MISPLACED,
                    specification.span,
                    message,
                    "remove it, or move it to another unit",
                ));
            }
            if let Kind::Attribute { common_blocks, .. } = &specification.kind {
                common_blocks
                    .iter()
                    .for_each(|block| self.check_block_exists(*block, specifications));
            }
        }
        self.check_once(specifications, "IMPLICIT NONE", |kind| {
            matches!(kind, Kind::ImplicitNone { .. })
        });
        self.check_once(
            specifications,
            "the default access",
            |kind| matches!(kind, Kind::Access { names, .. } if names.is_empty()),
        );
        if self.here().saves_all && self.is_strict() {
            self.check_once(
                specifications,
                "SAVE, in a scope that saves everything,",
                saves,
            );
        }
    }

    fn misplacement(&self, statement: &Kind) -> Option<(&'static str, &'static str)> {
        let (scope, in_block_data) = (self.here(), self.in_block_data());
        let in_block = scope.kind == ScopeKind::Block;
        Some(match statement {
            Kind::Common(_) if in_block => ("COMMON", "a BLOCK"),
            Kind::Equivalence(_) if in_block => ("EQUIVALENCE", "a BLOCK"),
            Kind::Namelist(_) if in_block => ("NAMELIST", "a BLOCK"),
            Kind::Implicit(_) | Kind::ImplicitNone { .. } if in_block => ("IMPLICIT", "a BLOCK"),
            Kind::Namelist(_) if in_block_data => ("NAMELIST", "BLOCK DATA"),
            Kind::Interface(_) if in_block_data => ("an interface block", "BLOCK DATA"),
            Kind::Data(_) if scope.kind == ScopeKind::InterfaceBody => {
                ("DATA", "an interface body")
            }
            Kind::Import(_) if scope.parent.is_none() => ("IMPORT", "a unit that has no host"),
            _ if scope.pure && saves_all(statement) => ("SAVE", "a pure procedure"),
            _ => return None,
        })
    }

    pub(super) fn in_block_data(&self) -> bool {
        self.current_procedure()
            .is_some_and(|unit| matches!(unit.kind, ProcedureKind::BlockData))
    }

    fn check_block_exists(&mut self, block: Identifier, specifications: &[ast::Specification]) {
        let declares = |specification: &ast::Specification| match &specification.kind {
            Kind::Common(blocks) => blocks
                .iter()
                .any(|(name, _)| name.is_some_and(|name| name.name == block.name)),
            kind => matches!(kind, Kind::Error(_)),
        };
        if !specifications.iter().any(declares) {
            let message = format!("this scope has no COMMON block `{}`", block.name);
            self.tolerate(problem(
                &UNDECLARED,
                block.span,
                message,
                "declare it in a COMMON statement",
            ));
        }
    }

    fn check_once(
        &mut self,
        specifications: &[ast::Specification],
        what: &str,
        gives: fn(&Kind) -> bool,
    ) {
        let mut giving = specifications
            .iter()
            .filter(|specification| gives(&specification.kind));
        if let Some((first, second)) = giving.next().zip(giving.next()) {
            let diagnostic = problem(
                &DECLARED_TWICE,
                second.span,
                format!("{what} is given twice"),
                "remove one of the two",
            );
            self.tolerate(diagnostic.label(first.span, "given here first"));
        }
    }
}
