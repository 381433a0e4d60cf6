//! The ranks of arguments, and whether their shapes conform.

use super::{Checker, Reference, codes, error, shape};
use crate::intrinsic::{Class, Intrinsic, Parameter, Rank};
use crate::typed::{Expression, Shape};
use crate::value::Type;

impl Checker<'_> {
    pub(super) fn check_ranks(&self, reference: &Reference) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            let rank = argument.rank();
            let wanted = match parameter.rank {
                Rank::Scalar if rank != 0 => "a scalar".to_owned(),
                Rank::Array if rank == 0 => "an array".to_owned(),
                Rank::Vector if rank != 1 => "an array of rank 1".to_owned(),
                Rank::Matrix if rank != 2 => "an array of rank 2".to_owned(),
                Rank::VectorOrMatrix if rank != 1 && rank != 2 => {
                    "an array of rank 1 or 2".to_owned()
                }
                Rank::Room(least) => {
                    // A seed is a number of bytes, which wider INTEGERs hold in fewer elements.
                    let least = match (reference.row.id, argument.ty) {
                        (Intrinsic::RandomSeed, Type::Integer(kind)) => least * 4 / u64::from(kind),
                        _ => least,
                    };
                    if rank == 1 && argument.shape.size().is_none_or(|size| size >= least) {
                        continue;
                    }
                    format!("an array of rank 1 with at least {least} elements")
                }
                Rank::Conforms(other) => {
                    self.conform(reference, other, &reference.slot(other)?.shape, slot)?;
                    continue;
                }
                _ => continue,
            };
            return self.wrong_shape(reference, slot, &wanted);
        }
        self.check_elemental_ranks(reference)
    }

    /// The arguments of an elemental procedure conform, and one that it defines is no scalar among arrays.
    fn check_elemental_ranks(&self, reference: &Reference) -> Option<()> {
        if matches!(
            reference.row.class,
            Class::Elemental | Class::ElementalSubroutine
        ) {
            let shape = self.elemental_shape(reference)?;
            let is_too_small = |&(_, parameter, argument): &(usize, &Parameter, &Expression)| {
                parameter.defined && argument.rank() != shape.rank()
            };
            if let Some((slot, ..)) = reference.arguments().find(is_too_small) {
                return self.wrong_shape(
                    reference,
                    slot,
                    "an array, since another argument is one",
                );
            }
        }
        Some(())
    }

    /// SHIFT and BOUNDARY have one element for each line of the array along DIM.
    pub(super) fn check_slices(&self, reference: &Reference) -> Option<()> {
        for (slot, parameter, argument) in reference.arguments() {
            if parameter.rank != Rank::Slice {
                continue;
            }
            let dimension = if reference.named("dim").is_some() {
                reference.dimension()
            } else {
                Some(0)
            };
            let slice = shape::without(&reference.slot(0)?.shape, dimension);
            if argument.rank() != 0 && slice.rank() == 0 {
                return self.wrong_shape(reference, slot, "a scalar");
            }
            if slice.conform(&argument.shape).is_none() {
                return self.wrong_shape(
                    reference,
                    slot,
                    &format!("a scalar or an array of shape {slice}"),
                );
            }
        }
        Some(())
    }

    pub(super) fn elemental_shape(&self, reference: &Reference) -> Option<Shape> {
        let mut shape = Shape::SCALAR;
        // The slot that an error blames for `shape`.
        let mut source = 0;
        for (slot, _, argument) in reference.arguments() {
            if argument.rank() == 0 {
                continue;
            }
            let merged = self.conform(reference, source, &shape, slot)?;
            if merged != shape && merged == argument.shape {
                source = slot;
            }
            shape = merged;
        }
        Some(shape)
    }

    /// Merges `shape`, which comes from slot `source`, with the shape of the argument in `slot`.
    fn conform(
        &self,
        reference: &Reference,
        source: usize,
        shape: &Shape,
        slot: usize,
    ) -> Option<Shape> {
        shape
            .conform(&reference.slot(slot)?.shape)
            .or_else(|| self.mismatch(reference, source, slot, "the same shape"))
    }

    /// Reports that two arguments must have `wanted`.
    pub(super) fn mismatch<Nothing>(
        &self,
        reference: &Reference,
        first: usize,
        second: usize,
        wanted: &str,
    ) -> Option<Nothing> {
        let left = reference.slot(first)?;
        let right = reference.slot(second)?;
        let keywords = format!(
            "{} and {}",
            reference.keyword(first),
            reference.keyword(second)
        );
        let shapes = format!("{} and {}", left.shape, right.shape);
        let message = format!(
            "the {keywords} arguments of {} must have {wanted}, but are {shapes}",
            reference.title()
        );
        let diagnostic = error(
            &codes::ARGUMENTS_DO_NOT_CONFORM,
            right.span,
            message,
            this_is(&right.shape),
        );
        self.fail(
            diagnostic
                .label(left.span, this_is(&left.shape))
                .help("take a section of one, or reshape it"),
        )
    }

    pub(super) fn wrong_shape<Nothing>(
        &self,
        reference: &Reference,
        slot: usize,
        wanted: &str,
    ) -> Option<Nothing> {
        let argument = reference.slot(slot)?;
        let message = format!("{} must be {wanted}", reference.subject(slot));
        let diagnostic = error(
            &codes::ARGUMENT_RANK,
            argument.span,
            message,
            this_is(&argument.shape),
        );
        self.fail(diagnostic.help(reference.usage()))
    }
}

fn this_is(shape: &Shape) -> String {
    if shape.rank() == 0 {
        "this is a scalar".to_owned()
    } else {
        format!("this has shape {shape}")
    }
}
