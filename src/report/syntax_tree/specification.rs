//! Declarations as trees.

use super::bindings::type_bound_part;
use super::expression::{expression, item};
use super::{Tree, binding, group, named, names, unit_tree, words};
use crate::syntax::ast::{
    Attribute, BaseType, DataValue, Declaration, Dimension, Entity, Expression, GenericSpec,
    Identifier, ImportControl, Initializer, KindSelector, Length, Specification, SpecificationKind,
    TypeSpec, UpperBound,
};

pub fn specification(specification: &Specification) -> Tree {
    let node = Tree::statement;
    let block =
        |name: Option<Identifier>| format!("/{}/", name.map(|name| name.name).unwrap_or_default());
    let definition = |name: &Identifier, value: Option<&Expression>| {
        Tree::leaf(name.name).with(value.map(expression))
    };
    match &specification.kind {
        SpecificationKind::Use(statement) => {
            let name = |(local, original): &(Option<GenericSpec>, GenericSpec)| match local {
                Some(local) => Tree::leaf(format!("{} => {}", generic(local), generic(original))),
                None => Tree::leaf(generic(original)),
            };
            let tree = Tree::statement(named("use", Some(statement.module)));
            tree.detail(if statement.only { "only" } else { "" })
                .with(statement.names.iter().map(name))
        }
        SpecificationKind::Import(list) => node("import").with(names(list)),
        SpecificationKind::ImportControl(control) => match control {
            ImportControl::Only(list) => node("import").detail("only").with(names(list)),
            ImportControl::None => node("import").detail("none"),
            ImportControl::All => node("import").detail("all"),
        },
        SpecificationKind::ImplicitNone {
            externals: false, ..
        } => node("implicit none"),
        SpecificationKind::ImplicitNone { types: true, .. } => {
            node("implicit none (type, external)")
        }
        SpecificationKind::ImplicitNone { .. } => node("implicit none (external)"),
        SpecificationKind::Implicit(rules) => {
            node("implicit").with(rules.iter().map(|(ty, ranges)| {
                type_spec(ty).with(ranges.iter().map(|&(first, last)| {
                    Tree::leaf(format!("{}-{}", first as char, last as char))
                }))
            }))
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
                    .map(|name| Tree::leaf(block(Some(*name)))),
            ),
        SpecificationKind::Access { public, names } => {
            node(if *public { "public" } else { "private" })
                .with(names.iter().map(generic).map(Tree::leaf))
        }
        SpecificationKind::Parameter(list) => node("parameter").with(
            list.iter()
                .map(|(name, value)| definition(name, Some(value))),
        ),
        SpecificationKind::Common(blocks) => node("common").with(
            blocks
                .iter()
                .map(|(name, list)| Tree::operation(block(*name), list.iter().map(entity))),
        ),
        SpecificationKind::Equivalence(sets) => node("equivalence").with(
            sets.iter()
                .map(|set| Tree::operation("set", set.iter().map(expression))),
        ),
        SpecificationKind::Namelist(groups) => node("namelist").with(
            groups
                .iter()
                .map(|(name, list)| Tree::operation(block(Some(*name)), names(list))),
        ),
        SpecificationKind::Data(sets) => node("data").with(sets.iter().flat_map(|set| {
            [
                Tree::operation("objects", set.objects.iter().map(item)),
                data(&set.values),
            ]
        })),
        SpecificationKind::DerivedType(ty) => Tree::statement(named("type", Some(ty.name)))
            .with(ty.attributes.iter().map(|(given, _)| attribute(given)))
            .with(
                ty.is_abstract
                    .then(|| Tree::leaf("abstract").detail("attribute")),
            )
            .with(group("extends", names(ty.parent.as_deref())))
            .with(ty.sequence.then(|| node("sequence")))
            .with(ty.private_components.then(|| node("private")))
            .with(ty.components.iter().map(declaration))
            .with(ty.procedures.as_deref().map(type_bound_part)),
        SpecificationKind::Interface(interface) => node(if interface.is_abstract {
            "abstract interface"
        } else {
            "interface"
        })
        .detail(interface.generic.as_ref().map_or(String::new(), generic))
        .with(group(
            "procedures",
            names(interface.procedures.iter().map(|specific| &specific.name)),
        ))
        .with(interface.bodies.iter().map(unit_tree)),
        SpecificationKind::Enum(list) => node("enum").with(
            list.iter()
                .map(|(name, value)| definition(name, value.as_ref())),
        ),
        SpecificationKind::Error(_) => node("(error)"),
    }
}

fn generic(spec: &GenericSpec) -> String {
    spec.name.to_string()
}

fn declaration(declaration: &Declaration) -> Tree {
    Tree::statement("declaration")
        .with([type_spec(&declaration.type_spec)])
        .with(
            declaration
                .attributes
                .iter()
                .map(|(given, _)| attribute(given)),
        )
        .with(declaration.entities.iter().map(entity))
}

pub fn type_spec(spec: &TypeSpec) -> Tree {
    let base = match &spec.base {
        BaseType::Derived(name) => Tree::leaf(format!("type({})", name.name)),
        BaseType::Class(name) => Tree::leaf(format!("class({})", name.name)),
        BaseType::Unlimited => Tree::leaf("class(*)"),
        BaseType::Assumed => Tree::leaf("type(*)"),
        BaseType::Procedure { interface, result } => {
            Tree::leaf(named("procedure", *interface)).with(result.as_deref().map(type_spec))
        }
        keyword => Tree::leaf(words(keyword)),
    };
    let kind = spec.kind.as_ref().map(|selector| match selector {
        KindSelector::Kind(kind) => Tree::operation("kind", [expression(kind)]),
        KindSelector::Bytes(bytes) => Tree::leaf(format!("*{bytes}")),
    });
    base.detail("type")
        .with(kind)
        .with(spec.length.iter().map(length))
}

fn length(length: &Length) -> Tree {
    let value = match length {
        Length::Explicit(value) => expression(value),
        Length::Assumed => Tree::leaf("*"),
        Length::Deferred => Tree::leaf(":"),
    };
    Tree::operation("len", [value])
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
    let initializer = entity
        .initializer
        .as_ref()
        .map(|initializer| match initializer {
            Initializer::Value(value) => Tree::operation("=", [expression(value)]),
            Initializer::Pointer(target) => Tree::operation("=>", [expression(target)]),
            Initializer::Data(values) => data(values),
        });
    let declared = entity
        .dimensions
        .iter()
        .map(dimension)
        .chain(entity.length.iter().map(length));
    Tree::leaf(entity.name.name)
        .with(declared)
        .with(initializer)
}

fn data(values: &[DataValue]) -> Tree {
    let value = |DataValue { repeat, value }: &DataValue| match repeat {
        Some(repeat) => Tree::operation("repeat", [expression(repeat), expression(value)]),
        None => expression(value),
    };
    Tree::operation("values", values.iter().map(value))
}
