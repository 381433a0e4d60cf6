//! `%VAL`, `%REF` and `%LOC`, with which old programs call C. The parser gives each as a function of that name.

use super::Given;
use crate::sema::prelude::*;

/// The argument inside any `%VAL` or `%REF`, and which that is.
pub(super) fn unwrapped(value: &ast::Expression) -> (&ast::Expression, Option<Mechanism>) {
    if let ast::ExpressionKind::Apply(function, arguments) = &value.kind
        && let ast::ExpressionKind::Name(name) = function.kind
        && let [
            ast::Argument {
                value: ast::ArgumentValue::Expression(inner),
                ..
            },
        ] = &arguments[..]
    {
        match name.as_str() {
            "%val" => return (inner, Some(Mechanism::Value)),
            "%ref" => return (inner, Some(Mechanism::Reference)),
            _ => {}
        }
    }
    (value, None)
}

impl Analysis<'_> {
    /// One that stands anywhere but around an actual argument.
    pub(super) fn percent_function(
        &mut self,
        name: Identifier,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Expression {
        if name.name != "%loc" {
            let message = format!(
                "{} may only stand around an actual argument",
                name.name.to_uppercase()
            );
            return self.invalid(&ARGUMENT_LIST, span, message, "remove it");
        }
        let (given, name) = (
            self.given(arguments),
            Identifier {
                name: Name::from("loc"),
                ..name
            },
        );
        let actuals = self.intrinsic_actuals(given);
        actuals.map_or(Expression::error(span), |actuals| {
            self.intrinsic_function(name, actuals, span)
        })
    }

    /// The positions that have a mechanism. With an explicit interface there are none, as the dummies decide.
    pub(super) fn mechanisms(
        &mut self,
        id: ProcedureId,
        given: &[Given],
    ) -> Option<Vec<(usize, Mechanism)>> {
        let Procedure {
            name,
            explicit_interface,
            dummies,
            ..
        } = &self.program[id];
        let mut found = Vec::new();
        for (position, given) in given.iter().enumerate() {
            let Some((mechanism, value)) = given.mechanism.zip(given.value()) else {
                continue;
            };
            let by_value = mechanism == Mechanism::Value;
            if by_value
                && (value.rank() > 0 || value.ty.is_character() || value.ty == Type::Procedure)
            {
                let message = "%VAL takes a scalar that is neither a CHARACTER nor a procedure";
                return self.refuse(&ARGUMENT_MISMATCH, given.span, message, "pass it with %REF");
            }
            if !explicit_interface {
                found.push((position, mechanism));
                continue;
            }
            let dummy = match given.keyword {
                Some(keyword) => dummies
                    .iter()
                    .flatten()
                    .find(|&&dummy| self.program[dummy].name == keyword.name),
                None => dummies.get(position).and_then(Option::as_ref),
            };
            if dummy.is_some_and(|&dummy| self.program[dummy].by_value != by_value) {
                let message =
                    format!("the interface of `{name}` takes this argument the other way");
                return self.refuse(
                    &ARGUMENT_MISMATCH,
                    given.span,
                    message,
                    "remove the %VAL or %REF",
                );
            }
        }
        Some(found)
    }
}
