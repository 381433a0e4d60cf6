//! Declarations as trees.

use super::bindings::type_bound_part;
use super::expression::{expression, item, length, type_spec};
use super::parts::{attribute_leaf, group, named, names};
use super::{binding, unit_tree};
use crate::report::tree::Tree;
use crate::syntax::ast::{
    Attribute, DataSet, DataValue, Declaration, DerivedType, Dimension, Entity, Expression,
    GenericSpec, Identifier, ImportControl, Initializer, Interface, Specification,
    SpecificationKind, TypeSpec, UpperBound, Use,
};

pub fn specification(specification: &Specification) -> Tree {
    let node = Tree::statement;
    match &specification.kind {
        SpecificationKind::Use(statement) => use_statement(statement),
        SpecificationKind::Import(list) => node("import").with(names(list)),
        SpecificationKind::ImportControl(control) => match control {
            ImportControl::Only(list) => node("import").detail("only").with(names(list)),
            ImportControl::None => node("import").detail("none"),
            ImportControl::All => node("import").detail("all"),
        },
        SpecificationKind::ImplicitNone { types, externals } => node(match (types, externals) {
            (_, false) => "implicit none",
            (true, true) => "implicit none (type, external)",
            (false, true) => "implicit none (external)",
        }),
        SpecificationKind::Implicit(rules) => {
            let rules = rules.iter().map(|(ty, ranges)| implicit_rule(ty, ranges));
            node("implicit").with(rules)
        }
        SpecificationKind::Declaration(statement) => declaration(statement),
        SpecificationKind::Attribute {
            attribute: given,
            entities,
            common_blocks,
        } => node("attribute")
            .with([attribute(given)])
            .with(entities.iter().map(entity))
            .with(
                common_blocks
                    .iter()
                    .map(Some)
                    .map(between_slashes)
                    .map(Tree::leaf),
            ),
        SpecificationKind::Access { public, names } => {
            let keyword = if *public { "public" } else { "private" };
            node(keyword).with(names.iter().map(|spec| Tree::leaf(spec.name)))
        }
        SpecificationKind::Parameter(list) => {
            let constants = list.iter().map(|(name, value)| constant(name, Some(value)));
            node("parameter").with(constants)
        }
        SpecificationKind::Common(blocks) => {
            let blocks = blocks.iter().map(|(name, list)| {
                Tree::operation(between_slashes(name.as_ref()), list.iter().map(entity))
            });
            node("common").with(blocks)
        }
        SpecificationKind::Equivalence(sets) => {
            let set = |set: &Vec<_>| Tree::operation("set", set.iter().map(expression));
            node("equivalence").with(sets.iter().map(set))
        }
        SpecificationKind::Namelist(groups) => {
            let groups = groups
                .iter()
                .map(|(name, list)| Tree::operation(between_slashes(Some(name)), names(list)));
            node("namelist").with(groups)
        }
        SpecificationKind::Data(sets) => node("data").with(sets.iter().flat_map(data_set)),
        SpecificationKind::DerivedType(definition) => derived_type(definition),
        SpecificationKind::Interface(block) => interface(block),
        SpecificationKind::Enum(list) => {
            let constants = list
                .iter()
                .map(|(name, value)| constant(name, value.as_ref()));
            node("enum").with(constants)
        }
        SpecificationKind::Error(_) => node("(error)"),
    }
}

fn use_statement(statement: &Use) -> Tree {
    let name = |(local, used): &(Option<GenericSpec>, GenericSpec)| match local {
        Some(local) => Tree::leaf(format!("{} => {}", local.name, used.name)),
        None => Tree::leaf(used.name),
    };
    Tree::statement(named("use", Some(statement.module)))
        .detail(if statement.only { "only" } else { "" })
        .with(statement.names.iter().map(name))
}

fn implicit_rule(ty: &TypeSpec, ranges: &[(u8, u8)]) -> Tree {
    let range = |&(first, last)| Tree::leaf(format!("{}-{}", char::from(first), char::from(last)));
    type_spec(ty).with(ranges.iter().map(range))
}

/// The name of a common block or a namelist group.
fn between_slashes(name: Option<&Identifier>) -> String {
    format!("/{}/", name.map_or("", |name| name.name.as_str()))
}

fn constant(name: &Identifier, value: Option<&Expression>) -> Tree {
    Tree::leaf(name.name)
        .at(name.span)
        .with(value.map(expression))
}

fn derived_type(definition: &DerivedType) -> Tree {
    let attributes = definition.attributes.iter();
    Tree::statement(named("type", Some(definition.name)))
        .with(attributes.map(|(given, _)| attribute(given)))
        .with(definition.is_abstract.then(|| attribute_leaf("abstract")))
        .with(group("extends", names(definition.parent.as_deref())))
        .with(definition.sequence.then(|| Tree::statement("sequence")))
        .with(
            definition
                .private_components
                .then(|| Tree::statement("private")),
        )
        .with(definition.components.iter().map(declaration))
        .with(definition.procedures.as_deref().map(type_bound_part))
}

fn interface(interface: &Interface) -> Tree {
    let keyword = if interface.is_abstract {
        "abstract interface"
    } else {
        "interface"
    };
    let generic = interface.generic.map(|spec| spec.name.to_string());
    let procedures = interface.procedures.iter().map(|specific| &specific.name);
    Tree::statement(keyword)
        .detail(generic.unwrap_or_default())
        .with(group("procedures", names(procedures)))
        .with(interface.bodies.iter().map(unit_tree))
}

fn declaration(declaration: &Declaration) -> Tree {
    let attributes = declaration.attributes.iter();
    Tree::statement("declaration")
        .with([type_spec(&declaration.type_spec)])
        .with(attributes.map(|(given, _)| attribute(given)))
        .with(declaration.entities.iter().map(entity))
}

fn attribute(attribute: &Attribute) -> Tree {
    let tree = match attribute {
        Attribute::Bind(given) => binding(given),
        Attribute::Dimension(dimensions) => {
            Tree::leaf("dimension").with(dimensions.iter().map(dimension))
        }
        Attribute::Pass(Some(dummy)) => Tree::leaf(format!("pass({})", dummy.name)),
        other => Tree::leaf(other.keyword()),
    };
    tree.detail("attribute")
}

fn dimension(dimension: &Dimension) -> Tree {
    let upper = match &dimension.upper {
        UpperBound::Explicit(upper) => expression(upper),
        UpperBound::Star => Tree::leaf("*"),
        UpperBound::Colon => Tree::leaf(":"),
        UpperBound::AssumedRank => Tree::leaf(".."),
    };
    Tree::operation("bounds", dimension.lower.iter().map(expression)).with([upper])
}

fn entity(entity: &Entity) -> Tree {
    Tree::leaf(entity.name.name)
        .at(entity.name.span)
        .with(entity.dimensions.iter().map(dimension))
        .with(entity.length.iter().map(length))
        .with(entity.initializer.iter().map(initializer))
}

fn initializer(initializer: &Initializer) -> Tree {
    match initializer {
        Initializer::Value(value) => Tree::operation("=", [expression(value)]),
        Initializer::Pointer(target) => Tree::operation("=>", [expression(target)]),
        Initializer::Data(values) => data(values),
    }
}

fn data_set(set: &DataSet) -> [Tree; 2] {
    let objects = Tree::operation("objects", set.objects.iter().map(item));
    [objects, data(&set.values)]
}

fn data(values: &[DataValue]) -> Tree {
    let value = |DataValue { repeat, value }: &DataValue| match repeat {
        Some(repeat) => Tree::operation("repeat", [expression(repeat), expression(value)]),
        None => expression(value),
    };
    Tree::operation("values", values.iter().map(value))
}
