//! Spells the statements of a specification part as source.

use super::declaration::{attribute, attributes, bare_entity, declaration_head, entity};
use super::expression::{expression, type_spec};
use super::{Writer, list};
use crate::sema::declarations::data_names;
use crate::source::Name;
use crate::syntax::ast::{
    Attribute, Declaration, DerivedType, Entity, Expression, Identifier, Initializer, Interface,
};
use crate::syntax::ast::{Specification, SpecificationKind, Use};
use rustc_hash::FxHashSet;

fn name(identifier: &Identifier) -> String {
    identifier.name.to_string()
}

impl Writer<'_> {
    /// `needed` limits the entities that are declared. The module itself keeps them all.
    pub(super) fn specification(
        &mut self,
        specification: &Specification,
        needed: Option<&FxHashSet<Name>>,
    ) {
        let is_needed =
            |entity: &&Entity| needed.is_none_or(|needed| needed.contains(&entity.name.name));
        match &specification.kind {
            SpecificationKind::Declaration(declaration) => {
                for entity in declaration.entities.iter().filter(is_needed) {
                    self.declared(declaration, entity, false);
                }
            }
            SpecificationKind::Attribute {
                attribute: own,
                entities,
                common_blocks,
            } => {
                let blocks = common_blocks
                    .iter()
                    .map(|block| format!("/{}/", block.name));
                let named: Vec<_> = entities
                    .iter()
                    .filter(is_needed)
                    .map(bare_entity)
                    .chain(blocks)
                    .collect();
                if !named.is_empty() {
                    self.line(&format!("{} :: {}", attribute(own), named.join(", ")));
                }
            }
            SpecificationKind::Common(blocks) => {
                for (block, entities) in blocks {
                    let block = block.as_ref().map(name).unwrap_or_default();
                    self.line(&format!("common /{block}/ {}", list(entities, bare_entity)));
                }
            }
            SpecificationKind::Namelist(groups) if needed.is_none() => {
                for (group, objects) in groups {
                    self.line(&format!(
                        "namelist /{}/ {}",
                        group.name,
                        list(objects, name)
                    ));
                }
            }
            SpecificationKind::Data(sets) if needed.is_none() => {
                // The values live in the module's object file, but DATA may be all that declares a name.
                let mut names = Vec::new();
                sets.iter()
                    .for_each(|set| data_names(&set.objects, &mut names));
                names
                    .iter()
                    .for_each(|own| self.line(&format!("save :: {}", own.name)));
            }
            SpecificationKind::DerivedType(definition) => self.derived_type(definition),
            SpecificationKind::Interface(interface) => self.interface(interface),
            SpecificationKind::Enum(enumerators) => self.enumeration(enumerators),
            other => as_written(other)
                .iter()
                .for_each(|statement| self.line(statement)),
        }
    }

    fn enumeration(&mut self, enumerators: &[(Identifier, Option<Expression>)]) {
        self.line("enum, bind(c)");
        for (own, value) in enumerators {
            let value = value
                .as_ref()
                .map_or(String::new(), |value| format!(" = {}", expression(value)));
            self.line(&format!("  enumerator :: {}{value}", own.name));
        }
        self.line("end enum");
    }

    /// The initial value of a variable is left out, as it lives in the module's object file.
    fn declared(&mut self, declaration: &Declaration, own: &Entity, is_component: bool) {
        let is_constant = declaration
            .attributes
            .iter()
            .any(|(attribute, _)| matches!(attribute, Attribute::Parameter));
        let text = match &own.initializer {
            Some(Initializer::Value(value)) if let Some(known) = self.values.get(&value.span) => {
                format!("{} = {known}", bare_entity(own))
            }
            _ if is_constant || is_component => entity(own),
            _ => bare_entity(own),
        };
        self.line(&format!("{} {text}", declaration_head(declaration)));
    }

    fn derived_type(&mut self, definition: &DerivedType) {
        self.line(&format!(
            "type{} :: {}",
            attributes(&definition.attributes),
            definition.name.name
        ));
        self.indented(|this| {
            let statements = [
                (definition.sequence, "sequence"),
                (definition.private_components, "private"),
            ];
            statements
                .into_iter()
                .filter(|(written, _)| *written)
                .for_each(|(_, statement)| this.line(statement));
            for declaration in &definition.components {
                declaration
                    .entities
                    .iter()
                    .for_each(|entity| this.declared(declaration, entity, true));
            }
        });
        self.line("end type");
    }

    fn interface(&mut self, interface: &Interface) {
        self.line(&match interface.generic {
            Some(generic) => format!("interface {}", generic.name),
            None => format!(
                "{}interface",
                if interface.is_abstract {
                    "abstract "
                } else {
                    ""
                }
            ),
        });
        self.indented(|this| {
            interface.bodies.iter().for_each(|body| this.unit(body));
            for procedure in &interface.procedures {
                this.line(&format!("procedure :: {}", procedure.name.name));
            }
        });
        self.line("end interface");
    }
}

/// A statement that is kept whole. Any other that comes here means nothing to a user of the module.
fn as_written(statement: &SpecificationKind) -> Option<String> {
    Some(match statement {
        SpecificationKind::Use(statement) => use_statement(statement),
        SpecificationKind::Import(names) if names.is_empty() => "import".to_owned(),
        SpecificationKind::Import(names) => format!("import :: {}", list(names, name)),
        SpecificationKind::ImplicitNone { types: true, .. } => "implicit none".to_owned(),
        SpecificationKind::Implicit(rules) => {
            let range =
                |(first, last): &(u8, u8)| format!("{}-{}", char::from(*first), char::from(*last));
            let rules = list(rules, |(ty, ranges)| {
                format!("{} ({})", type_spec(ty), list(ranges, range))
            });
            format!("implicit {rules}")
        }
        SpecificationKind::Access { public, names } => {
            let (keyword, colons) = (
                if *public { "public" } else { "private" },
                if names.is_empty() { "" } else { " :: " },
            );
            format!(
                "{keyword}{colons}{}",
                list(names, |own| own.name.to_string())
            )
        }
        SpecificationKind::Parameter(definitions) => {
            let definitions = list(definitions, |(own, value)| {
                format!("{} = {}", own.name, expression(value))
            });
            format!("parameter ({definitions})")
        }
        SpecificationKind::Equivalence(sets) => {
            format!(
                "equivalence {}",
                list(sets, |set| format!("({})", list(set, expression)))
            )
        }
        _ => return None,
    })
}

fn use_statement(statement: &Use) -> String {
    let nature = statement.intrinsic.map_or("", |intrinsic| {
        if intrinsic {
            ", intrinsic ::"
        } else {
            ", non_intrinsic ::"
        }
    });
    let names = list(&statement.names, |(local, remote)| {
        local.map_or(String::new(), |local| format!("{} => ", local.name))
            + &remote.name.to_string()
    });
    let separator = if statement.only {
        ", only: "
    } else if names.is_empty() {
        ""
    } else {
        ", "
    };
    format!("use{nature} {}{separator}{names}", statement.module.name)
}
