//! Expressions and their primaries. `precedence` joins primaries with operators.

use super::combinators::Combinators;
use super::conditional::{self, Choice};
use super::constructor::{array_constructor, item};
use super::designator::{argument, arguments, designator};
use super::input::Production;
use super::terminals::{ahead, expecting, name, symbol, unlisted_symbol};
use super::{literal, precedence, types};
use crate::source::Name;
use crate::syntax::ast::{Argument, Expression, ExpressionKind, Identifier, Item, TypeSpec};
use crate::syntax::token::Symbol::{Close, Comma, Open, Percent};
use crate::syntax::token::Token;
use chumsky::Parser;
use chumsky::primitive::choice;
use chumsky::recursive::recursive;

/// The productions that statements are made from. Each method gives a share of one.
pub(super) struct Expressions {
    expression: Production<Expression>,
    primary: Production<Expression>,
    designator: Production<Expression>,
    argument: Production<Argument>,
    item: Production<Item>,
    intrinsic_type: Production<TypeSpec>,
    type_prefix: Production<TypeSpec>,
}

impl Expressions {
    pub fn new() -> Self {
        let expression = recursive(|expression| {
            let primary = Self::around(expression.boxed()).primary;
            precedence::expression(primary)
        });
        // Within `recursive` the productions hold the expression weakly. These own it.
        Self::around(expression.boxed())
    }

    fn around(expression: Production<Expression>) -> Self {
        let argument = argument(&expression);
        let arguments = arguments(&argument);
        let designator = designator(&arguments);
        let intrinsic_type = types::intrinsic_type(&expression);
        let type_prefix = types::type_prefix(&intrinsic_type);
        let item = item(&expression, &expression, &type_prefix);
        let constructor = array_constructor(&item, &type_prefix);
        Self {
            primary: primary(&expression, &designator, &arguments, constructor),
            expression,
            designator,
            argument,
            item,
            intrinsic_type,
            type_prefix,
        }
    }

    pub fn expression(&self) -> Production<Expression> {
        self.expression.clone()
    }

    pub fn primary(&self) -> Production<Expression> {
        self.primary.clone().or(expecting("an expression")).boxed()
    }

    pub fn designator(&self) -> Production<Expression> {
        self.designator.clone().or(expecting("a name")).boxed()
    }

    pub fn argument(&self) -> Production<Argument> {
        self.argument.clone()
    }

    pub fn item(&self) -> Production<Item> {
        self.item.clone()
    }

    pub fn intrinsic_type(&self) -> Production<TypeSpec> {
        self.intrinsic_type.clone()
    }

    pub fn type_prefix(&self) -> Production<TypeSpec> {
        self.type_prefix.clone()
    }
}

/// R1001 primary = literal-constant | designator | array-constructor | structure-constructor
///               | function-reference | type-param-inquiry | ( expr )
///
/// Only the declarations can tell a function reference, a structure constructor or an inquiry from
/// a designator, so `designator` reads them all. Each alternative begins with an unlisted terminal.
fn primary(
    expression: &Production<Expression>,
    designator: &Production<Expression>,
    arguments: &Production<Vec<Argument>>,
    array_constructor: Production<Expression>,
) -> Production<Expression> {
    choice((
        parentheses(expression),
        // This is early since its kind, as in `ascii_'text'`, looks like a name or a number.
        character_or_substring(arguments),
        designator.clone(),
        literal::number_or_logical(),
        array_constructor,
        literal::boz(),
        literal::hollerith(),
        built_in_function(arguments),
    ))
    .boxed()
}

/// char-literal-constant [( substring-range )], which is one form of R908 substring
fn character_or_substring(arguments: &Production<Vec<Argument>>) -> Production<Expression> {
    literal::character()
        .then(arguments.clone().or_not())
        .map_with(|(literal, range), matched| {
            let Some(range) = range else {
                return literal;
            };
            let positions = matched.span();
            let kind = ExpressionKind::Apply(Box::new(literal), range);
            matched.state().compound(kind, positions)
        })
        .boxed()
}

/// What follows the first expression inside parentheses.
enum Rest {
    Imaginary(Expression),
    Choices(Vec<Choice>),
}

/// ( expr ) | R718 complex-literal-constant = ( real-part , imag-part ) | conditional-expr
///
/// Forms that begin alike share their start. Trying each in turn would take time exponential in
/// the depth of the parentheses.
fn parentheses(expression: &Production<Expression>) -> Production<Expression> {
    let imaginary = unlisted_symbol(Comma).ignore_then(expression.clone());
    let choices = conditional::choices(expression).map(Rest::Choices);
    let rest = imaginary.map(Rest::Imaginary).or(choices);
    expression
        .clone()
        .then(rest.or_not())
        .delimited_by(unlisted_symbol(Open), symbol(Close))
        .map_with(|(first, rest), matched| {
            let positions = matched.span();
            let state = matched.state();
            let kind = match rest {
                None => ExpressionKind::Parentheses(first.into()),
                Some(Rest::Imaginary(second)) => {
                    ExpressionKind::Complex(first.into(), second.into())
                }
                Some(Rest::Choices(choices)) => {
                    return conditional::nested(first, choices, positions, state);
                }
            };
            state.compound(kind, positions)
        })
        .boxed()
}

/// % ( VAL | REF | LOC ) ( arguments ), an extension
fn built_in_function(arguments: &Production<Vec<Argument>>) -> Production<Expression> {
    let is_built_in = |tokens: &[Token]| {
        let [percent, name, open, ..] = tokens else {
            return false;
        };
        percent.is(Percent) && open.is(Open) && matches!(name.word(), Some("val" | "ref" | "loc"))
    };
    ahead(is_built_in)
        .then(symbol(Percent))
        .ignore_then(name())
        .then(arguments.clone())
        .compound(|(Identifier { name, span }, arguments)| {
            let name = Name::from(format!("%{name}"));
            let function = Expression::from(Identifier { name, span });
            ExpressionKind::Apply(Box::new(function), arguments)
        })
        .extension(
            "%VAL, %REF or %LOC",
            "give the procedure an interface with BIND(C) and VALUE",
        )
}
