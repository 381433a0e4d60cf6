//! Fills derived types, interface blocks and enumerations.

use super::unit::Host;
use super::{Nester, Open, misplaced};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{
    Attribute, Declaration, DerivedType, Expression, Identifier, Interface, SpecificationKind,
    TypeBoundPart,
};
use crate::syntax::flat::{Block, Flat, FlatStatement};
use crate::syntax::lexer::Place;
use crate::syntax::suspects;

impl Nester<'_, '_> {
    /// A specification statement, with all up to its END if it has one.
    pub(super) fn definition(&mut self, first: FlatStatement) -> Option<SpecificationKind> {
        let open = |block, name| Open {
            block,
            name,
            span: first.span,
            last_label: None,
            failed: first.failed,
        };
        let Flat::Specification(mut kind) = first.kind else {
            return None;
        };
        match &mut kind {
            SpecificationKind::DerivedType(definition) => {
                self.derived_type(open(Block::Type, Some(definition.name.into())), definition);
            }
            SpecificationKind::Interface(interface) => {
                self.interface(open(Block::Interface, interface.generic), interface);
            }
            SpecificationKind::Enum(enumerators) => {
                self.enumeration(open(Block::Enum, None), enumerators);
            }
            _ => {}
        }
        Some(kind)
    }

    /// R726 derived-type-def, after its first statement
    fn derived_type(&mut self, open: Open, definition: &mut DerivedType) {
        // With type parameters or a faulty parent, what the names in its components mean is not known.
        let has_unknown_names = definition.incomplete;
        self.enter(open);
        while let Some(statement) = self.next(Place::InBody) {
            let span = statement.span;
            match statement.kind {
                Flat::Specification(SpecificationKind::Declaration(declaration)) => {
                    self.check_component(&declaration);
                    definition.components.push(declaration);
                }
                _ if is_bare_private(&statement.kind) => {
                    if definition.private_components || !definition.components.is_empty() {
                        self.report(not_before_components(span));
                    }
                    definition.private_components = true;
                }
                Flat::Sequence => {
                    if definition.sequence || !definition.components.is_empty() {
                        self.report(not_before_components(span));
                    }
                    definition.sequence = true;
                }
                Flat::Contains => {
                    self.type_bound_procedure_part(definition, span);
                    break;
                }
                Flat::Generic(_) | Flat::Finals(_) => {
                    let message = "a binding must follow CONTAINS";
                    self.report(misplaced(
                        span,
                        message,
                        "put CONTAINS after the components",
                    ));
                    definition.incomplete = true;
                }
                _ if is_faulty_member(&statement) => definition.incomplete = true,
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
        }
        if definition.components.is_empty() && !definition.incomplete {
            self.findings()
                .later(open.span, "a derived type without components");
        }
        definition.incomplete |= self.leave(Place::InBody).is_none();
        if has_unknown_names {
            definition.components.clear();
        }
    }

    /// R746 type-bound-procedure-part, after its CONTAINS at `span`
    fn type_bound_procedure_part(&mut self, definition: &mut DerivedType, span: Span) {
        self.findings().later(span, "CONTAINS in a type");
        let mut part = TypeBoundPart::default();
        let mut is_first = true;
        while let Some(statement) = self.next(Place::AmongBindings) {
            match statement.kind {
                Flat::Bindings(bindings) => part.bindings.extend(bindings),
                Flat::Generic(generic) => part.generics.push(generic),
                Flat::Finals(names) => part.finals.extend(names),
                _ if is_bare_private(&statement.kind) => {
                    if !is_first {
                        let message = "PRIVATE comes once, before the bindings";
                        let help = "put it just after CONTAINS";
                        self.report(misplaced(statement.span, message, help));
                    }
                    part.private_bindings = true;
                }
                Flat::Specification(SpecificationKind::Declaration(_)) | Flat::Sequence => {
                    let message = "only bindings can follow CONTAINS in a type";
                    self.report(misplaced(
                        statement.span,
                        message,
                        "move it before CONTAINS",
                    ));
                    definition.incomplete = true;
                }
                _ if is_faulty_member(&statement) => definition.incomplete = true,
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
            is_first = false;
        }
        definition.procedures = Some(Box::new(part));
    }

    fn check_component(&mut self, declaration: &Declaration) {
        let findings = self.findings();
        for (attribute, span) in &declaration.attributes {
            match attribute {
                Attribute::Allocatable => findings.later(*span, "an allocatable component"),
                Attribute::Public | Attribute::Private => {
                    findings.later(*span, "PUBLIC or PRIVATE on a component")
                }
                _ => {}
            }
        }
    }

    /// R1501 interface-block, after its first statement
    fn interface(&mut self, open: Open, interface: &mut Interface) {
        self.enter(open);
        while let Some(statement) = self.next(Place::BetweenSubprograms) {
            match statement.kind {
                _ if statement.kind.is_subprogram_heading() => {
                    interface.bodies.push(self.unit(statement, Host::Interface));
                }
                Flat::Procedures(_) if interface.generic.is_none() && !open.failed => {
                    let message = "only a generic interface lists procedures";
                    self.report_misplaced(&statement, message, "give the interface a name");
                }
                Flat::Procedures(names) => interface.procedures.extend(names),
                Flat::Unknown(_) | Flat::Specification(SpecificationKind::Error(_)) => {
                    self.skip_unrecognized_subprogram();
                }
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
        }
        self.leave(Place::BetweenSubprograms);
    }

    /// R759 enum-def, after its first statement
    fn enumeration(&mut self, open: Open, enumerators: &mut Vec<(Identifier, Option<Expression>)>) {
        self.enter(open);
        let mut is_empty = true;
        while let Some(statement) = self.next(Place::InBody) {
            match statement.kind {
                Flat::Enumerators(more) => enumerators.extend(more),
                Flat::Unknown(unknown) => {
                    enumerators.extend(suspects::enumerators(&unknown, statement.span))
                }
                _ => {
                    self.give_back(statement);
                    break;
                }
            }
            is_empty = false;
        }
        if self.leave(Place::InBody).is_some() && is_empty {
            let message = "an ENUM needs at least one enumerator";
            let help = "add an ENUMERATOR statement";
            self.findings().syntax_error(open.span, message, help);
        }
    }
}

fn not_before_components(span: Span) -> Diagnostic {
    let message = "PRIVATE and SEQUENCE each come once, before the components";
    misplaced(span, message, "put it just after the TYPE statement")
}

fn is_bare_private(statement: &Flat) -> bool {
    match statement {
        Flat::Specification(SpecificationKind::Access { public, names }) => {
            !public && names.is_empty()
        }
        _ => false,
    }
}

/// Whether a statement has been reported, and may have been meant as part of a type.
fn is_faulty_member(statement: &FlatStatement) -> bool {
    match statement.kind {
        Flat::Specification(SpecificationKind::Error(_)) | Flat::Unknown(_) => true,
        Flat::End(..) => false,
        _ => statement.failed,
    }
}
