//! CSHIFT and EOSHIFT, as arithmetic on positions.

use super::Array;
use super::position::{
    Position, Region, extents_without, indices, positions, with_dimension, without_dimension,
};
use crate::codegen::checks::check_shapes;
use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::value::Type;

/// An EOSHIFT by a constant up to this cannot make an index overflow.
const HARMLESS_SHIFT: i64 = 1024;

pub struct Shift<'a> {
    pub source: Array<'a>,
    pub dimension: Register<'a>,
    /// The amount, if it is a scalar, brought to within the extent.
    pub uniform: Option<Register<'a>>,
    amounts: Array<'a>,
    extent: Register<'a>,
    /// For EOSHIFT: the boundary if one is given, and the one to use if not.
    boundary: Option<(Option<Array<'a>>, Value<'a>)>,
}

impl Shift<'_> {
    /// Whether the loops see to it that an index in this region needs no wrapping and no boundary.
    /// A row that wraps costs nothing, so for CSHIFT only the innermost loop does.
    pub fn stays_within(&self, region: Region) -> bool {
        self.uniform.is_some()
            && (region == Region::Interior || region == Region::Row && self.boundary.is_some())
    }
}

/// `boundary` is only for EOSHIFT, which may be without one.
pub(super) fn prepare_shift<'a>(
    generator: &Generator<'_, 'a>,
    source: Array<'a>,
    amounts: Array<'a>,
    dimension: Register<'a>,
    boundary: Option<Option<Array<'a>>>,
) -> Shift<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    if generator.options.checks.shape {
        let across = extents_without(ir, &source.extents, dimension);
        for given in std::iter::once(&amounts).chain(boundary.iter().flatten()) {
            check_shapes(emitter, given.is_present(ir), &across, &given.extents);
        }
    }
    let boundary = boundary.map(|given| (given, default_boundary(emitter, &source)));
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
        .then(|| shift_amount(generator, &shift, &[]));
    shift
}

fn default_boundary<'a>(emitter: &Emitter<'a>, source: &Array<'a>) -> Value<'a> {
    match (source.ty, source.length) {
        (Type::Character(kind), Some(length)) => {
            let nothing = Text {
                kind,
                ..Text::literal(emitter, b"")
            };
            Value::Text(nothing.resized(emitter, length))
        }
        (Type::Derived(_) | Type::Class(_) | Type::Unlimited, _) => {
            Value::borrowed_structure(emitter.ir.null())
        }
        (ty, _) => Value::number(emitter, ty, 0),
    }
}

/// The amount to shift the vector at `across`, small enough for an index to take it on.
fn shift_amount<'a>(
    generator: &Generator<'_, 'a>,
    shift: &Shift<'a>,
    across: &[Position<'a>],
) -> Register<'a> {
    let ir = generator.ir;
    let extent = shift.extent;
    let amount = generator.element(&shift.amounts, across).simple();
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
            let amount = ir.remainder(amount, ir.maximum(extent, ir.like(extent, 1)));
            let half = ir.divide(extent, ir.like(extent, 2));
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

pub fn shifted_element<'a>(
    generator: &Generator<'_, 'a>,
    shift: &Shift<'a>,
    at: &[Position<'a>],
) -> Value<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let ty = shift.source.ty;
    let mut across = without_dimension(ir, at, shift.dimension);
    let outside = positions(&indices(&across));
    let amount = shift
        .uniform
        .unwrap_or_else(|| shift_amount(generator, shift, &outside));
    let own = ir.pick(shift.dimension, &indices(at));
    let index = ir.add(own, amount);
    let along = ir
        .known(shift.dimension)
        .and_then(|dimension| at.get(dimension as usize));
    if along.is_none() {
        across.clone_from(&outside);
    }
    let read = |position| {
        let value = generator.element(
            &shift.source,
            &with_dimension(ir, &across, shift.dimension, position),
        );
        value.widened(emitter, ty)
    };
    if let Some(along) = along.filter(|along| shift.stays_within(along.region)) {
        return read(Position { index, ..*along });
    }
    let Some((boundary, default)) = &shift.boundary else {
        let wrapped = ir.select(
            ir.less(index, shift.extent),
            index,
            ir.subtract(index, shift.extent),
        );
        return read(
            ir.select(
                ir.less(index, ir.index(0)),
                ir.add(index, shift.extent),
                wrapped,
            )
            .into(),
        );
    };
    let beyond = || {
        let Some(boundary) = boundary else {
            return *default;
        };
        let given = || {
            let value = generator.element(boundary, &outside);
            value.widened(emitter, ty)
        };
        Value::choose(emitter, boundary.is_present(ir), "present", given, || {
            *default
        })
    };
    Value::choose(
        emitter,
        ir.below(index, shift.extent),
        "inside",
        || read(index.into()),
        beyond,
    )
}
