//! Type-specs, lengths and bounds.

use crate::intrinsic::Types;
use crate::sema::demands::{Fixed, Site};
use crate::sema::prelude::*;
use crate::value::Kind;
use ast::BaseType;

const MOST_DIMENSIONS: usize = 15;

/// What the declaration of an entity allows of its bounds and length.
#[derive(Clone, Copy)]
pub(in crate::sema) struct Allowance {
    pub name: Name,
    /// Why they must be constant, if they must.
    pub fixed: Option<Fixed>,
    /// A pointer or allocatable, whose bounds must be deferred and whose length may be.
    pub indirect: bool,
    pub dummy: bool,
    pub may_assume_length: bool,
}

fn shared_dimensions(declaration: &ast::Declaration) -> Option<&[ast::Dimension]> {
    declaration
        .attributes
        .iter()
        .find_map(|(attribute, _)| match attribute {
            ast::Attribute::Dimension(dimensions) => Some(&dimensions[..]),
            _ => None,
        })
}

pub(super) fn dimensions_of<'a>(
    declaration: &'a ast::Declaration,
    entity: &'a ast::Entity,
) -> &'a [ast::Dimension] {
    shared_dimensions(declaration)
        .filter(|_| entity.dimensions.is_empty())
        .unwrap_or(&entity.dimensions)
}

/// An INTEGER that the compiler supplies, of the default kind if it fits.
pub(in crate::sema) fn integer(value: i128, span: Span) -> Expression {
    Expression::constant(
        Constant::integer(value, if i32::try_from(value).is_ok() { 4 } else { 8 }),
        span,
    )
}

impl Analysis<'_> {
    /// The type and kind of a type-spec. A derived type may not have its components yet.
    pub fn announced_type(&mut self, type_spec: &ast::TypeSpec, entity: Option<Name>) -> Type {
        let defaults = self.options.default_kinds;
        let (family, default): (fn(Kind) -> Type, Kind) = match &type_spec.base {
            BaseType::Integer => (Type::Integer, defaults.integer),
            BaseType::Real => (Type::Real, defaults.real),
            BaseType::DoublePrecision => (Type::Real, defaults.double),
            BaseType::Complex => (Type::Complex, defaults.real),
            BaseType::DoubleComplex => (Type::Complex, defaults.double),
            BaseType::Logical => (Type::Logical, defaults.integer),
            BaseType::Character => (Type::Character, 1),
            BaseType::Derived(name) => return self.derived_type_named(*name),
            BaseType::Procedure { .. } => return Type::Procedure,
            BaseType::Error => return Type::Error,
            // The parser has refused these.
            BaseType::Class(_) | BaseType::Unlimited | BaseType::Assumed => return Type::Error,
        };
        match &type_spec.kind {
            None => family(default),
            Some(ast::KindSelector::Bytes(bytes)) => {
                let halved = matches!(type_spec.base, BaseType::Complex) && bytes % 2 == 0;
                self.with_kind(
                    family,
                    i128::from(if halved { bytes / 2 } else { *bytes }),
                    type_spec.span,
                )
            }
            Some(ast::KindSelector::Kind(kind)) => {
                let number = self.constant_integer(
                    kind,
                    Site {
                        context: "kind",
                        entity,
                        initializes: None,
                    },
                );
                number.map_or(Type::Error, |number| {
                    self.with_kind(family, number, kind.span)
                })
            }
        }
    }

    pub fn specified_type(&mut self, type_spec: &ast::TypeSpec, entity: Option<Name>) -> Type {
        match self.announced_type(type_spec, entity) {
            Type::Derived(id) => Type::Derived(self.complete_type(id)),
            ty => ty,
        }
    }

    /// Checks that the target has this kind of a type.
    pub fn with_kind(&mut self, family: fn(Kind) -> Type, number: i128, span: Span) -> Type {
        // SELECTED_CHAR_KIND gives -1 for ISO 10646.
        if family(1).is_character() && matches!(number, 4 | -1) {
            self.unsupported(span, "CHARACTER of kind 4");
            return Type::Error;
        }
        let (name, kinds) = (Types::of(family(4)), self.options.kinds(family(4)));
        if let Some(&kind) = kinds.iter().find(|&&kind| i128::from(kind) == number) {
            return family(kind);
        }
        let kinds: Vec<String> = kinds.iter().map(Kind::to_string).collect();
        self.error(
            &NO_SUCH_KIND,
            span,
            format!("{name} has no kind {number}"),
            &format!("use one of its kinds: {}", kinds.join(", ")),
        );
        Type::Error
    }

    fn derived_type_named(&mut self, name: Identifier) -> Type {
        match self.lookup(name) {
            Some(Symbol::Derived(id)) => return Type::Derived(id),
            Some(symbol) => self.misused(name, symbol, "a derived type"),
            None if self.here().incomplete => {}
            None => {
                let in_interface = self.here().kind == ScopeKind::InterfaceBody;
                let help = if in_interface {
                    "an interface body sees the host's types only through IMPORT"
                } else {
                    "define it, or USE the module that does"
                };
                self.error(
                    &UNDECLARED,
                    name.span,
                    format!("there is no type `{}`", name.name),
                    help,
                );
            }
        }
        Type::Error
    }

    /// A scalar with the type and length of a type-spec. `length` is the entity's own, which wins.
    pub fn declared_scalar(
        &mut self,
        ty: Type,
        type_spec: &ast::TypeSpec,
        length: Option<&ast::Length>,
        allowance: Allowance,
    ) -> Declared {
        if !ty.is_character() {
            if length.is_some() && ty != Type::Error {
                let message = format!(
                    "`{}` has a length, but it is not a CHARACTER",
                    allowance.name
                );
                self.error(
                    &BOUNDS_OR_LENGTH,
                    type_spec.span,
                    message,
                    "give the kind in the type-spec instead",
                );
            }
            return Declared::scalar(ty);
        }
        let length = match length.or(type_spec.length.as_ref()) {
            None => Some(Length::Explicit(Box::new(integer(1, type_spec.span)))),
            Some(ast::Length::Explicit(length)) => self
                .specification_value(length, Site::of("length", allowance.name), allowance.fixed)
                .map(|length| Length::Explicit(Box::new(length))),
            Some(ast::Length::Assumed) if allowance.may_assume_length => Some(Length::Assumed),
            Some(ast::Length::Deferred) if allowance.indirect => Some(Length::Deferred),
            Some(ast::Length::Assumed) => {
                let message = format!(
                    "`{}` cannot assume its length, as it is no dummy, result or named constant",
                    allowance.name
                );
                self.refuse(
                    &BOUNDS_OR_LENGTH,
                    type_spec.span,
                    message,
                    "state the length",
                )
            }
            Some(ast::Length::Deferred) => {
                let message = format!(
                    "`{}` has a deferred length, but is neither ALLOCATABLE nor a POINTER",
                    allowance.name
                );
                self.refuse(
                    &BOUNDS_OR_LENGTH,
                    type_spec.span,
                    message,
                    "add ALLOCATABLE, or state the length",
                )
            }
        };
        length.map_or(Declared::scalar(Type::Error), |length| Declared {
            length,
            ..Declared::scalar(ty)
        })
    }

    pub(super) fn bounds(
        &mut self,
        dimensions: &[ast::Dimension],
        allowance: Allowance,
    ) -> Option<Bounds> {
        let (Some(first), Some(last)) = (dimensions.first(), dimensions.last()) else {
            return Some(Bounds::Scalar);
        };
        let (name, span) = (allowance.name, first.span.to(last.span));
        if dimensions.len() > MOST_DIMENSIONS {
            return self.refuse(
                &BOUNDS_OR_LENGTH,
                span,
                format!("`{name}` has more than {MOST_DIMENSIONS} dimensions"),
                "merge some dimensions",
            );
        }
        if dimensions.len() > 7 {
            self.after_fortran_95(span, "an array of more than 7 dimensions");
        }
        let open = dimensions
            .iter()
            .all(|dimension| matches!(dimension.upper, ast::UpperBound::Colon));
        if allowance.indirect {
            if open && dimensions.iter().all(|dimension| dimension.lower.is_none()) {
                return Some(Bounds::Deferred(dimensions.len()));
            }
            let message =
                format!("`{name}` is ALLOCATABLE or a POINTER, so its bounds must be deferred");
            return self.refuse(
                &BOUNDS_OR_LENGTH,
                span,
                message,
                "write `:` for each dimension",
            );
        }
        if open && allowance.dummy {
            let lower: Vec<_> = dimensions
                .iter()
                .map(|dimension| self.lower_bound(dimension, allowance))
                .collect();
            return Some(Bounds::Assumed(lower.into_iter().collect::<Option<_>>()?));
        }
        let explicit: Vec<_> = dimensions
            .iter()
            .map(|dimension| {
                self.explicit_dimension(dimension, std::ptr::eq(dimension, last), span, allowance)
            })
            .collect();
        Some(Bounds::Explicit(
            explicit.into_iter().collect::<Option<_>>()?,
        ))
    }

    fn explicit_dimension(
        &mut self,
        dimension: &ast::Dimension,
        is_last: bool,
        all: Span,
        allowance: Allowance,
    ) -> Option<Dimension> {
        let (name, lower) = (allowance.name, self.lower_bound(dimension, allowance));
        let upper = match &dimension.upper {
            ast::UpperBound::Explicit(upper) => Some(self.specification_value(
                upper,
                Site::of("upper bound", name),
                allowance.fixed,
            )?),
            // The parser has refused it.
            ast::UpperBound::AssumedRank => return None,
            ast::UpperBound::Star if is_last && allowance.dummy => None,
            ast::UpperBound::Star => {
                let message = format!(
                    "`{name}` has `*` as a bound, which only the last dimension of a dummy may have"
                );
                return self.refuse(&BOUNDS_OR_LENGTH, all, message, "state the bound");
            }
            ast::UpperBound::Colon => {
                let message = format!(
                    "`{name}` lacks an upper bound, but is not ALLOCATABLE, a POINTER or an assumed-shape dummy"
                );
                return self.refuse(
                    &BOUNDS_OR_LENGTH,
                    all,
                    message,
                    "state every bound, or add ALLOCATABLE",
                );
            }
        };
        Some(Dimension {
            lower: lower?,
            upper,
        })
    }

    pub(super) fn lower_bound(
        &mut self,
        dimension: &ast::Dimension,
        allowance: Allowance,
    ) -> Option<Expression> {
        match &dimension.lower {
            Some(lower) => self.specification_value(
                lower,
                Site::of("lower bound", allowance.name),
                allowance.fixed,
            ),
            None => Some(integer(1, dimension.span)),
        }
    }

    /// Checks a length or DIMENSION attribute that no entity takes, as each has its own.
    pub(super) fn check_overridden(
        &mut self,
        declaration: &ast::Declaration,
        fixed: Option<Fixed>,
    ) {
        let entities = &declaration.entities;
        let Some(name) = entities.first().map(|first| first.name.name) else {
            return;
        };
        if let Some(ast::Length::Explicit(length)) = &declaration.type_spec.length
            && entities.iter().all(|entity| entity.length.is_some())
        {
            self.specification_value(length, Site::of("overridden length", name), fixed);
        }
        if entities.iter().all(|entity| !entity.dimensions.is_empty()) {
            for dimension in shared_dimensions(declaration).unwrap_or_default() {
                let upper = if let ast::UpperBound::Explicit(upper) = &dimension.upper {
                    Some(upper)
                } else {
                    None
                };
                for bound in dimension.lower.iter().chain(upper) {
                    self.specification_value(bound, Site::of("overridden bound", name), fixed);
                }
            }
        }
    }

    /// Whether an object of constant size fits in memory. Reports it if not.
    pub(super) fn fits(&mut self, declared: &Declared, name: Identifier) -> bool {
        let wide = |bound: &Expression| {
            bound
                .as_integer()
                .is_some_and(|bound| i64::try_from(bound).is_err())
        };
        let (constant_shape, wide_bound) = match &declared.bounds {
            Bounds::Explicit(dimensions) => {
                let mut bounds = dimensions.iter().flat_map(|dimension| {
                    std::iter::once(&dimension.lower).chain(&dimension.upper)
                });
                (
                    !declared.is_assumed_size()
                        && bounds.clone().all(|bound| bound.value().is_some()),
                    bounds.any(wide),
                )
            }
            bounds => (matches!(bounds, Bounds::Scalar), false),
        };
        let constant_length = match &declared.length {
            Length::Explicit(length) => length.value().is_some(),
            length => matches!(length, Length::None),
        };
        let fits = !(wide_bound
            || constant_shape && constant_length && self.program.storage_size(declared).is_none());
        if !fits {
            self.error(
                &TOO_LARGE,
                name.span,
                format!(
                    "`{}` is too large: its size or a bound needs more than 63 bits",
                    name.name
                ),
                "make it smaller",
            );
        }
        fits
    }
}
