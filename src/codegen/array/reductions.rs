//! The loops around reductions: over a whole array, along a dimension, or several in one pass.

use super::reduction::{Reduction, State};
use super::{Array, Order, Position};
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::codegen::{Checks, Generator};
use crate::intrinsic::Intrinsic;
use crate::scalarize::{Formula, reductions_to_fuse};
use crate::typed::{Expression, ExpressionKind, Statement};
use crate::value::Type;

/// How many independent REAL reductions share a loop. A power of two.
pub const SIDE_BY_SIDE: i64 = 4;

/// The argument with this keyword, if the call is of an intrinsic that has it.
fn argument<'a>(call: &'a Expression, keyword: &str) -> Option<&'a Expression> {
    let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else { return None };
    arguments.get(intrinsic.row().slot(keyword)?)?.as_ref()
}

impl<'a> Generator<'a> {
    fn reduction(&mut self, call: &'a Expression) -> Reduction<'a> {
        let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else { panic!("a reduction is an intrinsic") };
        let first = arguments[0].as_ref().expect("the first argument is required");
        let source = self.argument_array(first);
        // The MASK of ALL, ANY, COUNT and PARITY is their source.
        let mask =
            argument(call, "mask").filter(|mask| !std::ptr::eq(*mask, first)).map(|mask| self.argument_array(mask));
        self.reduction_of(*intrinsic, source, mask, call)
    }

    pub fn reduction_of(
        &mut self,
        intrinsic: Intrinsic,
        source: Array<'a>,
        mask: Option<Array<'a>>,
        call: &'a Expression,
    ) -> Reduction<'a> {
        let other = argument(call, "vector_b").or(argument(call, "value")).map(|other| self.argument_array(other));
        let back = self.scalar_or(argument(call, "back"), self.ir.flag(false));
        let mut reduction = Reduction {
            intrinsic,
            source,
            other,
            mask,
            speculate: false,
            back,
            result: call.ty,
            extents: Vec::new(),
            recent: None,
        };
        reduction.speculate = self.may_speculate()
            && !reduction.finds_location()
            && intrinsic != Intrinsic::Norm2
            && argument(call, intrinsic.keywords()[0])
                .is_some_and(|array| Formula::of(self.program, array).may_be_speculated());
        reduction.extents = self.common_extents(&reduction.arrays());
        reduction
    }

    /// Whether work may be done on elements that a mask leaves out.
    pub fn may_speculate(&self) -> bool {
        self.ir.optimizing && !self.options.checks.overflow
    }

    /// Runs reductions of one shape over all their elements, in one pass.
    fn reduce_whole(&mut self, reductions: &[Reduction<'a>]) -> Vec<State> {
        let (ir, first) = (self.ir, &reductions[0]);
        let states: Vec<_> =
            reductions.iter().map(|reduction| self.start_reduction(reduction, first.extents.len())).collect();
        let arrays: Vec<_> = reductions.iter().flat_map(Reduction::arrays).collect();
        let stops_early = match first.intrinsic {
            Intrinsic::All | Intrinsic::Any => true,
            Intrinsic::Findloc => ir.known(first.back) == Some(0),
            _ => false,
        };
        let decided = stops_early.then(|| ir.block("decided"));
        let check = |this: &mut Self| {
            if let Some(decided) = decided {
                let so_far = this.finish_reduction(first, &states[0], 0);
                let holds = this.truth(so_far);
                ir.leave_if(
                    if first.intrinsic == Intrinsic::All { ir.not(holds) } else { holds },
                    decided,
                    "undecided",
                );
            }
        };
        // A loop that can only stop between stretches still vectorizes.
        let in_stretches = stops_early && first.speculate;
        let order = Order { backward: &[], between_stretches: in_stretches.then_some(&check) };
        self.loop_nest(&first.extents, order, &arrays, &mut |this, at| {
            for (reduction, state) in reductions.iter().zip(&states) {
                this.scoped(|this| this.reduce_element(reduction, state, at, at));
            }
            if !in_stretches {
                check(this);
            }
        });
        decided.into_iter().for_each(|decided| ir.fall_into(decided));
        states
    }

    pub fn scalar_reduction(&mut self, call: &'a Expression) -> Value {
        let reduction = [self.reduction(call)];
        self.dimension(argument(call, "dim"), 1);
        let states = self.reduce_whole(&reduction);
        self.finish_reduction(&reduction[0], &states[0], 0)
    }

    /// Computes the reductions that can share a pass, for their expressions to pick up later. For an
    /// assignment, `following` has its target and the statements after it.
    pub fn compute_reductions_together(
        &mut self,
        expression: &'a Expression,
        following: Option<(&'a Expression, &'a [Statement])>,
    ) {
        // A failed check should name its own statement, after those before it have run.
        if !self.ir.optimizing || self.options.checks != Checks::default() {
            return;
        }
        for mut calls in reductions_to_fuse(self.program, expression, following) {
            calls.retain(|call| !self.local.computed.contains_key(&std::ptr::from_ref(*call)));
            if calls.len() < 2 {
                continue;
            }
            let reductions: Vec<_> = calls.iter().map(|call| self.reduction(call)).collect();
            let states = self.reduce_whole(&reductions);
            for ((call, reduction), state) in calls.into_iter().zip(&reductions).zip(&states) {
                let value = self.finish_reduction(reduction, state, 0);
                self.local.computed.insert(call, value);
            }
        }
    }

    /// Each step of a REAL reduction waits for the one before, so neighbouring columns go side by side.
    pub fn plan_side_by_side(&mut self, reduction: &mut Reduction<'a>) {
        let ir = self.ir;
        let is_short = ir.known(reduction.extents[0]).is_some_and(|extent| extent <= 2 * SIDE_BY_SIDE);
        if self.options.optimization >= 2
            && reduction.speculate
            && !is_short
            && matches!(reduction.result, Type::Real(_))
        {
            reduction.recent = Some((
                ir.spill(ir.index(-1), "recent"),
                self.temporary(reduction.result, None, &[ir.index(SIDE_BY_SIDE)]),
            ));
        }
    }

    /// One element of a reduction along the first dimension.
    pub fn reduce_column(&mut self, reduction: &Reduction<'a>, across: &[Position]) -> Value {
        let ir = self.ir;
        let Some((recent, values)) = &reduction.recent else {
            return self.reduce_along(reduction, ir.index(0), across);
        };
        let (first, last) = (ir.and(across[0].index, ir.index(-SIDE_BY_SIDE)), ir.plus(reduction.extents[1], -1));
        let outer = across.iter().zip(&reduction.extents[1..]).skip(1).rev();
        let row = outer.fold(ir.index(0), |row, (position, &extent)| ir.add(ir.multiply(row, extent), position.index));
        let key = ir.add(ir.multiply(row, reduction.extents[1]), first);
        self.when(ir.not(ir.equal(key, ir.load(ir.index_type(), *recent, "recent"))), "columns", |this| {
            ir.store(*recent, key);
            let column = |this: &mut Self, offset| {
                let mut at: Vec<Position> = across.iter().map(|position| position.index.into()).collect();
                at[0].index = ir.minimum(ir.add(first, ir.index(offset)), last);
                (this.start_reduction(reduction, 1), at)
            };
            let columns: Vec<_> = (0..SIDE_BY_SIDE).map(|offset| column(this, offset)).collect();
            this.for_each_position(&reduction.extents[..1], &reduction.arrays(), &mut |this, along| {
                columns
                    .iter()
                    .for_each(|(state, at)| this.reduce_element(reduction, state, &[along, at].concat(), along));
            });
            for (offset, (state, _)) in (0..).zip(&columns) {
                let (value, room) =
                    (this.finish_reduction(reduction, state, 0), this.element_place(values, &[ir.index(offset)]));
                this.initialize(&room, value);
            }
        });
        let value = self.element_place(values, &[ir.subtract(across[0].index, first)]);
        self.load(&value)
    }

    /// One element of a reduction along a dimension.
    fn reduce_along(&mut self, reduction: &Reduction<'a>, dimension: Register, across: &[Position]) -> Value {
        let ir = self.ir;
        let across: Vec<Position> = across.iter().map(|position| position.index.into()).collect();
        let state = self.start_reduction(reduction, 1);
        let arrays = if ir.known(dimension) == Some(0) { reduction.arrays() } else { Vec::new() };
        self.for_each_position(&[ir.pick(dimension, &reduction.extents)], &arrays, &mut |this, along| {
            this.reduce_element(reduction, &state, &this.with_dimension(&across, dimension, along[0]), along);
        });
        self.finish_reduction(reduction, &state, 0)
    }

    /// A reduction with an array for its result.
    pub fn array_reduction(&mut self, call: &'a Expression) -> Place {
        let ir = self.ir;
        let reduction = [self.reduction(call)];
        let rank = reduction[0].extents.len();
        let Some(dimension) = argument(call, "dim") else {
            let states = self.reduce_whole(&reduction);
            let location: Vec<_> = (0..rank)
                .map(|dimension| self.finish_reduction(&reduction[0], &states[0], dimension).simple())
                .collect();
            return self.vector_of(&location, call.ty);
        };
        let ([reduction], dimension) = (reduction, self.dimension(Some(dimension), rank));
        let extents = self.extents_without(&reduction.extents, dimension);
        let result = self.temporary(call.ty, reduction.source.length.filter(|_| !reduction.finds_location()), &extents);
        // Without a mask, an extreme can start as a NaN that the first element replaces.
        let is_extreme = reduction.is_real_extreme() && reduction.mask.is_none();
        if (reduction.only_accumulates() || is_extreme) && ir.is_constant(dimension) {
            // Each result is its own running total, so the source is read in the order of memory.
            let any = ir.is_not_zero(ir.pick(dimension, &reduction.extents));
            self.for_each_place(&result, |this, total| match is_extreme {
                true => this.initialize(total, Value::Simple(this.extreme_without_number(&reduction, any))),
                false => this.reset_total(&reduction, total),
            });
            self.for_each_position(&reduction.extents, &reduction.arrays(), &mut |this, at| {
                let value = this.place_of_element(&result, &this.without_dimension(at, dimension));
                this.reduce_element(&reduction, &State { value, notes: Vec::new(), location: Vec::new() }, at, at);
            });
        } else {
            self.for_each_position(&extents, &[], &mut |this, across| {
                let (value, element) =
                    (this.reduce_along(&reduction, dimension, across), this.place_of_element(&result, across));
                this.initialize(&element, value);
            });
        }
        result
    }
}
