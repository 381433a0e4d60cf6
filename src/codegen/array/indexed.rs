//! TRANSPOSE, SPREAD, CSHIFT, EOSHIFT and RESHAPE, as arithmetic on positions.

use super::loops::Region;
use super::{Array, Node, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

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
        self.uniform.is_some() && (region == Region::Interior || region == Region::Row && self.boundary.is_some())
    }
}

/// The source and the padding have rank one.
pub struct Reshape<'a> {
    source: Array<'a>,
    padding: Option<Array<'a>>,
    /// How far one step in each dimension of the result goes in the source.
    weights: Vec<Register>,
}

impl<'a> Generator<'a> {
    /// `arrays` has the prepared form of each argument that gives elements.
    pub fn indexed(
        &mut self,
        intrinsic: Intrinsic,
        mut arrays: Vec<Option<Array<'a>>>,
        call: &'a Expression,
    ) -> Array<'a> {
        let ir = self.ir;
        let ExpressionKind::Intrinsic(_, arguments) = &call.kind else { panic!("an indexed formula is an intrinsic") };
        let mut take = |slot: usize| arrays.get_mut(slot).and_then(Option::take);
        let source = take(0).expect("the first argument is required");
        let (length, rank) = (source.length, source.extents.len());
        let (extents, node) = match intrinsic {
            Intrinsic::Transpose => (vec![source.extents[1], source.extents[0]], Node::Transpose(Box::new(source))),
            Intrinsic::Spread => {
                let dimension = self.dimension(arguments[1].as_ref(), rank + 1);
                let copies = ir.at_least_zero(self.scalar_or(arguments[2].as_ref(), ir.index(0)));
                let extents: Vec<Position> = source.extents.iter().map(|&extent| extent.into()).collect();
                let extents = self.with_dimension(&extents, dimension, copies.into());
                (extents.iter().map(|extent| extent.index).collect(), Node::Spread(Box::new(source), dimension))
            }
            Intrinsic::Cshift | Intrinsic::Eoshift => {
                let circular = intrinsic == Intrinsic::Cshift;
                let dimension = self.dimension(arguments[if circular { 2 } else { 3 }].as_ref(), rank);
                let amounts = take(1).expect("SHIFT is required");
                let boundary = (!circular).then(|| (take(2), self.default_boundary(&source)));
                let (extents, extent) = (source.extents.clone(), ir.pick(dimension, &source.extents));
                if self.options.checks.shape {
                    let across = self.extents_without(&extents, dimension);
                    for given in std::iter::once(&amounts).chain(boundary.iter().flat_map(|(given, _)| given)) {
                        self.check_shapes(given.present.unwrap_or(ir.flag(true)), &across, &given.extents);
                    }
                }
                let mut shift = Shift { source, dimension, uniform: None, amounts, extent, boundary };
                shift.uniform = shift.amounts.extents.is_empty().then(|| self.shift_amount(&shift, &[]));
                (extents, Node::Shift(Box::new(shift)))
            }
            Intrinsic::Reshape => self.reshape(source, take(2), arguments, call.rank()),
            _ => {
                let mut reduction = self.reduction_of(intrinsic, source, take(2), call);
                self.plan_side_by_side(&mut reduction);
                (reduction.extents[1..].to_vec(), Node::Reduce(Box::new(reduction)))
            }
        };
        Array { ty: call.ty, length, extents, present: None, node }
    }

    /// A DIM argument counted from zero. It is the first dimension if absent.
    pub fn dimension(&mut self, argument: Option<&'a Expression>, rank: usize) -> Register {
        let ir = self.ir;
        let given = self.scalar_or(argument, ir.index(1));
        let dimension = ir.plus(given, -1);
        if self.options.checks.bounds {
            let message = format!("DIM is {{}}, which is not between 1 and {rank}");
            self.fail_if(ir.not(ir.below(dimension, ir.size(rank as u64))), self.local.span, &message, &[given]);
        }
        if rank == 1 { ir.index(0) } else { dimension }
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

    /// The amount to shift the vector at `across`, of a magnitude no greater than its extent.
    fn shift_amount(&mut self, shift: &Shift<'a>, across: &[Position]) -> Register {
        let (ir, extent) = (self.ir, shift.extent);
        let amount = self.element(&shift.amounts, across).simple();
        let amount = if ir.bits(amount) < 64 { ir.to_index(amount) } else { amount };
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
                ir.select(ir.less(amount, ir.negate(half)), ir.add(amount, extent), amount)
            }
            Some(_) if matches!(ir.known(amount), Some(-1024..=1024)) => amount,
            Some(_) => ir.maximum(ir.minimum(amount, extent), ir.negate(extent)),
        })
    }

    pub fn shifted_element(&mut self, shift: &Shift<'a>, at: &[Position]) -> Value {
        let (ir, ty) = (self.ir, shift.source.ty);
        let mut across = self.without_dimension(at, shift.dimension);
        let outside: Vec<Position> = across.iter().map(|position| position.index.into()).collect();
        let amount = shift.uniform.unwrap_or_else(|| self.shift_amount(shift, &outside));
        let own = ir.pick(shift.dimension, &at.iter().map(|position| position.index).collect::<Vec<_>>());
        let index = ir.add(own, amount);
        let along = ir.known(shift.dimension).and_then(|dimension| at.get(dimension as usize));
        if along.is_none() {
            across.clone_from(&outside);
        }
        let read = |this: &mut Self, position| {
            let value = this.element(&shift.source, &this.with_dimension(&across, shift.dimension, position));
            this.widened(value, ty)
        };
        if let Some(along) = along.filter(|along| shift.stays_within(along.region)) {
            return read(self, Position { index, ..*along });
        }
        let Some((boundary, default)) = &shift.boundary else {
            let wrapped = ir.select(ir.less(index, shift.extent), index, ir.subtract(index, shift.extent));
            return read(self, ir.select(ir.less(index, ir.index(0)), ir.add(index, shift.extent), wrapped).into());
        };
        let beyond = |this: &mut Self| {
            let Some(boundary) = boundary else { return *default };
            let given = |this: &mut Self| {
                let value = this.element(boundary, &outside);
                this.widened(value, ty)
            };
            this.choose(boundary.present.unwrap_or(ir.flag(true)), "present", given, |_| *default)
        };
        self.choose(ir.below(index, shift.extent), "inside", |this| read(this, index.into()), beyond)
    }

    fn reshape(
        &mut self,
        source: Array<'a>,
        padding: Option<Array<'a>>,
        arguments: &'a [Option<Expression>],
        rank: usize,
    ) -> (Vec<Register>, Node<'a>) {
        let ir = self.ir;
        let given = self.integers(arguments[1].as_ref(), &vec![ir.index(0); rank]);
        let extents: Vec<_> = given.into_iter().map(|extent| ir.at_least_zero(extent)).collect();
        let order =
            self.integers(arguments[3].as_ref(), &(1..=rank as u64).map(|number| ir.size(number)).collect::<Vec<_>>());
        let (mut weights, mut weight) = (vec![ir.index(0); rank], ir.index(1));
        for (count, &number) in order.iter().enumerate() {
            let dimension = ir.plus(number, -1);
            if self.options.checks.shape {
                let outside = ir.not(ir.below(dimension, ir.size(rank as u64)));
                let failed =
                    order[..count].iter().fold(outside, |failed, &earlier| ir.or(failed, ir.equal(earlier, number)));
                self.fail_if(
                    failed,
                    self.local.span,
                    "the ORDER of RESHAPE is not a permutation, at its value {}",
                    &[number],
                );
            }
            for (other, own) in (0..).zip(&mut weights) {
                *own = ir.select(ir.equal(dimension, ir.index(other)), weight, *own);
            }
            weight = ir.multiply(weight, ir.pick(dimension, &extents));
        }
        let (source, padding) = (self.flattened(source), padding.map(|padding| self.flattened(padding)));
        if self.options.checks.shape {
            let no_padding = padding.as_ref().map_or(ir.flag(true), |padding| ir.is_zero(padding.extents[0]));
            let failed = ir.and(no_padding, ir.less(source.extents[0], weight));
            self.fail_if(
                failed,
                self.local.span,
                "RESHAPE needs {} elements, but its source has {}",
                &[weight, source.extents[0]],
            );
        }
        (extents, Node::Reshape(Box::new(Reshape { source, padding, weights })))
    }

    /// The elements of a short INTEGER vector, or the defaults if it is absent.
    fn integers(&mut self, argument: Option<&'a Expression>, defaults: &[Register]) -> Vec<Register> {
        let ir = self.ir;
        let Some(argument) = argument else { return defaults.to_vec() };
        if let Some(values) = argument.value().and_then(crate::value::Constant::integers) {
            return values.into_iter().map(|value| ir.index(value as i64)).collect();
        }
        let read = |this: &mut Self| {
            let vector = this.array(argument);
            (0..defaults.len() as u64)
                .map(|number| ir.to_index(this.element(&vector, &[ir.size(number).into()]).simple()))
                .collect()
        };
        let present = self.presence(argument).unwrap_or(ir.flag(true));
        self.either(present, "present", read, |_| defaults.to_vec())
    }

    /// The same elements in order, with rank one. An absent array has none.
    pub fn flattened(&mut self, array: Array<'a>) -> Array<'a> {
        let ir = self.ir;
        let count = ir.select(array.present.unwrap_or(ir.flag(true)), self.product(&array.extents), ir.index(0));
        let flat = match &array.node {
            _ if array.extents.len() == 1 => array,
            Node::Scalar(_) => array,
            Node::Stored(place, _) => {
                let place = self.contiguous(place, false);
                self.flat(&place).into()
            }
            _ => {
                let place = self.materialize(&array);
                self.flat(&place).into()
            }
        };
        Array { extents: vec![count], ..flat }
    }

    pub fn reshaped_element(&mut self, reshape: &Reshape<'a>, at: &[Position]) -> Value {
        let (ir, size) = (self.ir, reshape.source.extents[0]);
        let steps = at.iter().zip(&reshape.weights).map(|(position, &weight)| ir.multiply(position.index, weight));
        let index = steps.fold(ir.index(0), |sum, step| ir.add(sum, step));
        let read = |this: &mut Self, array: &Array<'a>, index: Register| {
            let value = this.element(array, &[index.into()]);
            this.widened(value, array.ty)
        };
        match &reshape.padding {
            None => read(self, &reshape.source, index),
            Some(padding) => self.choose(
                ir.less(index, size),
                "source",
                |this| read(this, &reshape.source, index),
                |this| {
                    read(
                        this,
                        padding,
                        ir.remainder(ir.subtract(index, size), ir.maximum(padding.extents[0], ir.index(1))),
                    )
                },
            ),
        }
    }
}
