//! Attributes, in a declaration or as statements of their own.

use super::binding::passed_object;
use super::combinators::{Combinators, without_spare_room};
use super::expression::Expressions;
use super::input::Production;
use super::interface::generic_spec;
use super::object::{array_spec, object};
use super::rules::Rules;
use super::terminals::{
    anything_within, before, end_of_statement, expecting, name, remaining_names, slash, symbol,
    unlisted_word, word,
};
use crate::source::Span;
use crate::syntax::ast::{
    Access, Attribute, Binding, Entity, Identifier, SpecificationKind, Suspects, Suspicion,
};
use crate::syntax::findings::{Feature, Findings};
use crate::syntax::token::Symbol::{Comma, DoubleColon, Equals, Open, OpenBracket};
use chumsky::primitive::choice;
use chumsky::{IterParser, Parser};

/// The attributes that are one word, each with how to name it if it came after Fortran 95.
const PLAIN_ATTRIBUTES: &[(&str, Attribute, Option<&str>)] = &[
    ("parameter", Attribute::Parameter, None),
    ("allocatable", Attribute::Allocatable, None),
    (
        "asynchronous",
        Attribute::Asynchronous,
        Some("ASYNCHRONOUS"),
    ),
    ("contiguous", Attribute::Contiguous, Some("CONTIGUOUS")),
    ("external", Attribute::External, None),
    ("intrinsic", Attribute::Intrinsic, None),
    ("nopass", Attribute::NoPass, None),
    ("optional", Attribute::Optional, None),
    ("pointer", Attribute::Pointer, None),
    ("private", Attribute::Private, None),
    ("protected", Attribute::Protected, Some("PROTECTED")),
    ("public", Attribute::Public, None),
    ("save", Attribute::Save, None),
    ("target", Attribute::Target, None),
    ("value", Attribute::Value, Some("VALUE")),
    ("volatile", Attribute::Volatile, Some("VOLATILE")),
];

const UNSUPPORTED_ATTRIBUTES: &[(&str, Feature)] = &[
    ("codimension", Feature::Coarrays),
    ("kind", Feature::ParameterizedTypes),
    ("len", Feature::ParameterizedTypes),
    ("rank", Feature::RankClause),
    ("automatic", Feature::DecStorage),
    ("static", Feature::DecStorage),
];

pub(super) type Attributes = Vec<(Attribute, Span)>;

pub(super) fn add_rules(rules: &mut Rules, parts: &Expressions) {
    let statement = attribute_statement(parts);
    let plain = PLAIN_ATTRIBUTES.iter().map(|(keyword, ..)| *keyword);
    for keyword in plain.chain(["intent", "bind", "dimension"]) {
        match keyword {
            // PARAMETER has a statement of its own, and NOPASS has none.
            "parameter" | "nopass" => {}
            "public" => rules.add(keyword, access_statement(Access::Public)),
            "private" => rules.add(keyword, access_statement(Access::Private)),
            "pointer" => rules.add_whole(keyword, cray_pointer().or(statement.clone()).boxed()),
            _ => rules.add_whole(keyword, statement.clone()),
        }
    }
}

/// attributes = [, attr-spec]...
///
/// An entity, a component, a procedure and a type all take the same ones here. Semantic analysis
/// knows which may have which.
pub(super) fn attributes(parts: &Expressions) -> Production<Attributes> {
    symbol(Comma)
        .ignore_then(any_attribute(parts))
        .repeated()
        .collect::<Vec<_>>()
        .map(|found| without_spare_room(found.into_iter().flatten().collect()))
        .boxed()
}

/// An attribute with its span, or `None` for one that is outside the subset.
pub(super) fn any_attribute(parts: &Expressions) -> Production<Option<(Attribute, Span)>> {
    let known = attribute(parts).node(|attribute, span, _| Some((attribute, span)));
    let unsupported = unsupported_attribute().map(|()| None);
    choice((known, unsupported, expecting("an attribute"))).boxed()
}

/// R802 attr-spec = ALLOCATABLE | ... | INTENT ( intent-spec ) | DIMENSION ( array-spec )
///                | language-binding-spec
fn attribute(parts: &Expressions) -> Production<Attribute> {
    let plain = PLAIN_ATTRIBUTES.iter().map(|(keyword, attribute, later)| {
        let plain = unlisted_word(keyword).to(attribute.clone());
        match later {
            Some(what) => plain.later(what),
            None => plain.boxed(),
        }
    });
    let intent = unlisted_word("intent").ignore_then(intent_spec().parenthesized());
    let dimension = unlisted_word("dimension")
        .ignore_then(array_spec(parts))
        .map(|bounds| Attribute::Dimension(bounds.into()));
    let bind = language_binding(parts).map(Attribute::Bind);
    let pass = unlisted_word("pass")
        .ignore_then(passed_object())
        .map(|dummy| Attribute::Pass(dummy.map(Box::new)))
        .later("PASS");
    choice((choice(Vec::from_iter(plain)), intent, dimension, bind, pass)).boxed()
}

fn unsupported_attribute() -> Production<()> {
    let arguments = anything_within(Open)
        .or(anything_within(OpenBracket))
        .or_not();
    let alternatives = UNSUPPORTED_ATTRIBUTES.iter().map(|&(keyword, feature)| {
        unlisted_word(keyword)
            .then(arguments.clone())
            .unsupported(feature)
    });
    choice(Vec::from_iter(alternatives)).boxed()
}

/// R826 intent-spec = IN | OUT | INOUT
fn intent_spec() -> Production<Attribute> {
    choice([
        word("in out").to(Attribute::IntentInOut),
        word("in").to(Attribute::IntentIn),
        word("out").to(Attribute::IntentOut),
    ])
    .boxed()
}

/// R808 language-binding-spec = BIND ( C [, NAME = expr] )
pub(super) fn language_binding(parts: &Expressions) -> Production<Binding> {
    let label = symbol(Comma)
        .then(word("name"))
        .then(symbol(Equals))
        .ignore_then(parts.expression())
        .map(Box::new);
    let arguments = word("c").ignore_then(label.or_not()).parenthesized();
    unlisted_word("bind")
        .ignore_then(arguments)
        .map(|name| Binding { name })
        .later("BIND(C)")
}

/// What an attribute statement lists.
enum Member {
    Object(Box<Entity>),
    CommonBlock(Identifier),
}

/// attribute-stmt = attr-spec [::] member-list | DIMENSION [::] object-list | SAVE
///
/// member = object | / common-block-name /
///
/// This covers most of R513 other-specification-stmt.
fn attribute_statement(parts: &Expressions) -> Production<SpecificationKind> {
    let object = object(parts).map(Box::new).map(Member::Object);
    let common_block = name()
        .delimited_by(slash(), slash())
        .map(Member::CommonBlock);
    let dimension = unlisted_word("dimension").to(Attribute::Dimension(Box::default()));
    let with_members = dimension
        .or(attribute(parts))
        .then_ignore(symbol(DoubleColon).or_not())
        .then(object.or(common_block).list());
    let save_all = unlisted_word("save")
        .then(end_of_statement())
        .map(|_| (Attribute::Save, Vec::new()));
    save_all
        .or(with_members)
        .node(|(attribute, members), _, findings| apply(attribute, members, findings))
}

fn apply(attribute: Attribute, members: Vec<Member>, findings: &mut Findings) -> SpecificationKind {
    let takes_blocks = matches!(attribute, Attribute::Save | Attribute::Bind(_));
    let mut entities = Vec::new();
    let mut common_blocks = Vec::new();
    for member in members {
        match member {
            Member::Object(entity) => {
                check_bounds(&attribute, &entity, findings);
                entities.push(*entity);
            }
            Member::CommonBlock(name) if takes_blocks => common_blocks.push(name),
            Member::CommonBlock(name) => {
                let message = "only SAVE and BIND apply to a common block";
                findings.syntax_error(name.span, message, "name its variables");
            }
        }
    }
    SpecificationKind::Attribute {
        attribute,
        entities,
        common_blocks,
    }
}

/// `dimension a(3)` needs bounds, `target a(3)` may have them, and `save a(3)` may not.
fn check_bounds(attribute: &Attribute, entity: &Entity, findings: &mut Findings) {
    let has_bounds = !entity.dimensions.is_empty();
    match attribute {
        Attribute::Dimension(_) if !has_bounds => {
            let help = "write them after the name";
            findings.syntax_error(entity.span, "DIMENSION needs bounds", help);
        }
        Attribute::Dimension(_)
        | Attribute::Allocatable
        | Attribute::Pointer
        | Attribute::Target => {}
        _ if has_bounds => {
            let message = "this statement takes names without bounds";
            findings.syntax_error(entity.span, message, "give the bounds in a declaration");
        }
        _ => {}
    }
}

/// POINTER ( pointer , pointee ), an extension from Cray
fn cray_pointer() -> Production<SpecificationKind> {
    word("pointer")
        .then(before(Open))
        .unsupported(Feature::CrayPointers)
        .ignore_then(remaining_names())
        .map(|names| SpecificationKind::Error(Suspects::new(names, Suspicion::Possible).into()))
        .boxed()
}

/// R827 access-stmt = ( PUBLIC | PRIVATE ) [[::] access-id-list]
fn access_statement(access: Access) -> Production<SpecificationKind> {
    symbol(DoubleColon)
        .or_not()
        .ignore_then(generic_spec().list())
        .or_not()
        .map(move |names| SpecificationKind::Access {
            public: access == Access::Public,
            names: names.unwrap_or_default(),
        })
        .boxed()
}
