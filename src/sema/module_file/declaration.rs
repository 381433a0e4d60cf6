//! Spells the parts of a declaration as source.

use super::expression::{expression, length, type_spec};
use super::list;
use crate::source::Span;
use crate::syntax::ast::{
    Attribute, Binding, Declaration, Dimension, Entity, Initializer, UpperBound,
};

pub(super) fn binding(binding: &Binding) -> String {
    binding.name.as_ref().map_or("bind(c)".to_owned(), |name| {
        format!("bind(c, name={})", expression(name))
    })
}

fn dimensions(dimensions: &[Dimension]) -> String {
    let dimension = |dimension: &Dimension| {
        let lower = dimension
            .lower
            .as_ref()
            .map_or(String::new(), |lower| expression(lower) + ":");
        match &dimension.upper {
            UpperBound::Explicit(upper) => lower + &expression(upper),
            UpperBound::Star => lower + "*",
            UpperBound::Colon if lower.is_empty() => ":".to_owned(),
            UpperBound::Colon => lower,
        }
    };
    if dimensions.is_empty() {
        String::new()
    } else {
        format!("({})", list(dimensions, dimension))
    }
}

pub(super) fn attribute(attribute: &Attribute) -> String {
    match attribute {
        Attribute::Bind(own) => binding(own),
        Attribute::Dimension(own) => format!("dimension{}", dimensions(own)),
        _ => attribute.keyword().to_owned(),
    }
}

pub(super) fn attributes(attributes: &[(Attribute, Span)]) -> String {
    attributes
        .iter()
        .flat_map(|(own, _)| [", ".to_owned(), attribute(own)])
        .collect()
}

pub(super) fn declaration_head(declaration: &Declaration) -> String {
    format!(
        "{}{} ::",
        type_spec(&declaration.type_spec),
        attributes(&declaration.attributes)
    )
}

/// Without its initializer.
pub(super) fn bare_entity(entity: &Entity) -> String {
    let length = entity
        .length
        .as_ref()
        .map_or(String::new(), |own| format!("*({})", length(own)));
    format!(
        "{}{}{length}",
        entity.name.name,
        dimensions(&entity.dimensions)
    )
}

pub(super) fn entity(entity: &Entity) -> String {
    match &entity.initializer {
        Some(Initializer::Value(value)) => {
            format!("{} = {}", bare_entity(entity), expression(value))
        }
        Some(Initializer::Pointer(target)) => {
            format!("{} => {}", bare_entity(entity), expression(target))
        }
        Some(Initializer::Data(_)) | None => bare_entity(entity),
    }
}
