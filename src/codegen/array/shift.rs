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
use crate::codegen::ir::{Builder, Register};
use crate::value::Type;

/// An EOSHIFT by a constant up to this cannot make an index overflow.
const HARMLESS_SHIFT: i64 = 1024;

/// A reference to CSHIFT or EOSHIFT whose arguments are prepared.
pub struct Shift<'a> {
    pub source: Array<'a>,
    /// The dimension to shift along, from 0.
    pub dimension: Register<'a>,
    /// The amount, if it is a scalar, brought to within the extent.
    pub uniform: Option<Register<'a>>,
    amounts: Array<'a>,
    /// Of the source, along the dimension.
    extent: Register<'a>,
    /// Only EOSHIFT has one.
    boundary: Option<Boundary<'a>>,
}

/// What EOSHIFT shifts in.
struct Boundary<'a> {
    given: Option<Array<'a>>,
    /// For a BOUNDARY that is not written, or is absent at run time.
    default: Value<'a>,
}

impl Shift<'_> {
    /// Whether the loops see to it that an index in this region needs no wrapping and no boundary.
    /// A row that wraps costs nothing, so for CSHIFT only the innermost loop does.
    pub fn stays_within(&self, region: Region) -> bool {
        let is_end_off = self.boundary.is_some();
        let is_covered = region == Region::Interior || (region == Region::Row && is_end_off);
        self.uniform.is_some() && is_covered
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
    let boundary = boundary.map(|given| Boundary {
        given,
        default: default_boundary(emitter, &source),
    });
    let extent = ir.pick(dimension, &source.extents);
    let mut shift = Shift {
        source,
        dimension,
        uniform: None,
        amounts,
        extent,
        boundary,
    };
    if shift.amounts.extents.is_empty() {
        shift.uniform = Some(shift_amount(generator, &shift, &[]));
    }
    shift
}

/// Blanks, zero or false. A derived type has no default, so its value is only a placeholder.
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
    let amount = generator.element(&shift.amounts, across).simple();
    let amount = if ir.bits(amount) < 64 {
        ir.to_index(amount)
    } else {
        amount
    };
    // An amount wider than an index is reduced in its own width, so that no high bits are lost.
    let extent = ir.convert(shift.extent, amount.get_type());
    let reduced = match shift.boundary {
        None => circular_amount(ir, amount, extent),
        Some(_) => end_off_amount(ir, amount, extent),
    };
    ir.to_index(reduced)
}

/// The same rotation by the shorter way round, which leaves more positions that do not wrap.
/// Of ten elements, `cshift(a, 9)` is `cshift(a, -1)`.
fn circular_amount<'a>(
    ir: &Builder<'a>,
    amount: Register<'a>,
    extent: Register<'a>,
) -> Register<'a> {
    if matches!(ir.known(amount), Some(-1..=1)) {
        return amount;
    }
    let divisor = ir.maximum(extent, ir.like(extent, 1));
    let amount = ir.remainder(amount, divisor);
    let half = ir.divide(extent, ir.like(extent, 2));

    let is_far_forward = ir.less(half, amount);
    let backward = ir.subtract(amount, extent);
    let amount = ir.select(is_far_forward, backward, amount);

    let is_far_backward = ir.less(amount, ir.negate(half));
    let forward = ir.add(amount, extent);
    ir.select(is_far_backward, forward, amount)
}

/// A shift by the whole extent already leaves nothing but boundary, so none needs to be longer.
fn end_off_amount<'a>(
    ir: &Builder<'a>,
    amount: Register<'a>,
    extent: Register<'a>,
) -> Register<'a> {
    if let Some(known) = ir.known(amount)
        && (-HARMLESS_SHIFT..=HARMLESS_SHIFT).contains(&known)
    {
        return amount;
    }
    let at_most_extent = ir.minimum(amount, extent);
    ir.maximum(at_most_extent, ir.negate(extent))
}

/// The element of the result at a position.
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
    let result_index = ir.pick(shift.dimension, &indices(at));
    let index = ir.add(result_index, amount);
    let along = ir
        .known(shift.dimension)
        .and_then(|dimension| at.get(dimension as usize));
    // With DIM unknown, nothing tells which loop an index comes from, and so what may be assumed of it.
    if along.is_none() {
        across.clone_from(&outside);
    }
    let read = |position| {
        let source_position = with_dimension(ir, &across, shift.dimension, position);
        let value = generator.element(&shift.source, &source_position);
        value.widened(emitter, ty)
    };
    if let Some(along) = along.filter(|along| shift.stays_within(along.region)) {
        return read(Position { index, ..*along });
    }
    let Some(boundary) = &shift.boundary else {
        let wrapped = wrap_around(ir, index, shift.extent);
        return read(wrapped.into());
    };
    // Taken as unsigned, a negative index is beyond the extent too.
    let is_inside = ir.below(index, shift.extent);
    let from_source = || read(index.into());
    let from_boundary = || boundary_element(generator, boundary, &outside, ty);
    Value::choose(emitter, is_inside, "inside", from_source, from_boundary)
}

/// Brings back an index that is at most one extent out of range, on either side.
fn wrap_around<'a>(ir: &Builder<'a>, index: Register<'a>, extent: Register<'a>) -> Register<'a> {
    let is_before_end = ir.less(index, extent);
    let lowered = ir.subtract(index, extent);
    let wrapped = ir.select(is_before_end, index, lowered);

    let is_negative = ir.less(index, ir.index(0));
    let raised = ir.add(index, extent);
    ir.select(is_negative, raised, wrapped)
}

/// What is shifted into the vector at `across`.
fn boundary_element<'a>(
    generator: &Generator<'_, 'a>,
    boundary: &Boundary<'a>,
    across: &[Position<'a>],
    ty: Type,
) -> Value<'a> {
    let emitter = generator.emitter;
    let Some(given) = &boundary.given else {
        return boundary.default;
    };
    let is_present = given.is_present(generator.ir);
    let element = || generator.element(given, across).widened(emitter, ty);
    Value::choose(emitter, is_present, "present", element, || boundary.default)
}
