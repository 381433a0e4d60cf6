//! Finds what a procedure's interface needs, so that its local variables can be left out.

use super::declaration::{declaration_head, entity};
use super::{CONTINUATION, Writer, spell_heading};
use crate::sema::statements::entries;
use crate::sema::units::heading;
use crate::source::Name;
use crate::syntax::ast::{Attribute, BaseType, Heading, Identifier, SpecificationKind, Unit};
use rustc_hash::{FxHashMap, FxHashSet};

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
            SpecificationKind::Declaration(declared) => {
                found.extend(declared.entities.iter().map(|own| {
                    (
                        own.name.name,
                        declaration_head(declared) + " " + &entity(own),
                    )
                }))
            }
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
    let mut needed = FxHashSet::default();
    let mut always_kept = Writer {
        text: String::new(),
        depth: 0,
        values: &FxHashMap::default(),
    };
    unit.body
        .specifications
        .iter()
        .for_each(|statement| always_kept.specification(statement, Some(&needed)));
    let mut texts = vec![always_kept.text.replace(CONTINUATION, "")];
    texts.extend(headings(unit).map(|(name, heading)| {
        spell_heading("", name.as_ref().map_or("", |it| it.name.as_str()), heading)
    }));
    let mut waiting = described(unit);
    while !texts.is_empty() {
        needed.extend(texts.iter().flat_map(|text| words(text)));
        texts = waiting
            .extract_if(.., |(name, _)| needed.contains(name))
            .map(|(_, text)| text)
            .collect();
    }
    needed
}

fn words(text: &str) -> impl Iterator<Item = Name> {
    let words = text
        .split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_' && letter != '$');
    // The kind of a literal follows its first underscore.
    words
        .flat_map(|word| std::iter::once(word).chain(word.split_once('_').map(|(_, kind)| kind)))
        .map(Name::from)
}

/// The dummies that no declaration shows to be arrays or procedures.
pub(super) fn undecided_dummies(unit: &Unit) -> FxHashSet<Name> {
    let mut dummies: FxHashSet<Name> = headings(unit)
        .flat_map(|(_, heading)| heading.dummies.iter().flatten())
        .map(|dummy| dummy.name)
        .collect();
    let decides =
        |attribute: &Attribute| matches!(attribute, Attribute::Dimension(_) | Attribute::External);
    for specification in &unit.body.specifications {
        let (entities, all) = match &specification.kind {
            SpecificationKind::Declaration(declared) => {
                let is_procedure = matches!(declared.type_spec.base, BaseType::Procedure { .. });
                let is_decided = declared
                    .attributes
                    .iter()
                    .any(|(attribute, _)| decides(attribute));
                (&declared.entities, is_procedure || is_decided)
            }
            SpecificationKind::Attribute {
                attribute,
                entities,
                ..
            } => (entities, decides(attribute)),
            SpecificationKind::Interface(interface) => {
                dummies.retain(|dummy| {
                    interface
                        .bodies
                        .iter()
                        .all(|body| body.name.is_none_or(|name| name.name != *dummy))
                });
                continue;
            }
            _ => continue,
        };
        for decided in entities
            .iter()
            .filter(|entity| all || !entity.dimensions.is_empty())
        {
            dummies.remove(&decided.name.name);
        }
    }
    dummies
}
