//! What each place demands of a whole expression: a type, a class or a value. Folding starts here.

use super::analysis::Analysis;
use super::checks::values::Wanted;
use super::classification::{Rules, not_constant, rejection};
use super::record::{Reason, Site};
use super::viewpoint::Viewpoint;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::classification::{NOT_SPECIFICATION, NOT_STATIC};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::{Expression, Form};
use crate::value::{Constant, Type};

/// Why the bounds and length of an entity must be constant.
#[derive(Clone, Copy)]
pub struct StaticSize {
    /// As in "is in COMMON".
    pub cause: &'static str,
    /// The use in DATA or EQUIVALENCE that is to blame, if the declaration is right without it.
    pub statement: Option<Span>,
}

impl Analysis<'_> {
    /// Analyses an expression that must be a scalar of some type.
    pub fn scalar(
        &mut self,
        expression: &ast::Expression,
        wanted: Wanted,
        site: impl Into<Site>,
    ) -> Expression {
        self.expressions().scalar(expression, wanted, site.into())
    }

    /// The same, and folds and records it.
    pub fn folded_scalar(
        &mut self,
        expression: &ast::Expression,
        wanted: Wanted,
        context: &'static str,
    ) -> Expression {
        let value = self.scalar(expression, wanted, context);
        self.folded(value, context)
    }

    /// Folds what can be folded in a whole expression, and records it.
    pub fn folded(&mut self, mut value: Expression, context: &'static str) -> Expression {
        self.fold_and_record(&mut value, context);
        value
    }

    pub fn fold_and_record(&mut self, value: &mut Expression, context: &'static str) {
        self.context().simplify(value);
        self.record(value, context.into());
    }

    /// Checks that a whole expression is an initialization expression, and folds and records it.
    pub fn constant(&mut self, value: Expression, site: impl Into<Site>) -> Option<Constant> {
        let site = site.into();
        let value = self.folded_constant(value, site)?;
        self.record(&value, site);
        value.value().cloned()
    }

    /// The same without a record.
    pub fn folded_constant(&mut self, mut value: Expression, site: Site) -> Option<Expression> {
        if value.ty == Type::Error {
            return None;
        }
        if let Err(reason) = Rules::new(self.view()).initialization(&value) {
            self.reporter.report(not_constant(&site.subject(), &reason));
            return None;
        }
        self.number_initial_targets(&mut value);
        self.define_callees(&value);
        let constant = self.context().evaluate(&value)?;
        self.require_static(&value, &constant)?;
        Some(value.folded_to(constant))
    }

    pub fn constant_integer(
        &mut self,
        expression: &ast::Expression,
        site: impl Into<Site>,
    ) -> Option<i128> {
        let site = site.into();
        let value = self.demanding_constant(expression.span, |this| {
            this.scalar(expression, Wanted::Integer, site)
        });
        self.constant(value, site)?.as_integer()
    }

    /// A bound or a length. It has a value exactly if it is a constant expression, which it must be
    /// if the entity has a static size.
    pub fn specification_value(
        &mut self,
        expression: &ast::Expression,
        site: Site,
        static_size: Option<StaticSize>,
    ) -> Option<Expression> {
        let analyze = |this: &mut Self| this.scalar(expression, Wanted::Integer, site);
        let mut value = match static_size {
            Some(_) => self.demanding_constant(expression.span, analyze),
            None => analyze(self),
        };
        self.remove_placeholders(&mut value)?;
        if value.ty == Type::Error {
            return None;
        }
        let verdict = self.constant_bound(&value, site, static_size);
        let view = self.view();
        let value = match (verdict, static_size) {
            (Ok(()), _) => constant_specification(view, value)?,
            (Err(_), None) => automatic_specification(view, value, site)?,
            (Err(reason), Some(static_size)) => {
                self.reporter.report(not_static(site, static_size, &reason));
                return None;
            }
        };
        self.record(&value, site);
        Some(value)
    }
}

fn constant_specification(view: Viewpoint, value: Expression) -> Option<Expression> {
    let is_beyond_fortran_95 =
        view.options.is_fortran_95() && Rules::new(view).initialization(&value).is_err();
    let constant = view.context().evaluate(&value)?;
    let folded = value.folded_to(constant);
    Some(match is_beyond_fortran_95 {
        true => folded.with_form(Form::LaterConstant),
        false => folded,
    })
}

/// A bound or length that is worked out on entry.
fn automatic_specification(view: Viewpoint, value: Expression, site: Site) -> Option<Expression> {
    if let Err(reason) = Rules::new(view).restricted(&value) {
        let demand = format!("{} must be a specification expression", site.subject());
        view.reporter
            .report(rejection(&NOT_SPECIFICATION, &demand, &reason));
        return None;
    }
    let mut simplified = value.clone();
    view.context().simplify(&mut simplified);
    // Later stages take a bound that has a value for a constant expression, which this is not.
    Some(match simplified.value() {
        Some(_) => value,
        None => simplified,
    })
}

fn not_static(site: Site, static_size: StaticSize, reason: &Reason) -> Diagnostic {
    let StaticSize { cause, statement } = static_size;
    let entity = site.entity.unwrap_or_default();
    let demand = format!("{} must be constant, as `{entity}` {cause}", site.subject());
    let diagnostic = rejection(&NOT_STATIC, &demand, reason);
    match statement {
        Some(span) => Diagnostic { span, ..diagnostic }.label(span, format!("it {cause} here")),
        None => diagnostic,
    }
}
