//! Types, lengths and bounds, which variables and components share.
//!
//! `character(len=n), pointer :: p(:)` is `(type character 1) (length f.n) (deferred-shape 1) pointer`.

use super::reader::{Need, Reader};
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::typed::{Bounds, Declared, Dimension, Expression, Length};
use crate::value::{Kind, Type};

pub(super) const HIGHEST_RANK: usize = 15;

impl Writer<'_, '_> {
    /// A kind is always stated, as the reader's default kinds may be others.
    pub fn ty(&mut self, ty: Type) -> List {
        let (family, detail) = match ty {
            Type::Integer(kind) => ("integer", Some(Tree::word(kind))),
            Type::Real(kind) => ("real", Some(Tree::word(kind))),
            Type::Complex(kind) => ("complex", Some(Tree::word(kind))),
            Type::Logical(kind) => ("logical", Some(Tree::word(kind))),
            Type::Character(kind) => ("character", Some(Tree::word(kind))),
            Type::Derived(id) => ("derived", Some(self.type_reference(id))),
            Type::Class(id) => ("class", Some(self.type_reference(id))),
            Type::Unlimited => ("unlimited", None),
            Type::Assumed => ("assumed", None),
            Type::Procedure => ("procedure", None),
            Type::Boz => ("boz", None),
            Type::Error => ("error", None),
        };
        List::new("type").with(Tree::word(family)).with_all(detail)
    }

    pub fn declared(&mut self, declared: &Declared) -> List {
        let Declared {
            ty,
            length,
            bounds,
            pointer,
            allocatable,
            contiguous,
            interface,
        } = declared;
        let length = match length {
            Length::None => None,
            Length::Explicit(length) => Some(self.specification(length)),
            Length::Assumed => Some(Tree::word("*")),
            Length::Deferred => Some(Tree::word(":")),
        };
        List::default()
            .with(self.ty(*ty))
            .with_value("length", length)
            .with_all(self.bounds(bounds))
            .with_value(
                "interface",
                interface.map(|it| self.procedure_reference(it)),
            )
            .with_flag("pointer", *pointer)
            .with_flag("allocatable", *allocatable)
            .with_flag("contiguous", *contiguous)
    }

    fn bounds(&mut self, bounds: &Bounds) -> Option<List> {
        Some(match bounds {
            Bounds::Scalar => return None,
            Bounds::Explicit(dimensions) => {
                List::new("bounds").with_all(dimensions.iter().map(|it| self.dimension(it)))
            }
            Bounds::Assumed(lower) => {
                List::new("assumed-shape").with_all(lower.iter().map(|it| self.specification(it)))
            }
            Bounds::Deferred(rank) => List::new("deferred-shape").with(Tree::word(rank)),
            Bounds::AssumedRank => List::new("assumed-rank"),
        })
    }

    fn dimension(&mut self, Dimension { lower, upper }: &Dimension) -> List {
        let lower = self.specification(lower);
        let upper = match upper {
            Some(upper) => self.specification(upper),
            None => Tree::word("*"),
        };
        List::default().with(lower).with(upper)
    }
}

impl Reader<'_, '_> {
    /// Takes the field `type`.
    pub fn ty(&mut self, fields: &mut List, need: Need) -> Sound<Type> {
        let mut field = fields.take_values("type");
        let family: fn(Kind) -> Type = match field.take_word()?.as_str() {
            "integer" => Type::Integer,
            "real" => Type::Real,
            "complex" => Type::Complex,
            "logical" => Type::Logical,
            "character" => Type::Character,
            "derived" => {
                return Ok(Type::Derived(
                    self.type_reference(field.into_only()?, need)?,
                ));
            }
            "class" => return Ok(Type::Class(self.type_reference(field.into_only()?, need)?)),
            "unlimited" => return field.finish().and(Ok(Type::Unlimited)),
            "assumed" => return field.finish().and(Ok(Type::Assumed)),
            "procedure" => return field.finish().and(Ok(Type::Procedure)),
            "boz" => return field.finish().and(Ok(Type::Boz)),
            other => return Err(unexpected(other)),
        };
        self.with_kind(family, field.into_only()?.into_number()?)
    }

    pub fn with_kind(&self, family: fn(Kind) -> Type, kind: Kind) -> Sound<Type> {
        let ty = family(kind);
        if !self.analysis.options.kinds(ty).contains(&kind) {
            return damaged(&format!("the kind {kind} is not one of this target's"));
        }
        Ok(ty)
    }

    pub fn declared(&mut self, fields: &mut List) -> Sound<Declared> {
        let declared = self.attributes(fields)?;
        require(
            is_consistent(&declared),
            "the attributes contradict each other",
        )?;
        Ok(declared)
    }

    /// The same without a check. An associate name may have deferred bounds, though it is no pointer.
    pub fn attributes(&mut self, fields: &mut List) -> Sound<Declared> {
        let pointer = fields.take_flag("pointer");
        let allocatable = fields.take_flag("allocatable");
        // A type may point to itself.
        let need = if pointer || allocatable {
            Need::Identity
        } else {
            Need::Declaration
        };
        let interface = match fields.take_value("interface")? {
            Some(tree) => Some(self.procedure_reference(tree, Need::Identity)?),
            None => None,
        };
        Ok(Declared {
            ty: self.ty(fields, need)?,
            length: self.length(fields)?,
            bounds: self.bounds(fields)?,
            pointer,
            allocatable,
            contiguous: fields.take_flag("contiguous"),
            interface,
        })
    }

    fn length(&mut self, fields: &mut List) -> Sound<Length> {
        Ok(match fields.take_value("length")? {
            None => Length::None,
            Some(tree) if tree.is_word("*") => Length::Assumed,
            Some(tree) if tree.is_word(":") => Length::Deferred,
            Some(tree) => Length::Explicit(self.scalar_integer(tree)?.into()),
        })
    }

    fn bounds(&mut self, fields: &mut List) -> Sound<Bounds> {
        if let Some(dimensions) = fields.take_field("bounds") {
            let dimensions = dimensions.into_iter().map(|it| self.dimension(it));
            return Ok(Bounds::Explicit(dimensions.collect::<Sound<_>>()?));
        }
        if let Some(lower) = fields.take_field("assumed-shape") {
            let lower = lower.into_iter().map(|it| self.scalar_integer(it));
            return Ok(Bounds::Assumed(lower.collect::<Sound<_>>()?));
        }
        if let Some(field) = fields.take_field("assumed-rank") {
            return field.finish().and(Ok(Bounds::AssumedRank));
        }
        Ok(match fields.take_value("deferred-shape")? {
            Some(rank) => Bounds::Deferred(rank.into_number()?),
            None => Bounds::Scalar,
        })
    }

    fn dimension(&mut self, tree: Tree) -> Sound<Dimension> {
        let mut pair = tree.into_list()?;
        let lower = self.scalar_integer(pair.take_first()?)?;
        let upper = match pair.into_only()? {
            star if star.is_word("*") => None,
            upper => Some(self.scalar_integer(upper)?),
        };
        Ok(Dimension { lower, upper })
    }

    pub fn scalar_integer(&mut self, tree: Tree) -> Sound<Expression> {
        let value = self.expression(tree)?;
        let is_fit = matches!(value.ty, Type::Integer(_)) && value.rank() == 0;
        require(is_fit, "a scalar INTEGER is needed")?;
        Ok(value)
    }

    /// Whether the size is known at compile time, as that of a component or a module's variable must be.
    pub fn has_constant_size(&self, declared: &Declared) -> bool {
        let mut is_constant = !matches!(declared.length, Length::Assumed);
        declared.for_each_specification(&mut |it| is_constant &= it.value().is_some());
        let is_dummy_procedure = declared.ty == Type::Procedure && !declared.pointer;
        let has_any_size = declared.ty.is_polymorphic() && !declared.is_indirect();
        is_constant
            && !is_dummy_procedure
            && !has_any_size
            && self.program().storage_size(declared).is_some()
    }
}

fn is_consistent(declared: &Declared) -> bool {
    let is_indirect = declared.is_indirect();
    let rank_fits = (1..=HIGHEST_RANK).contains(&declared.rank());
    let bounds_fit = match &declared.bounds {
        Bounds::Scalar | Bounds::AssumedRank => true,
        Bounds::Deferred(_) => rank_fits && is_indirect,
        Bounds::Assumed(_) => rank_fits && !is_indirect,
        Bounds::Explicit(dimensions) => {
            let mut all_but_last = dimensions.iter().rev().skip(1);
            rank_fits && !is_indirect && all_but_last.all(|it| it.upper.is_some())
        }
    };
    let length_fits = match declared.length {
        Length::None => !declared.ty.is_character(),
        Length::Deferred => declared.ty.is_character() && is_indirect,
        Length::Explicit(_) | Length::Assumed => declared.ty.is_character(),
    };
    let type_fits = match declared.ty {
        Type::Procedure => {
            declared.interface.is_some() && declared.rank() == 0 && !declared.allocatable
        }
        Type::Boz => false,
        _ => declared.interface.is_none(),
    };
    bounds_fit && length_fits && type_fits && !(declared.pointer && declared.allocatable)
}
