//! Type declarations, attributes and attribute statements.

use super::expression::Expressions;
use super::input::Production;
use super::specification::{data_values, generic_spec};
use super::terminals::*;
use super::{Rules, types};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::findings::Feature;
use crate::syntax::flat::Flat;
use crate::syntax::lexer::TYPES;
use crate::syntax::token::{Token, TokenKind};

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

type Attributes = Vec<(Attribute, Span)>;

pub(super) fn rules(
    rules: &mut Rules,
    parts: &Expressions,
    declared_type: &Production<TypeSpec>,
    heading: &Production<Flat>,
) {
    let attribute = attribute(parts);
    let attributes = attributes(&attribute);
    let entities = entity(parts).list();
    let declaration = type_declaration(declared_type, &attributes, &entities);
    let is_function = |tokens: &[Token]| {
        tokens
            .iter()
            .any(|token| matches!(token.kind, TokenKind::Keyword("function" | "subroutine")))
    };
    let typed = ahead(is_function)
        .ignore_then(heading.clone())
        .or(declaration)
        .boxed();
    for keyword in TYPES {
        rules.add_whole(keyword, typed.clone());
    }
    rules.add_whole("type", type_statement(&attributes).or(typed).boxed());
    rules.add_whole(
        "procedure",
        procedure_statement(declared_type, &attributes, &entities),
    );

    let statement = attribute_statement(&attribute, parts);
    for keyword in PLAIN_ATTRIBUTES
        .iter()
        .map(|(keyword, ..)| *keyword)
        .chain(["intent", "bind", "dimension"])
    {
        match keyword {
            // PARAMETER has a statement of its own, and NOPASS has none.
            "parameter" | "nopass" => {}
            "public" | "private" => rules.add(keyword, access_statement(keyword == "public")),
            "pointer" => rules.add_whole(keyword, cray_pointer().or(statement.clone()).boxed()),
            _ => rules.add_whole(keyword, statement.clone()),
        }
    }
}

/// type-declaration = declared-type [[, attribute]... ::] entities
fn type_declaration(
    declared_type: &Production<TypeSpec>,
    attributes: &Production<Attributes>,
    entities: &Production<Vec<Entity>>,
) -> Production<Flat> {
    let with_colons = attributes
        .clone()
        .then_ignore(symbol(DoubleColon))
        .then(entities.clone());
    let without_colons = entities.clone().node(|entities, _, findings| {
        let initialized = |entity: &&Entity| {
            matches!(
                entity.initializer,
                Some(Initializer::Value(_) | Initializer::Pointer(_))
            )
        };
        if let Some(entity) = entities.iter().find(initialized) {
            let error = Diagnostic::error(
                &codes::SYNTAX_ERROR,
                entity.span,
                "a declaration with an initializer needs `::`",
            );
            findings.push(error.help("write `::` before the first name"));
        }
        (Vec::new(), entities)
    });
    // `CHARACTER*8, a` is allowed, but `REAL, a` is not.
    let star_length = ahead(|tokens| {
        tokens.first().and_then(Token::word) == Some("character") && is_star(&tokens[1..])
    });
    let is_old_style = ahead(|tokens| !tokens.iter().any(|token| token.is(DoubleColon)));
    let with_comma = star_length
        .then(is_old_style)
        .ignore_then(declared_type.clone())
        .then_ignore(symbol(Comma));
    with_comma
        .or(declared_type.clone())
        .then(with_colons.or(without_colons))
        .map(declaration)
        .boxed()
}

fn declaration((type_spec, (attributes, entities)): (TypeSpec, (Attributes, Vec<Entity>))) -> Flat {
    Flat::Specification(SpecificationKind::Declaration(Declaration {
        type_spec,
        attributes,
        entities,
    }))
}

/// [, attribute]...
fn attributes(attribute: &Production<Attribute>) -> Production<Attributes> {
    let with_arguments = |text| {
        unlisted_word(text).then_ignore(
            anything_within(Open)
                .or(anything_within(OpenBracket))
                .or_not(),
        )
    };
    let unsupported = [
        ("codimension", Feature::Coarrays),
        ("pass", Feature::PassedObject),
        ("extends", Feature::TypeExtension),
        ("abstract", Feature::TypeExtension),
        ("kind", Feature::ParameterizedTypes),
        ("len", Feature::ParameterizedTypes),
        ("automatic", Feature::DecStorage),
        ("static", Feature::DecStorage),
    ];
    let unsupported =
        choice(unsupported.map(|(text, feature)| with_arguments(text).unsupported(feature)))
            .to(None);
    let known = attribute
        .clone()
        .node(|attribute, span, _| Some((attribute, span)));
    let one = symbol(Comma).ignore_then(choice((known, unsupported, expecting("an attribute"))));
    one.repeated()
        .collect::<Vec<_>>()
        .map(|found| exact(found.into_iter().flatten().collect()))
        .boxed()
}

/// attribute = DIMENSION ( dimensions ) | INTENT ( IN | OUT | IN OUT ) | binding | ALLOCATABLE | ...
fn attribute(parts: &Expressions) -> Production<Attribute> {
    let plain = PLAIN_ATTRIBUTES.iter().map(|(text, attribute, later)| {
        let parser = unlisted_word(text).to(attribute.clone());
        later.map_or_else(|| parser.clone().boxed(), |what| parser.clone().later(what))
    });
    let intents = [
        ("in out", Attribute::IntentInOut),
        ("in", Attribute::IntentIn),
        ("out", Attribute::IntentOut),
    ];
    let intent = choice(intents.map(|(text, intent)| word(text).to(intent))).parenthesized();
    choice((
        choice(plain.collect::<Vec<_>>()),
        unlisted_word("intent").ignore_then(intent),
        unlisted_word("dimension")
            .ignore_then(dimensions(parts))
            .map(|bounds| Attribute::Dimension(bounds.into())),
        binding(parts).map(Attribute::Bind),
    ))
    .boxed()
}

/// binding = BIND ( C [, NAME = expression] )
pub(super) fn binding(parts: &Expressions) -> Production<Binding> {
    let label = symbol(Comma)
        .then(word("name"))
        .then(symbol(Equals))
        .ignore_then(parts.expression.clone())
        .map(Box::new);
    let binding =
        unlisted_word("bind").ignore_then(word("c").ignore_then(label.or_not()).parenthesized());
    binding.map(|name| Binding { name }).later("BIND(C)")
}

/// dimensions = ( dimension [, dimension]... ), where dimension = [expression :] ( expression | * ) | [expression] :
fn dimensions(parts: &Expressions) -> Production<Vec<Dimension>> {
    let expression = &parts.expression;
    let upper = expression
        .clone()
        .map(UpperBound::Explicit)
        .or(star().to(UpperBound::Star));
    let after_colon = symbol(Colon)
        .ignore_then(upper.or_not())
        .map(|upper| upper.unwrap_or(UpperBound::Colon));
    let from_expression = expression
        .clone()
        .then(after_colon.or_not())
        .map(|(first, upper)| match upper {
            Some(upper) => (Some(first), upper),
            None => (None, UpperBound::Explicit(first)),
        });
    let assumed_rank = before(DoubleDot)
        .then(symbol(DoubleDot))
        .unsupported(Feature::AssumedRank);
    let assumed_rank = assumed_rank.node(|(), span, _| {
        UpperBound::Explicit(Expression {
            kind: ExpressionKind::Error,
            span,
        })
    });
    let alone = choice((
        star().to(UpperBound::Star),
        symbol(Colon).to(UpperBound::Colon),
        assumed_rank,
    ));
    let dimension = from_expression.or(alone.map(|upper| (None, upper)));
    dimension
        .node(|(lower, upper), span, _| Dimension { lower, upper, span })
        .list()
        .parenthesized()
}

/// object = name [dimensions]
pub(super) fn object(parts: &Expressions) -> Production<Entity> {
    let codimensions = anything_within(OpenBracket).unsupported(Feature::Coarrays);
    let dimensions = before(Open).ignore_then(dimensions(parts)).or_not();
    name()
        .then(dimensions)
        .then_ignore(codimensions.or_not())
        .node(|(name, dimensions), span, _| Entity {
            name,
            dimensions: dimensions.unwrap_or_default().into(),
            length: None,
            initializer: None,
            span,
        })
}

/// entity = object [star-length] [= expression | => expression | / data-values /]
fn entity(parts: &Expressions) -> Production<Entity> {
    let is_slash = |tokens: &[Token]| {
        tokens
            .first()
            .is_some_and(|next| next.kind == TokenKind::Operator(Operator::Divide))
    };
    let data =
        data_values(parts).extension("an initializer between slashes", "write `:: name = value`");
    let initializer = choice((
        symbol(Equals)
            .ignore_then(parts.expression.clone())
            .map(Initializer::Value),
        before(Arrow)
            .then(symbol(Arrow))
            .ignore_then(parts.expression.clone())
            .map(Initializer::Pointer),
        ahead(is_slash).ignore_then(data).map(Initializer::Data),
    ));
    let length = ahead(is_star).ignore_then(types::star_length(&parts.expression));
    group((object(parts), length.or_not(), initializer.or_not())).node(
        |(object, length, initializer), span, _| Entity {
            length,
            initializer,
            span,
            ..object
        },
    )
}

/// attribute-statement = attribute [::] ( object | / name / ) [, ...]... | DIMENSION [::] objects | SAVE
fn attribute_statement(attribute: &Production<Attribute>, parts: &Expressions) -> Production<Flat> {
    let common_block = name()
        .delimited_by(slash(), slash())
        .map(|block| (None, Some(block)));
    let members = object(parts)
        .map(|entity| (Some(entity), None))
        .or(common_block)
        .list();
    let dimension = unlisted_word("dimension").to(Attribute::Dimension(Box::default()));
    let listed = dimension
        .or(attribute.clone())
        .then_ignore(symbol(DoubleColon).or_not())
        .then(members);
    let save_all = unlisted_word("save")
        .then(end_of_statement())
        .to((Attribute::Save, Vec::new()));
    save_all
        .or(listed)
        .node(|(attribute, members), _, findings| {
            let (entities, blocks): (Vec<_>, Vec<_>) = members.into_iter().unzip();
            let entities: Vec<Entity> = entities.into_iter().flatten().collect();
            let mut common_blocks: Vec<Identifier> = blocks.into_iter().flatten().collect();
            let mut reject = |span, message: &str, help: &str| {
                findings.push(Diagnostic::error(&codes::SYNTAX_ERROR, span, message).help(help));
            };
            if !matches!(attribute, Attribute::Save | Attribute::Bind(_)) {
                for block in common_blocks.drain(..) {
                    reject(
                        block.span,
                        "only SAVE and BIND apply to a common block",
                        "name its variables",
                    );
                }
            }
            for entity in &entities {
                match (&attribute, entity.dimensions.is_empty()) {
                    (Attribute::Dimension(_), true) => reject(
                        entity.span,
                        "DIMENSION needs bounds",
                        "write them after the name",
                    ),
                    (
                        Attribute::Dimension(_)
                        | Attribute::Allocatable
                        | Attribute::Pointer
                        | Attribute::Target,
                        _,
                    )
                    | (_, true) => {}
                    _ => reject(
                        entity.span,
                        "this statement takes names without bounds",
                        "give the bounds in a declaration",
                    ),
                }
            }
            Flat::Specification(SpecificationKind::Attribute {
                attribute,
                entities,
                common_blocks,
            })
        })
}

/// POINTER ( pointer , pointee )
fn cray_pointer() -> Production<Flat> {
    let start = word("pointer")
        .then(before(Open))
        .unsupported(Feature::CrayPointers);
    start
        .ignore_then(super::unsupported::names())
        .map(|names| Flat::Specification(SpecificationKind::Error(names)))
        .boxed()
}

/// access-statement = ( PUBLIC | PRIVATE ) [[::] generic-specs]
fn access_statement(public: bool) -> Production<Flat> {
    let names = symbol(DoubleColon)
        .or_not()
        .ignore_then(generic_spec().list())
        .or_not();
    names
        .map(move |names| {
            Flat::Specification(SpecificationKind::Access {
                public,
                names: names.unwrap_or_default(),
            })
        })
        .boxed()
}

/// type-statement = TYPE [[, attribute]... ::] name
fn type_statement(attributes: &Production<Attributes>) -> Production<Flat> {
    let parameters = anything_within(Open).unsupported(Feature::ParameterizedTypes);
    let attributes = attributes.clone().then_ignore(symbol(DoubleColon)).or_not();
    let statement = word("type")
        .ignore_then(attributes)
        .then(name())
        .then_ignore(parameters.or_not());
    statement.node(|(attributes, name), span, findings| {
        let incomplete = findings
            .diagnostics
            .last()
            .is_some_and(|last| last.span.start >= span.start && last.span.end <= span.end);
        Flat::Specification(SpecificationKind::DerivedType(DerivedType {
            name,
            attributes: attributes.unwrap_or_default(),
            sequence: false,
            private_components: false,
            components: Vec::new(),
            incomplete,
        }))
    })
}

/// procedure-statement = PROCEDURE ( [name | declared-type] ) [[, attribute]... ::] entities | PROCEDURE [::] names
fn procedure_statement(
    declared_type: &Production<TypeSpec>,
    attributes: &Production<Attributes>,
    entities: &Production<Vec<Entity>>,
) -> Production<Flat> {
    let result = declared_type
        .clone()
        .map(|result| (None, Some(Box::new(result))));
    let interface = result
        .or(name().map(|name| (Some(name), None)))
        .or_not()
        .parenthesized();
    let keyword = word("procedure").later("the PROCEDURE statement");
    let type_spec = keyword
        .clone()
        .ignore_then(interface)
        .node(|interface, span, _| {
            let (interface, result) = interface.unwrap_or_default();
            types::plain(BaseType::Procedure { interface, result }, span)
        });
    let attributes = attributes
        .clone()
        .then_ignore(symbol(DoubleColon))
        .or_not()
        .map(Option::unwrap_or_default);
    let specifics = name()
        .map(|name| Specific {
            name,
            in_module: false,
        })
        .list();
    let in_interface = keyword
        .then(symbol(DoubleColon).or_not())
        .ignore_then(specifics)
        .map(Flat::Procedures);
    type_spec
        .then(attributes.then(entities.clone()))
        .map(declaration)
        .or(in_interface)
        .boxed()
}
