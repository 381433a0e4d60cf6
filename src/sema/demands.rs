//! What each context demands of a whole expression: a type, a class or a value. Folding starts here.

use super::prelude::*;
use super::{Reason, Record};
use crate::diagnostic::Code;
use crate::fold::{Failure, Folder};

/// Where a whole expression stands, for its [`Record`].
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub context: &'static str,
    pub entity: Option<Name>,
    pub initializes: Option<VariableId>,
}

impl Site {
    pub fn of(context: &'static str, entity: Name) -> Self {
        Self {
            context,
            entity: Some(entity),
            initializes: None,
        }
    }

    /// As in "the upper bound of `a`".
    pub fn subject(self) -> String {
        match (self.context, self.entity) {
            ("parameter", Some(entity)) => format!("the value of `{entity}`"),
            (context, Some(entity)) => format!("the {context} of `{entity}`"),
            (context, None) => format!("the {context}"),
        }
    }
}

impl From<&'static str> for Site {
    fn from(context: &'static str) -> Self {
        Self {
            context,
            entity: None,
            initializes: None,
        }
    }
}

/// Why the bounds and length of an entity must be constant.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    /// As in "is in COMMON".
    pub cause: &'static str,
    /// The use in DATA or EQUIVALENCE that is to blame, if the declaration is right without it.
    pub statement: Option<Span>,
}

/// A type that a context needs, in any kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Integer,
    Logical,
    Character,
    IntegerOrReal,
    IntegerOrCharacter,
}

impl Wanted {
    fn accepts(self, ty: Type) -> bool {
        match ty {
            Type::Integer(_) => matches!(
                self,
                Self::Integer | Self::IntegerOrReal | Self::IntegerOrCharacter
            ),
            Type::Real(_) => self == Self::IntegerOrReal,
            Type::Logical(_) => self == Self::Logical,
            Type::Character(_) => matches!(self, Self::Character | Self::IntegerOrCharacter),
            _ => false,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Integer => "INTEGER",
            Self::Logical => "LOGICAL",
            Self::Character => "CHARACTER",
            Self::IntegerOrReal => "INTEGER or REAL",
            Self::IntegerOrCharacter => "INTEGER or CHARACTER",
        }
    }
}

/// The diagnostic for an expression that is not in the class that `demand` states.
pub(super) fn rejection(code: &'static Code, demand: &str, reason: &Reason) -> Diagnostic {
    let help = match (reason.allowed_later, code.id == NOT_SPECIFICATION.id) {
        (true, _) => "Fortran 2018 allows it: use `--std=f2018`",
        (false, true) => "use a dummy argument or a constant, or make the object ALLOCATABLE",
        (false, false) => {
            "use only literals and named constants here, or compute the value in an executable statement"
        }
    };
    let diagnostic = problem(
        code,
        reason.span,
        format!("{demand}, but {}", reason.message),
        help,
    )
    .label(reason.span, reason.message.clone())
    .note(reason.rule);
    match reason
        .declaration
        .filter(|&span| span != Span::NOWHERE && span != reason.span)
    {
        Some(span) => diagnostic.label(span, "declared here"),
        None => diagnostic,
    }
}

pub(super) fn not_constant(subject: &str, reason: &Reason) -> Diagnostic {
    rejection(
        &NOT_CONSTANT,
        &format!("{subject} must be a constant expression"),
        reason,
    )
}

impl Analysis<'_> {
    /// Analyses an expression that must be a scalar of some type.
    pub fn scalar(
        &mut self,
        expression: &ast::Expression,
        wanted: Wanted,
        site: impl Into<Site>,
    ) -> Expression {
        let value = self.operand(expression);
        self.require_scalar(value, wanted, site.into())
    }

    pub fn require_scalar(&mut self, value: Expression, wanted: Wanted, site: Site) -> Expression {
        if value.ty == Type::Error || (wanted.accepts(value.ty) && value.rank() == 0) {
            return value;
        }
        let integer = self.options.default_kinds.integer_type();
        if value.ty == Type::Boz && wanted.accepts(integer) && !self.is_strict() {
            return self.convert(value, integer);
        }
        let message = format!(
            "{} must be a scalar {}, not {}",
            site.subject(),
            wanted.name(),
            self.describe(&value)
        );
        let help = match value.rank() {
            0 => "convert the value with an intrinsic function or a comparison",
            _ => "take one element, or reduce the array with a function such as ANY or MAXVAL",
        };
        self.report(self.show(problem(&WRONG_TYPE, value.span, message, help), &value));
        Expression::error(value.span)
    }

    /// Analyses, folds and records a whole expression that must be a scalar of some type.
    pub fn settled_scalar(
        &mut self,
        expression: &ast::Expression,
        wanted: Wanted,
        context: &'static str,
    ) -> Expression {
        let value = self.scalar(expression, wanted, context);
        self.settle(value, context)
    }

    /// Folds what can be folded in a whole expression, and records it.
    pub fn settle(&mut self, mut value: Expression, site: impl Into<Site>) -> Expression {
        self.settle_in_place(&mut value, site);
        value
    }

    pub fn settle_in_place(&mut self, value: &mut Expression, site: impl Into<Site>) {
        self.simplify(value);
        self.record(value, site.into());
    }

    pub fn simplify(&mut self, value: &mut Expression) {
        if !self.options.no_fold {
            let mut folder = Folder::new(self.program, &self.options.limits);
            folder.simplify(value);
            let warnings = folder.warnings;
            self.report_all(warnings);
        }
    }

    pub fn record(&mut self, value: &Expression, site: Site) {
        if self.options.record && value.ty != Type::Error {
            let record = self.record_of(value.clone(), site);
            self.records.push(record);
        }
    }

    pub fn record_of(&self, expression: Expression, site: Site) -> Record {
        let Site {
            context,
            entity,
            initializes,
        } = site;
        Record {
            context,
            entity,
            initializes,
            classification: self.rules().classify(&expression),
            expression,
        }
    }

    /// Checks that a whole expression is an initialization expression, and folds and records it.
    pub fn constant(&mut self, value: Expression, site: impl Into<Site>) -> Option<Constant> {
        let site = site.into();
        let value = self.folded_constant(value, site)?;
        self.record(&value, site);
        value.value().cloned()
    }

    pub fn folded_constant(&mut self, mut value: Expression, site: Site) -> Option<Expression> {
        if value.ty == Type::Error {
            return None;
        }
        if let Err(reason) = self.rules().initialization(&value) {
            self.report(not_constant(&site.subject(), &reason));
            return None;
        }
        self.name_initial_targets(&mut value);
        self.evaluate(&value, &[])
            .map(|constant| value.folded_to(constant))
    }

    pub fn constant_integer(
        &mut self,
        expression: &ast::Expression,
        site: impl Into<Site>,
    ) -> Option<i128> {
        let site = site.into();
        let value = self.scalar(expression, Wanted::Integer, site);
        self.constant(value, site)?.as_integer()
    }

    /// The value of an expression that the rules call constant. Having none is an error.
    pub fn evaluate(
        &mut self,
        value: &Expression,
        indices: &[(VariableId, i128)],
    ) -> Option<Constant> {
        if let Some(known) = value.value() {
            return Some(known.clone());
        }
        let mut folder = Folder::new(self.program, &self.options.limits);
        folder.indices.extend(indices);
        let (result, warnings) = (folder.evaluate(value), folder.warnings);
        self.report_all(warnings);
        match result {
            Ok(constant) => return Some(constant),
            Err(Failure::Invalid(diagnostic)) => self.report(*diagnostic),
            Err(Failure::NotConstant(span)) => {
                let message = "this part of a constant expression has no value at compile time";
                self.error(
                    &NOT_CONSTANT,
                    span,
                    message,
                    "compute it in an executable statement",
                );
            }
            Err(Failure::AlreadyReported) => {}
        }
        None
    }

    /// The value of any expression, if it happens to have one. Reports nothing.
    pub fn known(&self, value: &Expression) -> Option<Constant> {
        value.value().cloned().or_else(|| {
            Folder::new(self.program, &self.options.limits)
                .evaluate(value)
                .ok()
        })
    }

    pub fn known_integer(&self, value: &Expression) -> Option<i128> {
        value
            .as_integer()
            .or_else(|| self.known(value)?.as_integer())
    }

    /// A bound or a length. It has a value exactly if it is a constant expression, which it must be
    /// if it is `fixed`.
    pub fn specification_value(
        &mut self,
        expression: &ast::Expression,
        site: Site,
        fixed: Option<Fixed>,
    ) -> Option<Expression> {
        let mut value = self.scalar(expression, Wanted::Integer, site);
        self.remove_stand_ins(&mut value)?;
        if value.ty == Type::Error {
            return None;
        }
        let value = match (self.rules().constant(&value), fixed) {
            (Ok(()), _) => {
                let is_later = self.options.standard == Standard::F95
                    && self.rules().initialization(&value).is_err();
                let constant = self.evaluate(&value, &[])?;
                match is_later {
                    true => value.folded_to(constant).with_form(Form::LaterConstant),
                    false => value.folded_to(constant),
                }
            }
            (Err(reason), Some(Fixed { cause, statement })) => {
                let demand = format!(
                    "{} must be constant, as `{}` {cause}",
                    site.subject(),
                    site.entity.unwrap_or_default()
                );
                let mut diagnostic = rejection(&NOT_STATIC, &demand, &reason);
                if let Some(statement) = statement {
                    diagnostic = Diagnostic {
                        span: statement,
                        ..diagnostic
                    }
                    .label(statement, format!("it {cause} here"));
                }
                self.report(diagnostic);
                return None;
            }
            (Err(_), None) => {
                if let Err(reason) = self.rules().restricted(&value) {
                    let demand = format!("{} must be a specification expression", site.subject());
                    self.report(rejection(&NOT_SPECIFICATION, &demand, &reason));
                    return None;
                }
                let mut simplified = value.clone();
                self.simplify(&mut simplified);
                if simplified.value().is_some() {
                    value
                } else {
                    simplified
                }
            }
        };
        self.record(&value, site);
        Some(value)
    }
}
