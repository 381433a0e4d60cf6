//! Whether an expression is a value at all, and a scalar of the type that its place needs.

use super::conversion::convert;
use crate::diagnostic::codes::declarations::NO_SUCH_KIND;
use crate::diagnostic::codes::expressions::{NOT_A_VALUE, WRONG_TYPE};
use crate::intrinsic::Types;
use crate::sema::context::Context;
use crate::sema::options::Options;
use crate::sema::queries::{is_assumed_size, is_null};
use crate::sema::record::Site;
use crate::sema::reporter::problem;
use crate::source::Span;
use crate::typed::Expression;
use crate::value::{Kind, Type};

/// A type that a place needs, in any kind. Only CHARACTER means the default kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Integer,
    Logical,
    Character,
    /// CHARACTER of kind 4.
    WideCharacter,
    IntegerOrReal,
    IntegerOrCharacter,
}

impl Wanted {
    /// The type of a DO variable and its limits. REAL is a deleted feature (F2018 C1120).
    pub fn for_loop(options: &Options) -> Self {
        match options.is_strict() {
            true => Self::Integer,
            false => Self::IntegerOrReal,
        }
    }

    fn accepts(self, ty: Type) -> bool {
        match ty {
            Type::Integer(_) => matches!(
                self,
                Self::Integer | Self::IntegerOrReal | Self::IntegerOrCharacter
            ),
            Type::Real(_) => self == Self::IntegerOrReal,
            Type::Logical(_) => self == Self::Logical,
            Type::CHARACTER => matches!(self, Self::Character | Self::IntegerOrCharacter),
            Type::Character(_) => self == Self::WideCharacter,
            _ => false,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Integer => "INTEGER",
            Self::Logical => "LOGICAL",
            Self::Character => "CHARACTER",
            Self::WideCharacter => "CHARACTER(kind=4)",
            Self::IntegerOrReal => "INTEGER or REAL",
            Self::IntegerOrCharacter => "INTEGER or CHARACTER",
        }
    }
}

pub fn require_scalar(
    context: Context,
    value: Expression,
    wanted: Wanted,
    site: Site,
) -> Expression {
    if value.ty == Type::Error || wanted.accepts(value.ty) && value.rank() == 0 {
        return value;
    }
    let default_integer = context.options.default_kinds.integer_type();
    if value.ty == Type::Boz && wanted.accepts(default_integer) && !context.options.is_strict() {
        return convert(context, value, default_integer);
    }
    let message = format!(
        "{} must be a scalar {}, not {}",
        site.subject(),
        wanted.name(),
        context.describe(&value)
    );
    let help = match value.rank() {
        0 if value.ty.is_character() && wanted.accepts(Type::CHARACTER) => {
            "assign it to a variable of the default kind first"
        }
        0 => "convert the value with an intrinsic function or a comparison",
        _ => "take one element, or reduce the array with a function such as ANY or MAXVAL",
    };
    context.report_showing(problem(&WRONG_TYPE, value.span, message, help), [&value]);
    Expression::error(value.span)
}

/// Refuses what may be an actual argument, but has no value: NULL(), a procedure, and a whole assumed-size array (F2018 C1002).
pub fn require_value(context: Context, value: Expression) -> Expression {
    let (fault, help) = if is_null(&value) {
        (
            "NULL() is a pointer with no target",
            "use it after `=>`, or as a pointer argument or component",
        )
    } else if value.ty == Type::Procedure {
        (
            "this is a procedure",
            "call it, with its arguments in parentheses",
        )
    } else if value.rank() > 0 && is_assumed_size(context.program, &value) {
        (
            "the size of this assumed-size array is unknown",
            "use a section that gives the last upper bound",
        )
    } else {
        return value;
    };
    let message = format!("a value is needed here, but {fault}");
    context
        .reporter
        .invalid(&NOT_A_VALUE, value.span, message, help)
}

/// The type with this kind number, if the target has one. `family` is a variant of [`Type`], such as `Type::Real`.
pub fn require_kind(context: Context, family: fn(Kind) -> Type, number: i128, span: Span) -> Type {
    let any_kind = family(4);
    let kinds = context.options.kinds(any_kind);
    if let Some(&kind) = kinds.iter().find(|&&kind| i128::from(kind) == number) {
        return family(kind);
    }
    let kinds: Vec<String> = kinds.iter().map(Kind::to_string).collect();
    let message = format!("{} has no kind {number}", Types::of(any_kind));
    let help = format!("use one of its kinds: {}", kinds.join(", "));
    context.reporter.error(&NO_SUCH_KIND, span, message, &help);
    Type::Error
}
