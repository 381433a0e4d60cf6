//! Spells the statements of a specification part as source.

use super::expression::{expression, length, type_spec};
use super::{Writer, list};

use crate::sema::statements::entries;
use crate::sema::units::heading;
use crate::source::Name;
use crate::syntax::ast::*;
use rustc_hash::FxHashSet;

fn headings(unit: &Unit) -> impl Iterator<Item = (Option<Identifier>, &Heading)> {
    heading(unit)
        .map(|heading| (unit.name, heading))
        .into_iter()
        .chain(entries(unit).map(|(name, heading)| (Some(name), heading)))
}

/// Each entity of a declaration or an attribute statement, with the text that describes it.
fn described(unit: &Unit) -> Vec<(Name, String)> {
    let mut found = Vec::new();
    for specification in &unit.body.specifications {
        match &specification.kind {
            SpecificationKind::Declaration(declared) => found.extend(
                declared.entities.iter().map(|own| (own.name.name, declaration_head(declared) + " " + &entity(own))),
            ),
            SpecificationKind::Attribute { entities, .. } => {
                found.extend(entities.iter().map(|own| (own.name.name, entity(own))))
            }
            _ => {}
        }
    }
    found
}

/// The names whose declarations the interface of a procedure may depend on. To be safe, a word counts
/// wherever it stands in the text of something that is kept.
pub(super) fn needed_names(unit: &Unit) -> FxHashSet<Name> {
    let mut rest = Writer { text: String::new(), depth: 0, values: &Default::default() };
    unit.body.specifications.iter().for_each(|statement| rest.specification(statement, Some(&FxHashSet::default())));
    let mut texts = vec![rest.text.replace("&\n&", "")];
    texts.extend(
        headings(unit)
            .map(|(name, heading)| super::spell_heading("", name.map_or("", |name| name.name.as_str()), heading)),
    );
    let (mut waiting, mut needed) = (described(unit), FxHashSet::default());
    while !texts.is_empty() {
        for word in texts.iter().flat_map(|text| {
            text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_' && letter != '$')
        }) {
            // The kind of a literal follows its first underscore.
            needed.extend(std::iter::once(word).chain(word.split_once('_').map(|(_, kind)| kind)).map(Name::from));
        }
        texts = waiting.extract_if(.., |(name, _)| needed.contains(name)).map(|(_, text)| text).collect();
    }
    needed
}

/// The dummies that no declaration shows to be arrays or procedures.
pub(super) fn undecided_dummies(unit: &Unit) -> FxHashSet<Name> {
    let mut dummies: FxHashSet<Name> =
        headings(unit).flat_map(|(_, heading)| heading.dummies.iter().flatten()).map(|dummy| dummy.name).collect();
    let decides = |attribute: &Attribute| matches!(attribute, Attribute::Dimension(_) | Attribute::External);
    for specification in &unit.body.specifications {
        let (entities, all) = match &specification.kind {
            SpecificationKind::Declaration(declared) => {
                let is_procedure = matches!(declared.type_spec.base, BaseType::Procedure { .. });
                (
                    &declared.entities,
                    is_procedure || declared.attributes.iter().any(|(attribute, _)| decides(attribute)),
                )
            }
            SpecificationKind::Attribute { attribute, entities, .. } => (entities, decides(attribute)),
            SpecificationKind::Interface(interface) => {
                dummies.retain(|dummy| {
                    interface.bodies.iter().all(|body| body.name.is_none_or(|name| name.name != *dummy))
                });
                continue;
            }
            _ => continue,
        };
        for decided in entities.iter().filter(|entity| all || !entity.dimensions.is_empty()) {
            dummies.remove(&decided.name.name);
        }
    }
    dummies
}

pub(super) fn binding(binding: &Binding) -> String {
    binding.name.as_ref().map_or("bind(c)".to_owned(), |name| format!("bind(c, name={})", expression(name)))
}

fn dimensions(dimensions: &[Dimension]) -> String {
    let dimension = |dimension: &Dimension| {
        let lower = dimension.lower.as_ref().map_or(String::new(), |lower| expression(lower) + ":");
        match &dimension.upper {
            UpperBound::Explicit(upper) => lower + &expression(upper),
            UpperBound::Star => lower + "*",
            UpperBound::Colon if lower.is_empty() => ":".to_owned(),
            UpperBound::Colon => lower,
        }
    };
    if dimensions.is_empty() { String::new() } else { format!("({})", list(dimensions, dimension)) }
}

fn attribute(attribute: &Attribute) -> String {
    match attribute {
        Attribute::Bind(own) => binding(own),
        Attribute::Dimension(own) => format!("dimension{}", dimensions(own)),
        _ => attribute.keyword().to_owned(),
    }
}

fn attributes(attributes: &[(Attribute, crate::source::Span)]) -> String {
    attributes.iter().flat_map(|(own, _)| [", ".to_owned(), attribute(own)]).collect()
}

fn declaration_head(declaration: &Declaration) -> String {
    format!("{}{} ::", type_spec(&declaration.type_spec), attributes(&declaration.attributes))
}

fn bare_entity(entity: &Entity) -> String {
    let length = entity.length.as_ref().map_or(String::new(), |own| format!("*({})", length(own)));
    format!("{}{}{length}", entity.name.name, dimensions(&entity.dimensions))
}

fn entity(entity: &Entity) -> String {
    match &entity.initializer {
        Some(Initializer::Value(value)) => format!("{} = {}", bare_entity(entity), expression(value)),
        Some(Initializer::Pointer(target)) => format!("{} => {}", bare_entity(entity), expression(target)),
        Some(Initializer::Data(_)) | None => bare_entity(entity),
    }
}

fn name(identifier: &Identifier) -> String {
    identifier.name.to_string()
}

impl Writer<'_> {
    /// `needed` limits the entities that are declared. The module itself keeps them all.
    pub(super) fn specification(&mut self, specification: &Specification, needed: Option<&FxHashSet<Name>>) {
        let is_needed = |entity: &&Entity| needed.is_none_or(|needed| needed.contains(&entity.name.name));
        let statement = match &specification.kind {
            SpecificationKind::Use(statement) => use_statement(statement),
            SpecificationKind::Import(names) if names.is_empty() => "import".to_owned(),
            SpecificationKind::Import(names) => format!("import :: {}", list(names, name)),
            SpecificationKind::ImplicitNone { types: true, .. } => "implicit none".to_owned(),
            SpecificationKind::Implicit(rules) => {
                let range = |(first, last): &(u8, u8)| format!("{}-{}", char::from(*first), char::from(*last));
                format!(
                    "implicit {}",
                    list(rules, |(ty, ranges)| format!("{} ({})", type_spec(ty), list(ranges, range)))
                )
            }
            SpecificationKind::Declaration(declaration) => {
                return declaration
                    .entities
                    .iter()
                    .filter(is_needed)
                    .for_each(|entity| self.declared(declaration, entity, false));
            }
            SpecificationKind::Attribute { attribute: own, entities, common_blocks } => {
                let blocks = common_blocks.iter().map(|block| format!("/{}/", block.name));
                match list(entities.iter().filter(is_needed).map(bare_entity).chain(blocks), |text| text) {
                    named if named.is_empty() => return,
                    named => format!("{} :: {named}", attribute(own)),
                }
            }
            SpecificationKind::Access { public, names } => {
                let keyword = if *public { "public" } else { "private" };
                if names.is_empty() {
                    keyword.to_owned()
                } else {
                    format!("{keyword} :: {}", list(names, |own| own.name.to_string()))
                }
            }
            SpecificationKind::Parameter(definitions) => format!(
                "parameter ({})",
                list(definitions, |(own, value)| format!("{} = {}", own.name, expression(value)))
            ),
            SpecificationKind::Common(blocks) => {
                return blocks.iter().for_each(|(block, entities)| {
                    self.line(&format!(
                        "common /{}/ {}",
                        block.as_ref().map(name).unwrap_or_default(),
                        list(entities, bare_entity)
                    ))
                });
            }
            SpecificationKind::Equivalence(sets) => {
                format!("equivalence {}", list(sets, |set| format!("({})", list(set, expression))))
            }
            SpecificationKind::Namelist(groups) if needed.is_none() => {
                return groups.iter().for_each(|(group, objects)| {
                    self.line(&format!("namelist /{}/ {}", group.name, list(objects, name)))
                });
            }
            SpecificationKind::Data(sets) if needed.is_none() => {
                // The values live in the module's object file, but DATA may be all that declares a name.
                let mut names = Vec::new();
                sets.iter().for_each(|set| crate::sema::declarations::data_names(&set.objects, &mut names));
                return names.iter().for_each(|own| self.line(&format!("save :: {}", own.name)));
            }
            SpecificationKind::DerivedType(definition) => return self.derived_type(definition),
            SpecificationKind::Interface(interface) => return self.interface(interface),
            SpecificationKind::Enum(enumerators) => {
                self.line("enum, bind(c)");
                for (own, value) in enumerators {
                    self.line(&format!(
                        "  enumerator :: {}{}",
                        own.name,
                        value.as_ref().map_or(String::new(), |value| format!(" = {}", expression(value)))
                    ));
                }
                "end enum".to_owned()
            }
            _ => return,
        };
        self.line(&statement);
    }

    fn declared(&mut self, declaration: &Declaration, own: &Entity, is_component: bool) {
        let is_constant = declaration.attributes.iter().any(|(attribute, _)| matches!(attribute, Attribute::Parameter));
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
        self.line(&format!("type{} :: {}", attributes(&definition.attributes), definition.name.name));
        self.indented(|this| {
            let statements = [(definition.sequence, "sequence"), (definition.private_components, "private")];
            statements.into_iter().filter(|(written, _)| *written).for_each(|(_, statement)| this.line(statement));
            for declaration in &definition.components {
                declaration.entities.iter().for_each(|entity| this.declared(declaration, entity, true));
            }
        });
        self.line("end type");
    }

    fn interface(&mut self, interface: &Interface) {
        self.line(&match interface.generic {
            Some(generic) => format!("interface {}", generic.name),
            None => format!("{}interface", if interface.is_abstract { "abstract " } else { "" }),
        });
        self.indented(|this| {
            interface.bodies.iter().for_each(|body| this.unit(body));
            interface
                .procedures
                .iter()
                .for_each(|procedure| this.line(&format!("procedure :: {}", procedure.name.name)));
        });
        self.line("end interface");
    }
}

fn use_statement(statement: &Use) -> String {
    let nature =
        statement.intrinsic.map_or("", |intrinsic| if intrinsic { ", intrinsic ::" } else { ", non_intrinsic ::" });
    let names = list(&statement.names, |(local, remote)| {
        local.map_or(String::new(), |local| format!("{} => ", local.name)) + &remote.name.to_string()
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
