//! Loop nests over arrays.
//!
//! When optimizing, the innermost loop may be written twice. Its *interior* version takes for granted
//! that unknown strides are one and that no shift wraps around, so that it vectorizes. The general
//! version does the positions where that is not so.

use super::{Array, Node};
use crate::codegen::Generator;
use crate::codegen::flow::Hint;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::value::Type;

/// Loops inside more versioned loops than this are written once, to keep the code small.
const DEEPEST_VERSIONING: u32 = 2;

/// A position in one dimension, counted from zero.
#[derive(Clone, Copy)]
pub struct Position {
    pub index: Register,
    pub region: Region,
}

/// What may be taken for granted about an index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    General,
    /// Of an outer loop around the interior version: EOSHIFT stays within its source.
    Row,
    /// Of the interior version itself: so does CSHIFT, and an unknown first stride is one.
    Interior,
}

impl From<Register> for Position {
    fn from(index: Register) -> Self {
        Position { index, region: Region::General }
    }
}

pub type Body<'f, 'a> = &'f mut dyn FnMut(&mut Generator<'a>, &[Position]);

/// In bytes.
const LARGEST_PAIRED_STRUCTURE: u64 = 64;
/// The number of positions in a stretch.
const STRETCH: i32 = 128;

#[derive(Clone, Copy, Default)]
pub struct Order<'e, 'a> {
    /// Which dimensions run from their last position to their first.
    pub backward: &'e [bool],
    /// Cuts the innermost loop into stretches, and runs after each.
    pub between_stretches: Option<&'e dyn Fn(&mut Generator<'a>)>,
}

struct Nest<'e, 'a> {
    extents: &'e [Register],
    order: Order<'e, 'a>,
    /// For each dimension with a shift, the range of positions in which the interior version is right.
    limits: Vec<Option<(Register, Register)>>,
    unit_strides: Register,
    is_versioned: bool,
    hint: Hint,
    /// Two elements in each iteration, which fills whole vectors where one has an odd number of components.
    in_pairs: bool,
}

impl<'a> Generator<'a> {
    /// Runs `body` at each position in array element order. `arrays` are those that it indexes so.
    pub fn for_each_position(&mut self, extents: &[Register], arrays: &[&Array<'a>], body: Body<'_, 'a>) {
        self.loop_nest(extents, Order::default(), arrays, body);
    }

    pub fn loop_nest(&mut self, extents: &[Register], order: Order<'_, 'a>, arrays: &[&Array<'a>], body: Body<'_, 'a>) {
        let ir = self.ir;
        if extents.is_empty() {
            return body(self, &[]);
        }
        let structure = arrays.iter().map(|array| array.ty).find(|ty| matches!(ty, Type::Derived(_)));
        let is_small = |ty| self.program.size_of(ty) <= LARGEST_PAIRED_STRUCTURE && !self.program.owns_memory(ty);
        let mut nest = Nest {
            extents,
            order,
            limits: vec![None; extents.len()],
            unit_strides: ir.flag(true),
            is_versioned: false,
            hint: if structure.is_some() { Hint::Structures } else { Hint::None },
            in_pairs: self.options.optimization >= 2 && structure.is_some_and(is_small),
        };
        if self.options.optimization >= 2 && self.local.versioned_depth < DEEPEST_VERSIONING {
            for own in 0..extents.len() {
                arrays.iter().for_each(|array| self.narrow(&mut nest, own, array, own, ir.index(0)));
            }
        }
        nest.is_versioned = nest.limits.iter().any(Option::is_some) || !ir.is_constant(nest.unit_strides);
        let versioned = u32::from(nest.is_versioned);
        self.local.versioned_depth += versioned;
        self.write_loops(&nest, extents.len() - 1, &mut vec![Position::from(ir.index(0)); extents.len()], body);
        self.local.versioned_depth -= versioned;
    }

    /// Writes the loop for one dimension, and those before it inside.
    fn write_loops(&mut self, nest: &Nest<'_, 'a>, dimension: usize, at: &mut [Position], body: Body<'_, 'a>) {
        let (ir, zero, extent) = (self.ir, self.ir.index(0), nest.extents[dimension]);
        let is_backward = nest.order.backward.get(dimension) == Some(&true);
        let index = |count| if is_backward { ir.subtract(ir.plus(extent, -1), count) } else { count };
        if dimension > 0 {
            return self.repeat(extent, &format!("i{}", dimension + 1), |this, count| {
                at[dimension].index = index(count);
                this.write_loops(nest, dimension - 1, at, body);
            });
        }
        let mut applies = nest.unit_strides;
        for (position, &limits) in at.iter().zip(&nest.limits).skip(1) {
            if let Some((start, end)) = limits {
                applies = ir.and(applies, ir.and(ir.not(ir.less(position.index, start)), ir.less(position.index, end)));
            }
        }
        let mut run = |this: &mut Self, start, end, is_interior: bool| {
            let hint = if nest.is_versioned && !is_interior { Hint::Rare } else { nest.hint };
            at.iter_mut()
                .for_each(|position| position.region = if is_interior { Region::Row } else { Region::General });
            at[0].region = if is_interior { Region::Interior } else { Region::General };
            this.innermost_loop(nest, (start, end), hint, &mut |this, count| {
                at[0].index = index(count);
                body(this, at);
            });
        };
        match nest.limits[0] {
            _ if !nest.is_versioned => run(self, zero, extent, false),
            None => {
                self.when(applies, "interior", |this| run(this, zero, extent, true));
                self.when(ir.not(applies), "general", |this| run(this, zero, extent, false));
            }
            Some((start, end)) => {
                let start = ir.select(applies, ir.minimum(start, extent), extent);
                let end = ir.maximum(start, end);
                let (start, end) =
                    if is_backward { (ir.subtract(extent, end), ir.subtract(extent, start)) } else { (start, end) };
                // One copy of the general loop does both edges.
                self.repeat(ir.index(2), "edge", |this, edge| {
                    let is_first = ir.is_zero(edge);
                    run(this, ir.select(is_first, zero, end), ir.select(is_first, start, extent), false);
                    this.when(is_first, "interior", |this| run(this, start, end, true));
                });
            }
        }
    }

    fn innermost_loop(
        &mut self,
        nest: &Nest<'_, 'a>,
        (start, end): (Register, Register),
        hint: Hint,
        visit: &mut dyn FnMut(&mut Self, Register),
    ) {
        let ir = self.ir;
        if let Some(between) = nest.order.between_stretches {
            let length = ir.like(start, STRETCH);
            self.repeat(ir.divide(ir.plus(ir.subtract(end, start), STRETCH - 1), length), "stretch", |this, number| {
                let first = ir.add(start, ir.multiply(number, length));
                this.hinted_range(first, ir.minimum(ir.add(first, length), end), "i1", hint, &mut *visit);
                between(this);
            });
        } else if hint == Hint::Structures && nest.in_pairs {
            let (count, two) = (ir.subtract(end, start), ir.index(2));
            self.hinted_range(ir.index(0), ir.divide(count, two), "pair", hint, |this, pair| {
                let first = ir.add(start, ir.multiply(pair, two));
                [first, ir.plus(first, 1)].into_iter().for_each(|count| this.scoped(|this| visit(this, count)));
            });
            self.when(ir.is_not_zero(ir.remainder(count, two)), "odd", |this| visit(this, ir.plus(end, -1)));
        } else {
            self.hinted_range(start, end, "i1", hint, visit);
        }
    }

    /// Adds what the interior version assumes of an array that loop number `own` indexes in `dimension`,
    /// `offset` positions after its own index. Follows the position as [`Self::element`] passes it down.
    fn narrow(&self, nest: &mut Nest, own: usize, array: &Array<'a>, dimension: usize, offset: Register) {
        let ir = self.ir;
        match &array.node {
            Node::Stored(place, _) if own == 0 && dimension == 0 && self.has_unknown_stride(place) => {
                let unit = self.with_unit_stride(place);
                let holds =
                    ir.and(ir.equal(place.axes[0].stride, unit.axes[0].stride), ir.equal(place.unit, unit.unit));
                nest.unit_strides = ir.and(nest.unit_strides, holds);
            }
            Node::Elemental(_, operands) => {
                operands.iter().for_each(|operand| self.narrow(nest, own, operand, dimension, offset))
            }
            Node::Transpose(source) => self.narrow(nest, own, source, 1 - dimension, offset),
            Node::Spread(source, added) => match ir.known(*added).map(|added| added as usize) {
                Some(added) if added != dimension => {
                    self.narrow(nest, own, source, dimension - usize::from(added < dimension), offset)
                }
                _ => {}
            },
            Node::Shift(shift) => match (ir.known(shift.dimension), shift.uniform) {
                (Some(along), _) if along as usize != dimension => {
                    self.narrow(nest, own, &shift.source, dimension, offset)
                }
                (Some(_), Some(amount))
                    if shift.stays_within(if own == 0 { Region::Interior } else { Region::Row }) =>
                {
                    let offset = ir.add(offset, amount);
                    let (start, end) = nest.limits[own].unwrap_or((ir.index(0), nest.extents[own]));
                    let last = ir.subtract(array.extents[dimension], offset);
                    nest.limits[own] = Some((ir.maximum(start, ir.negate(offset)), ir.minimum(end, last)));
                    self.narrow(nest, own, &shift.source, dimension, offset);
                }
                _ => {}
            },
            _ => {}
        }
    }

    /// Whether the first stride might be one element, but only the running program can tell.
    pub fn has_unknown_stride(&self, place: &Place) -> bool {
        let ir = self.ir;
        let is_unknown = |stride| match (ir.known(stride), ir.is_constant(place.unit)) {
            (Some(stride), constant_unit) => stride == 1 && !constant_unit,
            (None, true) => place.unit == self.element_size(place.ty, None),
            (None, false) => true,
        };
        place.length.is_none()
            && place.axes.first().is_some_and(|axis| axis.vector.is_none() && is_unknown(axis.stride))
    }

    pub fn with_unit_stride(&self, place: &Place) -> Place {
        let mut place = Place { unit: self.element_size(place.ty, None), ..place.clone() };
        place.axes[0].stride = self.ir.index(1);
        place
    }

    /// Visits each element of a scalar or an array.
    pub fn for_each_place(&mut self, place: &Place, mut body: impl FnMut(&mut Self, &Place)) {
        let place = if place.contiguous && place.axes.len() > 1 { self.flat(place) } else { place.clone() };
        self.for_each_position(&place.extents(), &[], &mut |this, at| {
            let element = this.place_of_element(&place, at);
            body(this, &element);
        });
    }

    /// Fills memory that holds no value yet, and that `source` does not use.
    pub fn initialize_array(&mut self, place: &Place, source: &Array<'a>) {
        let extents = place.extents();
        self.check_shapes(self.ir.flag(true), &extents, &source.extents);
        self.for_each_position(&extents, &[source], &mut |this, at| {
            let (value, element) = (
                this.element(source, at),
                this.element_place(place, &at.iter().map(|at| at.index).collect::<Vec<_>>()),
            );
            this.initialize(&element, value);
        });
    }

    /// Copies elements as they are, without copying what their components own.
    pub fn copy_bits(&mut self, to: &Place, from: &Place) {
        self.for_each_position(&to.extents(), &[], &mut |this, at| {
            let (to, from) = (this.place_of_element(to, at), this.place_of_element(from, at));
            this.ir.copy(to.address, from.address, this.byte_count(&to));
        });
    }

    /// Leaves out one dimension, which may be known only at run time.
    pub fn without_dimension(&self, at: &[Position], dimension: Register) -> Vec<Position> {
        let ir = self.ir;
        let keep = |(number, pair): (usize, &[Position])| match ir.known(dimension) {
            Some(dimension) => pair[usize::from(number as i64 >= dimension)],
            None => ir.select(ir.less(ir.size(number as u64), dimension), pair[0].index, pair[1].index).into(),
        };
        at.windows(2).enumerate().map(keep).collect()
    }

    /// Inserts a dimension, which may be known only at run time.
    pub fn with_dimension(&self, at: &[Position], dimension: Register, added: Position) -> Vec<Position> {
        let ir = self.ir;
        if let Some(dimension) = ir.known(dimension) {
            let (before, after) = at.split_at((dimension as usize).min(at.len()));
            return [before, &[added], after].concat();
        }
        let choose = |number: usize| {
            let (own, shifted) =
                (at.get(number).unwrap_or(&added).index, at.get(number.wrapping_sub(1)).unwrap_or(&added).index);
            let number = ir.size(number as u64);
            ir.select(ir.less(number, dimension), own, ir.select(ir.equal(number, dimension), added.index, shifted))
                .into()
        };
        (0..=at.len()).map(choose).collect()
    }

    /// [`Self::without_dimension`] for extents.
    pub fn extents_without(&self, extents: &[Register], dimension: Register) -> Vec<Register> {
        let extents: Vec<Position> = extents.iter().map(|&extent| extent.into()).collect();
        self.without_dimension(&extents, dimension).iter().map(|extent| extent.index).collect()
    }
}
