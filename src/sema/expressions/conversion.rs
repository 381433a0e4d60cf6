//! Implicit conversions, and the types that context gives to BOZ and Hollerith constants.

use crate::sema::prelude::*;

/// Whether intrinsic assignment is defined for these types.
pub(in crate::sema) fn is_assignable(from: Type, to: Type) -> bool {
    from == to
        || from.is_numeric() && to.is_numeric()
        || matches!((from, to), (Type::Logical(_), Type::Logical(_)))
}

impl Analysis<'_> {
    /// Converts without question. The caller has checked the types.
    pub fn convert(&mut self, value: Expression, to: Type) -> Expression {
        match value.ty {
            from if from == to => value,
            _ if value.ty == Type::Error || to == Type::Error => Expression::error(value.span),
            Type::Boz => match self.known(&value).map(|bits| bits.element(0)) {
                Some(Scalar::Integer(bits)) => Expression::constant(
                    Constant::from_bytes(
                        to,
                        0,
                        &[],
                        &bits.to_le_bytes()[..to.size().unwrap_or(0).min(16) as usize],
                    ),
                    value.span,
                ),
                _ => Expression::error(value.span),
            },
            _ => value.converted(to),
        }
    }

    /// Converts as intrinsic assignment does, or reports that it cannot. `target` is what receives the value.
    pub fn assigned(&mut self, value: Expression, to: Type, target: Span) -> Expression {
        match (value.ty, to) {
            (Type::Error, _) | (_, Type::Error) => return Expression::error(value.span),
            (from, _) if is_assignable(from, to) => self.check_conversion(&value, to),
            (Type::Boz, Type::Integer(_) | Type::Real(_)) => self.extension(
                value.span,
                "a BOZ literal outside DATA and the bit and conversion intrinsics",
            ),
            (Type::Integer(_), Type::Logical(_)) | (Type::Logical(_), Type::Integer(_))
                if !self.is_strict() =>
            {
                let message = format!(
                    "{} is converted to {}",
                    self.program.type_name(value.ty),
                    self.program.type_name(to)
                );
                self.tolerate(problem(
                    &ASSIGNMENT_TYPES,
                    value.span,
                    message,
                    "use a comparison, or MERGE",
                ));
            }
            (Type::Character(_), _) if to.kind().is_some() && value.is_hollerith() => {
                return self.reinterpreted(value, to);
            }
            (from, _) => {
                let (from, wanted) = (self.program.type_name(from), self.program.type_name(to));
                let help = if value.ty.kind().is_some() && to.kind().is_some() {
                    "convert it with an intrinsic function, a comparison or an internal READ or WRITE"
                } else {
                    "use a structure constructor or a component, or define ASSIGNMENT(=) for these types"
                };
                let diagnostic = problem(
                    &ASSIGNMENT_TYPES,
                    value.span,
                    format!("cannot convert {from} to {wanted}"),
                    help,
                );
                self.report(
                    self.show(diagnostic, &value)
                        .label(target, format!("this needs {wanted}")),
                );
                return Expression::error(value.span);
            }
        }
        self.convert(value, to)
    }

    /// Pads or truncates a CHARACTER to a length, if that is known.
    pub fn fitted(&mut self, value: Expression, length: Option<u64>) -> Expression {
        if !value.ty.is_character() || length.is_none() || value.length == length {
            return value;
        }
        self.check_truncation(&value, length);
        let span = value.span;
        Expression {
            length,
            ..value.wrapped(span, ExpressionKind::Convert)
        }
    }

    /// The bytes of a literal text, padded with blanks, as a value of another intrinsic type.
    pub fn reinterpreted(&mut self, text: Expression, to: Type) -> Expression {
        let (Some(literal), Some(size), false) = (text.value(), to.size(), to.is_character())
        else {
            return text;
        };
        let mut bytes = literal.to_bytes();
        bytes.resize(size as usize, b' ');
        Expression::constant(Constant::from_bytes(to, 0, &[], &bytes), text.span)
    }

    /// For a context that has no type to give a BOZ literal, which then takes the least INTEGER that holds it.
    pub fn typed(&mut self, value: Expression) -> Expression {
        if value.ty != Type::Boz {
            return value;
        }
        self.extension(
            value.span,
            "a BOZ literal outside DATA and the bit and conversion intrinsics",
        );
        let bits = match self.known(&value).map(|bits| bits.element(0)) {
            Some(Scalar::Integer(bits)) => 128 - bits.leading_zeros(),
            _ => 0,
        };
        self.convert(
            value,
            Type::Integer(if bits < 32 {
                4
            } else if bits < 64 {
                8
            } else {
                16
            }),
        )
    }
}
