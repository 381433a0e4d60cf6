//! Type-specs, lengths and bounds.

use crate::diagnostic::codes::declarations::{BOUNDS_OR_LENGTH, UNDECLARED};
use crate::diagnostic::codes::objects::ASSUMED_RANK_OR_TYPE;
use crate::sema::analysis::Analysis;
use crate::sema::checks::names::report_misuse;
use crate::sema::checks::polymorphism::{require_extensible, require_not_abstract};
use crate::sema::checks::values::require_kind;
use crate::sema::demands::StaticSize;
use crate::sema::queries::all_or_none;
use crate::sema::record::Site;
use crate::sema::reporter::Reporter;
use crate::sema::state::attributes::Flag;
use crate::sema::state::entities::PendingEntity;
use crate::sema::state::scope::{ScopeKind, Symbol};
use crate::sema::state::synthetic::{constant_length, integer};
use crate::sema::survey::shared_dimensions;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, BaseType, Identifier};
use crate::typed::{Bounds, Declared, Dimension, Expression, Length};
use crate::value::{Kind, Type};

const MOST_DIMENSIONS: usize = 15;

/// What the rest of its declaration allows of an entity's bounds and length.
#[derive(Clone, Copy)]
pub struct Restrictions {
    pub name: Name,
    /// Why they must be constant, if they must.
    pub static_size: Option<StaticSize>,
    /// A pointer or allocatable, whose bounds must be deferred and whose length may be.
    pub indirect: bool,
    pub dummy: bool,
    pub may_assume_length: bool,
}

impl Restrictions {
    /// For a name that has no attributes.
    pub fn plain(name: Name) -> Self {
        Self {
            name,
            static_size: None,
            indirect: false,
            dummy: false,
            may_assume_length: false,
        }
    }

    pub fn of_entity(entity: &PendingEntity, scope: ScopeKind) -> Self {
        Self {
            name: entity.name.name,
            static_size: static_size_of(entity, scope),
            indirect: entity.has_any(&[Flag::Pointer, Flag::Allocatable]),
            dummy: entity.has(Flag::Dummy),
            may_assume_length: entity.has_any(&[
                Flag::Dummy,
                Flag::FunctionResult,
                Flag::Parameter,
                Flag::External,
            ]),
        }
    }
}

fn static_size_of(entity: &PendingEntity, scope: ScopeKind) -> Option<StaticSize> {
    let used_in = |flag| Some(entity.place_of(&[flag]));
    let (cause, statement) = match scope {
        _ if entity.has(Flag::Parameter) => ("is a named constant", None),
        _ if entity.has(Flag::Common) => ("is in COMMON", None),
        _ if entity.has(Flag::Save) => ("is saved", None),
        _ if entity.has(Flag::Initialized) && entity.initial.is_some() => ("is initialized", None),
        ScopeKind::Module | ScopeKind::Prompt => ("belongs to a module", None),
        ScopeKind::Program => ("belongs to a main program or BLOCK DATA", None),
        _ if entity.has(Flag::Equivalenced) => {
            ("is in an EQUIVALENCE", used_in(Flag::Equivalenced))
        }
        _ if entity.has(Flag::Initialized) => ("is initialized", used_in(Flag::Initialized)),
        _ => return None,
    };
    Some(StaticSize { cause, statement })
}

impl Analysis<'_> {
    /// The type and kind of a type-spec. A derived type may not have its components yet.
    pub(super) fn named_type(&mut self, type_spec: &ast::TypeSpec, entity: Option<Name>) -> Type {
        let defaults = self.options.default_kinds;
        let (family, default): (fn(Kind) -> Type, Kind) = match &type_spec.base {
            BaseType::Integer => (Type::Integer, defaults.integer),
            BaseType::Real => (Type::Real, defaults.real),
            BaseType::DoublePrecision => (Type::Real, defaults.double),
            BaseType::Complex => (Type::Complex, defaults.real),
            BaseType::DoubleComplex => (Type::Complex, defaults.double),
            BaseType::Logical => (Type::Logical, defaults.integer),
            BaseType::Character => (Type::Character, 1),
            BaseType::Derived(name) => {
                let ty = self.derived_type_named(*name);
                return require_not_abstract(self.context(), ty, name.span)
                    .map_or(Type::Error, |()| ty);
            }
            BaseType::Class(name) => {
                let ty = self.derived_type_named(*name);
                return require_extensible(self.context(), ty, name.span);
            }
            BaseType::Unlimited => return Type::Unlimited,
            BaseType::Procedure { .. } => return Type::Procedure,
            BaseType::Error => return Type::Error,
            BaseType::Assumed => return Type::Assumed,
        };
        match &type_spec.kind {
            None => family(default),
            Some(ast::KindSelector::Bytes(bytes)) => {
                // `complex*16` has two parts of kind 8.
                let is_halved = matches!(type_spec.base, BaseType::Complex) && bytes % 2 == 0;
                let number = if is_halved { bytes / 2 } else { *bytes };
                require_kind(self.context(), family, number.into(), type_spec.span)
            }
            Some(ast::KindSelector::Kind(kind)) => {
                let site = Site {
                    entity,
                    .."kind".into()
                };
                match self.constant_integer(kind, site) {
                    Some(number) => require_kind(self.context(), family, number, kind.span),
                    None => Type::Error,
                }
            }
        }
    }

    /// The type and kind of a type-spec, with the components of a derived type worked out.
    pub fn specified_type(&mut self, type_spec: &ast::TypeSpec, entity: Option<Name>) -> Type {
        let ty = self.named_type(type_spec, entity);
        self.completed(ty)
    }

    pub fn derived_type_named(&mut self, name: Identifier) -> Type {
        match self.lookup(name) {
            Some(Symbol::Derived(id)) => return Type::Derived(id),
            Some(symbol) => report_misuse(self.context(), name, symbol, "a derived type"),
            None if self.here().is_incomplete() => {}
            None => {
                let message = format!("there is no type `{}`", name.name);
                let help = match self.here().kind() {
                    ScopeKind::InterfaceBody => {
                        "an interface body sees the host's types only through IMPORT"
                    }
                    _ => "define it, or USE the module that does",
                };
                self.reporter.error(&UNDECLARED, name.span, message, help);
            }
        }
        Type::Error
    }

    /// A scalar with the type and length of a type-spec. `own_length` is the entity's, as in `word*8`, which wins.
    pub(super) fn declared_scalar(
        &mut self,
        ty: Type,
        type_spec: &ast::TypeSpec,
        own_length: Option<&ast::Length>,
        restrictions: Restrictions,
    ) -> Declared {
        if !ty.is_character() {
            if own_length.is_some() && ty != Type::Error {
                let message = format!(
                    "`{}` has a length, but it is not a CHARACTER",
                    restrictions.name
                );
                let help = "give the kind in the type-spec instead";
                self.reporter
                    .error(&BOUNDS_OR_LENGTH, type_spec.span, message, help);
            }
            return Declared::scalar(ty);
        }
        match self.length(
            own_length.or(type_spec.length.as_ref()),
            type_spec.span,
            restrictions,
        ) {
            Some(length) => Declared {
                length,
                ..Declared::scalar(ty)
            },
            None => Declared::scalar(Type::Error),
        }
    }

    fn length(
        &mut self,
        written: Option<&ast::Length>,
        span: Span,
        restrictions: Restrictions,
    ) -> Option<Length> {
        let name = restrictions.name;
        match written {
            None => Some(constant_length(1, span)),
            Some(ast::Length::Explicit(length)) => {
                let length = self.specification_value(
                    length,
                    Site::of("length", name),
                    restrictions.static_size,
                )?;
                Some(Length::Explicit(Box::new(length)))
            }
            Some(ast::Length::Assumed) if restrictions.may_assume_length => Some(Length::Assumed),
            Some(ast::Length::Assumed) => {
                let message = format!(
                    "`{name}` cannot assume its length, as it is no dummy, result or named constant"
                );
                self.reporter
                    .refuse(&BOUNDS_OR_LENGTH, span, message, "state the length")
            }
            Some(ast::Length::Deferred) if restrictions.indirect => Some(Length::Deferred),
            // F2018 C702.
            Some(ast::Length::Deferred) => {
                let message = format!(
                    "`{name}` has a deferred length, but is neither ALLOCATABLE nor a POINTER"
                );
                self.reporter.refuse(
                    &BOUNDS_OR_LENGTH,
                    span,
                    message,
                    "add ALLOCATABLE, or state the length",
                )
            }
        }
    }

    pub(super) fn bounds(
        &mut self,
        dimensions: &[ast::Dimension],
        restrictions: Restrictions,
    ) -> Option<Bounds> {
        let (Some(first), Some(last)) = (dimensions.first(), dimensions.last()) else {
            return Some(Bounds::Scalar);
        };
        let name = restrictions.name;
        let span = first.span.to(last.span);
        if dimensions.len() > MOST_DIMENSIONS {
            let message = format!("`{name}` has more than {MOST_DIMENSIONS} dimensions");
            return self
                .reporter
                .refuse(&BOUNDS_OR_LENGTH, span, message, "merge some dimensions");
        }
        if dimensions.len() > 7 {
            self.reporter
                .after_fortran_95(span, "an array of more than 7 dimensions");
        }
        if matches!(last.upper, ast::UpperBound::AssumedRank) {
            if restrictions.dummy {
                return Some(Bounds::AssumedRank);
            }
            let message = format!("`{name}` is of assumed rank, so it must be a dummy argument");
            return self
                .reporter
                .refuse(&ASSUMED_RANK_OR_TYPE, span, message, "give it a rank");
        }
        let has_only_colons = dimensions
            .iter()
            .all(|dimension| matches!(dimension.upper, ast::UpperBound::Colon));
        if restrictions.indirect {
            if has_only_colons && dimensions.iter().all(|dimension| dimension.lower.is_none()) {
                return Some(Bounds::Deferred(dimensions.len()));
            }
            // F2018 C832.
            let message =
                format!("`{name}` is ALLOCATABLE or a POINTER, so its bounds must be deferred");
            return self.reporter.refuse(
                &BOUNDS_OR_LENGTH,
                span,
                message,
                "write `:` for each dimension",
            );
        }
        if has_only_colons && restrictions.dummy {
            let lower = dimensions
                .iter()
                .map(|dimension| self.lower_bound(dimension, restrictions));
            return all_or_none(lower).map(Bounds::Assumed);
        }
        let explicit = dimensions.iter().map(|dimension| {
            let lower = self.lower_bound(dimension, restrictions);
            let upper = match &dimension.upper {
                ast::UpperBound::Explicit(upper) => Some(self.specification_value(
                    upper,
                    Site::of("upper bound", name),
                    restrictions.static_size,
                )?),
                ast::UpperBound::Star if restrictions.dummy && std::ptr::eq(dimension, last) => {
                    None
                }
                missing => return refuse_upper_bound(&self.reporter, missing, name, span),
            };
            Some(Dimension {
                lower: lower?,
                upper,
            })
        });
        all_or_none(explicit).map(Bounds::Explicit)
    }

    pub(super) fn lower_bound(
        &mut self,
        dimension: &ast::Dimension,
        restrictions: Restrictions,
    ) -> Option<Expression> {
        let Some(lower) = &dimension.lower else {
            return Some(integer(1, dimension.span));
        };
        self.specification_value(
            lower,
            Site::of("lower bound", restrictions.name),
            restrictions.static_size,
        )
    }

    /// Checks a length or DIMENSION attribute that no entity takes, as `n` in `real, dimension(n) :: a(3)`.
    pub(super) fn check_overridden(
        &mut self,
        declaration: &ast::Declaration,
        static_size: Option<StaticSize>,
    ) {
        let entities = &declaration.entities;
        let Some(name) = entities.first().map(|first| first.name.name) else {
            return;
        };
        if let Some(ast::Length::Explicit(length)) = &declaration.type_spec.length
            && entities.iter().all(|entity| entity.length.is_some())
        {
            self.specification_value(length, Site::of("overridden length", name), static_size);
        }
        if entities.iter().any(|entity| entity.dimensions.is_empty()) {
            return;
        }
        let site = Site::of("overridden bound", name);
        for dimension in shared_dimensions(declaration).unwrap_or_default() {
            if let Some(lower) = &dimension.lower {
                self.specification_value(lower, site, static_size);
            }
            if let ast::UpperBound::Explicit(upper) = &dimension.upper {
                self.specification_value(upper, site, static_size);
            }
        }
    }
}

/// Reports `*` (F2018 C833) or `:` (F2018 C816) where the upper bound must be stated.
fn refuse_upper_bound<T>(
    reporter: &Reporter,
    written: &ast::UpperBound,
    name: Name,
    span: Span,
) -> Option<T> {
    if matches!(written, ast::UpperBound::Star) {
        let message = format!(
            "`{name}` has `*` as a bound, which only the last dimension of a dummy may have"
        );
        return reporter.refuse(&BOUNDS_OR_LENGTH, span, message, "state the bound");
    }
    let message = format!(
        "`{name}` lacks an upper bound, but is not ALLOCATABLE, a POINTER or an assumed-shape dummy"
    );
    reporter.refuse(
        &BOUNDS_OR_LENGTH,
        span,
        message,
        "state every bound, or add ALLOCATABLE",
    )
}
