//! Parts of a declaration as free-form text. It has the same tokens as the source, so each compiler groups them itself.

use crate::source::Name;
use crate::syntax::ast::{
    Argument, ArgumentValue, BaseType, Dimension, Expression, ExpressionKind, Item, KindSelector,
    Length, TypeSpec, UpperBound,
};

/// Gathers the names in all that it spells.
#[derive(Default)]
pub struct Speller {
    pub names: Vec<Name>,
}

impl Speller {
    fn name(&mut self, name: Name) -> String {
        if !self.names.contains(&name) {
            self.names.push(name);
        }
        name.to_string()
    }

    fn list<Member>(
        &mut self,
        members: &[Member],
        spell: fn(&mut Self, &Member) -> String,
    ) -> String {
        let texts: Vec<_> = members.iter().map(|member| spell(self, member)).collect();
        texts.join(", ")
    }

    /// Nothing, or the expression after `prefix`.
    fn optional(&mut self, prefix: &str, expression: Option<&Expression>) -> String {
        expression.map_or(String::new(), |it| {
            format!("{prefix}{}", self.expression(it))
        })
    }

    pub fn expression(&mut self, expression: &Expression) -> String {
        match &expression.kind {
            ExpressionKind::Integer(digits, kind) | ExpressionKind::Real(digits, kind) => {
                format!("{digits}{}", self.optional("_", kind.as_deref()))
            }
            ExpressionKind::Logical(truth, kind) => {
                format!(".{truth}.{}", self.optional("_", kind.as_deref()))
            }
            ExpressionKind::Complex(real, imaginary) => {
                format!(
                    "({}, {})",
                    self.expression(real),
                    self.expression(imaginary)
                )
            }
            ExpressionKind::Character(_, Some(prefix)) => {
                quoted(&prefix.codes, &self.expression(&prefix.kind))
            }
            ExpressionKind::Character(bytes, None) | ExpressionKind::Hollerith(bytes) => {
                let codes: Vec<u32> = bytes.iter().map(|byte| u32::from(*byte)).collect();
                match expression.kind {
                    ExpressionKind::Hollerith(_) => {
                        format!("{}h{}", bytes.len(), String::from_utf8_lossy(bytes))
                    }
                    _ => quoted(&codes, ""),
                }
            }
            ExpressionKind::Boz { radix: 2, digits } => format!("b'{digits}'"),
            ExpressionKind::Boz { radix: 8, digits } => format!("o'{digits}'"),
            ExpressionKind::Boz { digits, .. } => format!("z'{digits}'"),
            ExpressionKind::Name(name) => self.name(*name),
            ExpressionKind::Apply(base, arguments) => {
                format!(
                    "{}({})",
                    self.expression(base),
                    self.list(arguments, Self::argument)
                )
            }
            ExpressionKind::Component(base, component) => {
                format!("{}%{}", self.expression(base), component.name)
            }
            ExpressionKind::Parentheses(operand) => match operand.kind {
                ExpressionKind::Conditional(_) => self.expression(operand),
                _ => format!("({})", self.expression(operand)),
            },
            ExpressionKind::Conditional(conditional) => format!(
                "({} ? {} : {})",
                self.expression(&conditional.condition),
                self.expression(&conditional.then),
                self.expression(&conditional.otherwise)
            ),
            ExpressionKind::ArrayConstructor(type_spec, items) => {
                let ty = match type_spec.as_deref() {
                    Some(TypeSpec {
                        base: BaseType::Derived(name),
                        ..
                    }) => self.name(name.name) + " :: ",
                    Some(type_spec) => self.type_spec(type_spec) + " :: ",
                    None => String::new(),
                };
                format!("(/ {ty}{} /)", self.list(items, Self::item))
            }
            ExpressionKind::Unary(operator, _, operand) => {
                format!("{operator} {}", self.expression(operand))
            }
            ExpressionKind::Binary(operator, _, left, right) => {
                format!(
                    "{} {operator} {}",
                    self.expression(left),
                    self.expression(right)
                )
            }
            ExpressionKind::Nil | ExpressionKind::Error => ".nil.".to_owned(),
        }
    }

    fn argument(&mut self, argument: &Argument) -> String {
        let keyword = argument
            .keyword
            .map_or(String::new(), |it| format!("{}=", it.name));
        let value = match &argument.value {
            ArgumentValue::Expression(value) => self.expression(value),
            ArgumentValue::Range { start, end, stride } => format!(
                "{}:{}{}",
                self.optional("", start.as_deref()),
                self.optional("", end.as_deref()),
                self.optional(" :", stride.as_deref())
            ),
            ArgumentValue::Star | ArgumentValue::AlternateReturn(_) => "*".to_owned(),
        };
        keyword + &value
    }

    fn item(&mut self, item: &Item) -> String {
        let implied_do = match item {
            Item::Value(value) => return self.expression(value),
            Item::ImpliedDo(implied_do) => implied_do,
        };
        let control = &implied_do.control;
        let ty = implied_do.type_spec.as_ref();
        format!(
            "({}, {}{} = {}, {}{})",
            self.list(&implied_do.items, Self::item),
            ty.map_or(String::new(), |ty| self.type_spec(ty) + " :: "),
            self.name(control.variable.name),
            self.expression(&control.start),
            self.expression(&control.end),
            self.optional(", ", control.step.as_ref())
        )
    }

    pub fn type_spec(&mut self, type_spec: &TypeSpec) -> String {
        let base = match &type_spec.base {
            BaseType::Integer => "integer",
            BaseType::Real => "real",
            BaseType::DoublePrecision => "double precision",
            BaseType::Complex => "complex",
            BaseType::DoubleComplex => "double complex",
            BaseType::Logical => "logical",
            BaseType::Character => "character",
            BaseType::Derived(name) => return format!("type({})", self.name(name.name)),
            // Only a pointer or an allocatable has one of these, and it is not copied as written.
            BaseType::Class(_)
            | BaseType::Unlimited
            | BaseType::Assumed
            | BaseType::Procedure { .. }
            | BaseType::Error => "class(*)",
        };
        let mut parameters = Vec::new();
        if let Some(length) = &type_spec.length {
            parameters.push(format!("len={}", self.length(length)));
        }
        match &type_spec.kind {
            Some(KindSelector::Bytes(bytes)) => return format!("{base}*{bytes}"),
            Some(KindSelector::Kind(kind)) => {
                parameters.push(format!("kind={}", self.expression(kind)))
            }
            None => {}
        }
        if parameters.is_empty() {
            return base.to_owned();
        }
        format!("{base}({})", parameters.join(", "))
    }

    pub fn length(&mut self, length: &Length) -> String {
        match length {
            Length::Explicit(length) => self.expression(length),
            Length::Assumed => "*".to_owned(),
            Length::Deferred => ":".to_owned(),
        }
    }

    /// With their parentheses, or nothing for a scalar.
    pub fn dimensions(&mut self, dimensions: &[Dimension]) -> String {
        if dimensions.is_empty() {
            return String::new();
        }
        format!("({})", self.list(dimensions, Self::dimension))
    }

    fn dimension(&mut self, dimension: &Dimension) -> String {
        let lower = dimension.lower.as_ref();
        let lower = lower.map_or(String::new(), |lower| self.expression(lower) + ":");
        match &dimension.upper {
            UpperBound::Explicit(upper) => lower + &self.expression(upper),
            UpperBound::Star => lower + "*",
            UpperBound::Colon | UpperBound::AssumedRank => ":".to_owned(),
        }
    }
}

/// A character literal, whose `kind` may be empty. What compilers could read differently becomes a call of CHAR.
fn quoted(codes: &[u32], kind: &str) -> String {
    let (prefix, kind_argument) = match kind {
        "" => (String::new(), String::new()),
        _ => (format!("{kind}_"), format!(", {kind}")),
    };
    let plain =
        |code: &u32| char::from_u32(*code).filter(|it| matches!(it, ' '..='~') && *it != '\\');
    let piece = |run: &[u32]| match run {
        [code] if plain(code).is_none() => format!("char({code}{kind_argument})"),
        _ => {
            let characters: String = run.iter().filter_map(plain).collect();
            format!("{prefix}'{}'", characters.replace('\'', "''"))
        }
    };
    if codes.iter().all(|code| plain(code).is_some()) {
        return piece(codes);
    }
    let runs = codes.chunk_by(|left, right| plain(left).and(plain(right)).is_some());
    format!("({})", runs.map(piece).collect::<Vec<_>>().join(" // "))
}
