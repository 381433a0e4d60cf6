//! Statements outside the subset. They are recognized only so that the error can name them.

use super::combinators::Combinators;
use super::rules::Rules;
use super::terminals::{remaining_names, word};
use crate::syntax::ast::{SpecificationKind, StatementKind, Suspects, Suspicion, Unknowns};
use crate::syntax::findings::Feature;
use crate::syntax::flat::{Block, Flat};
use chumsky::Parser;

/// What a statement would do, which decides what stands in for it.
#[derive(Clone, Copy)]
enum Role {
    Executes,
    /// Any name in it may have been declared.
    Declares,
    /// It begins or ends a definition, whose other statements are then out of place.
    Defines,
    /// All up to its END is skipped.
    Opens(Block),
}

const STATEMENTS: &[(&str, Feature, Role)] = &[
    ("codimension", Feature::Coarrays, Role::Declares),
    ("critical", Feature::Coarrays, Role::Opens(Block::Critical)),
    ("change team", Feature::Coarrays, Role::Opens(Block::Team)),
    ("form team", Feature::Coarrays, Role::Executes),
    ("sync all", Feature::Coarrays, Role::Executes),
    ("sync images", Feature::Coarrays, Role::Executes),
    ("sync memory", Feature::Coarrays, Role::Executes),
    ("sync team", Feature::Coarrays, Role::Executes),
    ("lock", Feature::Coarrays, Role::Executes),
    ("unlock", Feature::Coarrays, Role::Executes),
    ("event post", Feature::Coarrays, Role::Executes),
    ("event wait", Feature::Coarrays, Role::Executes),
    ("notify wait", Feature::Coarrays, Role::Executes),
    ("fail image", Feature::Coarrays, Role::Executes),
    (
        "structure",
        Feature::DecStructures,
        Role::Opens(Block::Structure),
    ),
    ("record", Feature::DecStructures, Role::Declares),
    ("automatic", Feature::DecStorage, Role::Declares),
    ("static", Feature::DecStorage, Role::Declares),
    ("unsigned", Feature::Unsigned, Role::Declares),
    ("enumeration type", Feature::EnumerationTypes, Role::Defines),
    (
        "end enumeration type",
        Feature::EnumerationTypes,
        Role::Defines,
    ),
    ("accept", Feature::DecInputOutput, Role::Executes),
    ("encode", Feature::DecInputOutput, Role::Executes),
    ("decode", Feature::DecInputOutput, Role::Executes),
];

pub(super) fn add_rules(rules: &mut Rules) {
    for &(keyword, feature, role) in STATEMENTS {
        let statement = word(keyword)
            .unsupported(feature)
            .ignore_then(remaining_names())
            .map(move |names| match role {
                Role::Executes => Flat::Action(StatementKind::Error),
                Role::Declares => {
                    let suspects = Suspects::new(names, Suspicion::Possible);
                    Flat::Specification(SpecificationKind::Error(suspects.into()))
                }
                Role::Defines => unknown_definition(),
                Role::Opens(block) => Flat::Unsupported(block),
            });
        rules.add_whole(keyword, statement.boxed());
    }
}

/// Stands in for a definition whose type and enumerators stay undeclared, so that no use of them is an error.
pub(super) fn unknown_definition() -> Flat {
    Flat::Unknown(Box::new(Suspects {
        names: Vec::new(),
        unknowns: Unknowns::Names,
    }))
}
