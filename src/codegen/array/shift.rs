//! CSHIFT and EOSHIFT, as arithmetic on positions.

use super::position::{indices, positions};
use super::{Array, Position, Region};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::value::Type;

/// An EOSHIFT by a constant up to this cannot make an index overflow.
const HARMLESS_SHIFT: i64 = 1024;

pub struct Shift<'a> {
    pub source: Array<'a>,
    pub dimension: Register,
    /// The amount, if it is a scalar, brought to within the extent.
    pub uniform: Option<Register>,
    amounts: Array<'a>,
    extent: Register,
    /// For EOSHIFT: the boundary if one is given, and the one to use if not.
    boundary: Option<(Option<Array<'a>>, Value)>,
}

impl Shift<'_> {
    /// Whether the loops see to it that an index in this region needs no wrapping and no boundary.
    /// A row that wraps costs nothing, so for CSHIFT only the innermost loop does.
    pub fn stays_within(&self, region: Region) -> bool {
        self.uniform.is_some()
            && (region == Region::Interior || region == Region::Row && self.boundary.is_some())
    }
}

impl<'a> Generator<'a> {
    /// `boundary` is only for EOSHIFT, which may be without one.
    pub(super) fn shift(
        &mut self,
        source: Array<'a>,
        amounts: Array<'a>,
        dimension: Register,
        boundary: Option<Option<Array<'a>>>,
    ) -> Shift<'a> {
        let ir = self.ir;
        if self.options.checks.shape {
            let across = self.extents_without(&source.extents, dimension);
            for given in std::iter::once(&amounts).chain(boundary.iter().flatten()) {
                self.check_shapes(given.is_present(ir), &across, &given.extents);
            }
        }
        let boundary = boundary.map(|given| (given, self.default_boundary(&source)));
        let extent = ir.pick(dimension, &source.extents);
        let mut shift = Shift {
            source,
            dimension,
            uniform: None,
            amounts,
            extent,
            boundary,
        };
        shift.uniform = shift
            .amounts
            .extents
            .is_empty()
            .then(|| self.shift_amount(&shift, &[]));
        shift
    }

    fn default_boundary(&mut self, source: &Array<'a>) -> Value {
        match (source.ty, source.length) {
            (_, Some(length)) => {
                let nothing = self.literal(b"");
                Value::Text(self.resize(nothing, length))
            }
            (Type::Derived(_), _) => Value::Structure(self.ir.null()),
            (ty, _) => self.number(ty, 0),
        }
    }

    /// The amount to shift the vector at `across`, small enough for an index to take it on.
    fn shift_amount(&mut self, shift: &Shift<'a>, across: &[Position]) -> Register {
        let (ir, extent) = (self.ir, shift.extent);
        let amount = self.element(&shift.amounts, across).simple();
        let amount = if ir.bits(amount) < 64 {
            ir.to_index(amount)
        } else {
            amount
        };
        let extent = ir.convert(extent, amount.get_type());
        ir.to_index(match shift.boundary {
            None if matches!(ir.known(amount), Some(-1..=1)) => amount,
            None => {
                // The shorter way round leaves more positions that do not wrap.
                let (amount, half) = (
                    ir.remainder(amount, ir.maximum(extent, ir.like(extent, 1))),
                    ir.divide(extent, ir.like(extent, 2)),
                );
                let amount = ir.select(ir.less(half, amount), ir.subtract(amount, extent), amount);
                ir.select(
                    ir.less(amount, ir.negate(half)),
                    ir.add(amount, extent),
                    amount,
                )
            }
            Some(_)
                if ir
                    .known(amount)
                    .is_some_and(|known| (-HARMLESS_SHIFT..=HARMLESS_SHIFT).contains(&known)) =>
            {
                amount
            }
            Some(_) => ir.maximum(ir.minimum(amount, extent), ir.negate(extent)),
        })
    }

    pub fn shifted_element(&mut self, shift: &Shift<'a>, at: &[Position]) -> Value {
        let (ir, ty) = (self.ir, shift.source.ty);
        let mut across = self.without_dimension(at, shift.dimension);
        let outside = positions(&indices(&across));
        let amount = shift
            .uniform
            .unwrap_or_else(|| self.shift_amount(shift, &outside));
        let own = ir.pick(shift.dimension, &indices(at));
        let index = ir.add(own, amount);
        let along = ir
            .known(shift.dimension)
            .and_then(|dimension| at.get(dimension as usize));
        if along.is_none() {
            across.clone_from(&outside);
        }
        let read = |this: &mut Self, position| {
            let value = this.element(
                &shift.source,
                &this.with_dimension(&across, shift.dimension, position),
            );
            this.widened(value, ty)
        };
        if let Some(along) = along.filter(|along| shift.stays_within(along.region)) {
            return read(self, Position { index, ..*along });
        }
        let Some((boundary, default)) = &shift.boundary else {
            let wrapped = ir.select(
                ir.less(index, shift.extent),
                index,
                ir.subtract(index, shift.extent),
            );
            return read(
                self,
                ir.select(
                    ir.less(index, ir.index(0)),
                    ir.add(index, shift.extent),
                    wrapped,
                )
                .into(),
            );
        };
        let beyond = |this: &mut Self| {
            let Some(boundary) = boundary else {
                return *default;
            };
            let given = |this: &mut Self| {
                let value = this.element(boundary, &outside);
                this.widened(value, ty)
            };
            this.choose(boundary.is_present(ir), "present", given, |_| *default)
        };
        self.choose(
            ir.below(index, shift.extent),
            "inside",
            |this| read(this, index.into()),
            beyond,
        )
    }
}
