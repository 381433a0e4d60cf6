//! Fills derived types, interface blocks and enumerations.

use super::unit::Host;
use super::{Nester, Open};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;

impl Nester<'_, '_> {
    /// A specification statement, with all up to its END if it has one.
    pub(super) fn definition(&mut self, first: FlatStatement) -> Option<SpecificationKind> {
        let open = Open {
            block: Block::Type,
            name: None,
            span: first.span,
            last_label: None,
            failed: first.failed,
        };
        let Flat::Specification(mut kind) = first.kind else {
            return None;
        };
        match &mut kind {
            SpecificationKind::DerivedType(definition) => {
                self.derived_type(
                    Open {
                        name: Some(super::generic(definition.name)),
                        ..open
                    },
                    definition,
                );
            }
            SpecificationKind::Interface(interface) => {
                self.interface(
                    Open {
                        block: Block::Interface,
                        name: interface.generic,
                        ..open
                    },
                    interface,
                );
            }
            SpecificationKind::Enum(enumerators) => self.enumeration(
                Open {
                    block: Block::Enum,
                    ..open
                },
                enumerators,
            ),
            _ => {}
        }
        Some(kind)
    }

    fn derived_type(&mut self, open: Open, definition: &mut DerivedType) {
        self.enter(open);
        while let Some(statement) = self.next(Place::InBody) {
            let span = statement.span;
            match statement.kind {
                Flat::Specification(SpecificationKind::Declaration(declaration)) => {
                    definition.incomplete |= !self.check_component(&declaration);
                    definition.components.push(declaration);
                }
                Flat::Specification(SpecificationKind::Access {
                    public: false,
                    ref names,
                }) if names.is_empty() => {
                    self.before_components(definition, definition.private_components, span);
                    definition.private_components = true;
                }
                Flat::Sequence => {
                    self.before_components(definition, definition.sequence, span);
                    definition.sequence = true;
                }
                Flat::Contains => {
                    self.stream
                        .findings()
                        .unsupported(span, Feature::TypeBoundProcedures);
                    definition.incomplete = true;
                    let in_doubt = self.in_doubt;
                    self.skip(Block::Type);
                    self.in_doubt = in_doubt;
                    self.open.pop();
                    return;
                }
                Flat::Specification(SpecificationKind::Error(_)) | Flat::Unknown(_) => {
                    definition.incomplete = true
                }
                _ if statement.failed && !matches!(statement.kind, Flat::End(..)) => {
                    definition.incomplete = true
                }
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
        }
        if definition.components.is_empty() && !definition.incomplete {
            self.stream
                .findings()
                .later(open.span, "a derived type without components");
        }
        definition.incomplete |= self.leave(Place::InBody).is_none();
    }

    fn before_components(&mut self, definition: &DerivedType, repeated: bool, span: Span) {
        if repeated || !definition.components.is_empty() {
            let message = "PRIVATE and SEQUENCE each come once, before the components";
            self.report(
                Diagnostic::error(&codes::MISPLACED_STATEMENT, span, message)
                    .help("put it just after the TYPE statement"),
            );
        }
    }

    /// Returns whether the component is within the subset.
    fn check_component(&mut self, declaration: &Declaration) -> bool {
        let findings = self.stream.findings();
        for (attribute, span) in &declaration.attributes {
            match attribute {
                Attribute::Allocatable => findings.later(*span, "an allocatable component"),
                Attribute::Public | Attribute::Private => {
                    findings.later(*span, "PUBLIC or PRIVATE on a component")
                }
                _ => {}
            }
        }
        let has_no_pass = declaration
            .attributes
            .iter()
            .any(|(attribute, _)| matches!(attribute, Attribute::NoPass));
        let passes_object =
            matches!(declaration.type_spec.base, BaseType::Procedure { .. }) && !has_no_pass;
        if passes_object {
            findings.unsupported(declaration.type_spec.span, Feature::PassedObject);
        }
        !passes_object
    }

    fn interface(&mut self, open: Open, interface: &mut Interface) {
        self.enter(open);
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                Flat::Heading(UnitKind::Subroutine(_) | UnitKind::Function(_), _) => {
                    interface.bodies.push(self.unit(statement, Host::Interface));
                }
                Flat::Procedures(_) if interface.generic.is_none() && !open.failed => {
                    self.misplaced(
                        &statement,
                        "only a generic interface lists procedures",
                        "give the interface a name",
                    );
                }
                Flat::Procedures(names) => interface.procedures.extend(names),
                Flat::Unknown(_) => self.skip_unrecognized_subprogram(),
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
        }
        self.leave(Place::BetweenSubprograms);
    }

    fn enumeration(&mut self, open: Open, enumerators: &mut Vec<(Identifier, Option<Expression>)>) {
        self.enter(open);
        let mut is_empty = true;
        while let Some(statement) = self.next(Place::InBody) {
            match statement.kind {
                Flat::Enumerators(more) => enumerators.extend(more),
                Flat::Unknown(_) => {}
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
            is_empty = false;
        }
        if self.leave(Place::InBody).is_some() && is_empty {
            let error = Diagnostic::error(
                &codes::SYNTAX_ERROR,
                open.span,
                "an ENUM needs at least one enumerator",
            );
            self.report(error.help("add an ENUMERATOR statement"));
        }
    }
}
