//! WHERE: as one loop nest where that gives the same result, and else one statement at a time.

use super::assignment::{ACTIVE, Assignment};
use super::forall::Combinations;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Position};
use crate::codegen::ir::Register;
use crate::scalarize::{Formula, Fusion, Overlap, fusion_of_where, overlap};
use crate::typed::{Block, Expression, StatementKind};
use crate::value::Type;

type Branches = [(Option<Expression>, Block)];

// The other states of an element, besides `ACTIVE`.
const FINISHED: i32 = 0;
/// No mask so far has chosen it.
const PENDING: i32 = 2;
/// For each combination of FORALL indices, a table has the address of its states and their number.
const ENTRY_SIZE: i64 = 16;

/// A WHERE construct with all that comes before its loops evaluated.
struct Branch<'a> {
    mask: Option<Array<'a>>,
    steps: Vec<Step<'a>>,
}

enum Step<'a> {
    Assign { target: &'a Expression, destination: Box<Array<'a>>, value: Box<Array<'a>> },
    Where(Vec<Branch<'a>>),
}

fn arrays_in<'b, 'a>(
    branches: &'b [Branch<'a>],
    arrays: &mut Vec<&'b Array<'a>>,
    targets: &mut Vec<(&'a Expression, &'b Array<'a>)>,
) {
    for branch in branches {
        arrays.extend(&branch.mask);
        for step in &branch.steps {
            match step {
                Step::Assign { target, destination, value } => {
                    arrays.extend([&**destination, value]);
                    targets.push((target, destination));
                }
                Step::Where(inner) => arrays_in(inner, arrays, targets),
            }
        }
    }
}

impl<'a> Generator<'a> {
    pub fn where_construct(&mut self, branches: &'a Branches) {
        let fusion = fusion_of_where(self.program, branches);
        if fusion == Fusion::Separate {
            return self.where_by_statement(branches, &Combinations::Once, None);
        }
        let branch_free = fusion == Fusion::BranchFree && self.may_speculate();
        let branches = self.prepare_branches(branches);
        let (mut arrays, mut all_targets) = (Vec::new(), Vec::new());
        arrays_in(&branches, &mut arrays, &mut all_targets);
        let mut targets: Vec<(&Expression, &Array)> = Vec::new();
        for (target, destination) in all_targets.into_iter().filter(|_| branch_free) {
            if !targets.iter().any(|(earlier, _)| overlap(self.program, earlier, target) == Overlap::Identical) {
                targets.push((target, destination));
            }
        }
        let extents = self.common_extents(&arrays);
        self.for_each_position(&extents, &arrays, &mut |this, at| {
            // Each target's element stays in a register until all the statements have had their say.
            this.local.pending_stores =
                targets.iter().map(|(target, destination)| (*target, this.element(destination, at))).collect();
            this.fused_branches(&branches, at, branch_free.then(|| this.ir.flag(true)));
            for ((_, value), (_, destination)) in
                std::mem::take(&mut this.local.pending_stores).into_iter().zip(&targets)
            {
                let element = this.element_in_memory(destination, at);
                this.initialize(&element, value);
            }
        });
    }

    fn prepare_branches(&mut self, branches: &'a Branches) -> Vec<Branch<'a>> {
        let mut prepared = Vec::new();
        for (mask, body) in branches {
            let mut branch = Branch {
                mask: mask.as_ref().map(|mask| self.prepare(&Formula::masked(self.program, mask))),
                steps: Vec::new(),
            };
            for statement in body {
                branch.steps.push(match &statement.kind {
                    StatementKind::Assign { target, value } => Step::Assign {
                        target,
                        value: Box::new(self.prepare(&Formula::masked(self.program, value))),
                        destination: Box::new(self.target_place(target).into()),
                    },
                    StatementKind::Where(inner) => Step::Where(self.prepare_branches(inner)),
                    _ => continue,
                });
            }
            prepared.push(branch);
        }
        prepared
    }

    /// `pending` is whether the element is still to be chosen, in a loop that does not branch.
    fn fused_branches(&mut self, branches: &[Branch<'a>], at: &[Position], pending: Option<Register>) {
        let ir = self.ir;
        let Some((branch, rest)) = branches.split_first() else { return };
        let chosen = branch.mask.as_ref().map_or(ir.flag(true), |mask| {
            self.scoped(|this| {
                let value = this.element(mask, at);
                this.truth(value)
            })
        });
        let Some(pending) = pending else {
            let then = |this: &mut Self| {
                this.fused_steps(&branch.steps, at, None);
                Vec::new()
            };
            let otherwise = |this: &mut Self| {
                this.fused_branches(rest, at, None);
                Vec::new()
            };
            return drop(self.either(chosen, "where", then, otherwise));
        };
        self.fused_steps(&branch.steps, at, Some(ir.select(pending, chosen, ir.flag(false))));
        if !rest.is_empty() {
            self.fused_branches(rest, at, Some(ir.select(pending, ir.not(chosen), ir.flag(false))));
        }
    }

    fn fused_steps(&mut self, steps: &[Step<'a>], at: &[Position], active: Option<Register>) {
        for step in steps {
            match step {
                Step::Where(inner) => self.fused_branches(inner, at, active),
                Step::Assign { target, destination, value } => {
                    let value = self.element(value, at);
                    let is_it =
                        |(other, _): &(&Expression, _)| overlap(self.program, other, target) == Overlap::Identical;
                    match active.zip(self.local.pending_stores.iter().position(is_it)) {
                        Some((active, number)) => {
                            self.local.pending_stores[number].1 =
                                self.select(active, target.ty, value, self.local.pending_stores[number].1);
                        }
                        None => {
                            let element = self.element_in_memory(destination, at);
                            self.assign(&element, value);
                        }
                    }
                }
            }
        }
    }

    /// Keeps a byte of state for each element, for each combination of FORALL indices. `outer` is the
    /// table of the enclosing WHERE.
    pub fn where_by_statement(
        &mut self,
        branches: &'a Branches,
        combinations: &Combinations<'a>,
        outer: Option<Register>,
    ) {
        let ir = self.ir;
        let count = self.combination_count(combinations);
        let bytes = ir.multiply(count, ir.index(ENTRY_SIZE));
        let table = self.temporary_bytes(bytes, 8, "masks");
        ir.fill(table, 0, bytes);
        for (number, (mask, body)) in branches.iter().enumerate() {
            self.for_each_combination(combinations, &mut |this, combination| {
                let mask = mask.as_ref().map(|mask| this.prepare(&Formula::masked(this.program, mask)));
                let extents =
                    mask.as_ref().map_or_else(|| vec![this.states(table, combination).1], |mask| mask.extents.clone());
                let size = this.product(&extents);
                if let Some(earlier) =
                    if number == 0 { outer } else { Some(table) }.filter(|_| this.options.checks.shape)
                {
                    this.check_shapes(ir.flag(true), &[this.states(earlier, combination).1], &[size]);
                }
                if number == 0 {
                    let (address_at, size_at) = this.entry(table, combination);
                    ir.store(address_at, this.allocate(size));
                    ir.store(size_at, size);
                }
                let states =
                    |table| this.place_at(this.states(table, combination).0, Type::Integer(1), None, &extents, "state");
                let (own, before) = (states(table), if number == 0 { outer.map(states) } else { Some(states(table)) });
                this.for_each_position(&extents, &[], &mut |this, at| {
                    let state = |number| ir.integer(ir.byte_type(), i128::from(number));
                    let is_open = before.as_ref().map_or(ir.flag(true), |before| {
                        let element = this.place_of_element(before, at);
                        ir.equal(this.load(&element).simple(), state(if number == 0 { ACTIVE } else { PENDING }))
                    });
                    let decide = |this: &mut Self| {
                        let chosen = mask.as_ref().map(|mask| this.element(mask, at));
                        vec![ir.select(
                            chosen.map_or(ir.flag(true), |chosen| this.truth(chosen)),
                            state(ACTIVE),
                            state(PENDING),
                        )]
                    };
                    let next = this.either(is_open, "open", decide, |_| vec![state(FINISHED)])[0];
                    ir.store(this.place_of_element(&own, at).address, next);
                });
            });
            for statement in body {
                self.locate(statement.span);
                self.scoped(|this| match &statement.kind {
                    StatementKind::Assign { target, value } => {
                        this.assign_for_all(Assignment { target, value, call: None }, combinations, Some(table))
                    }
                    StatementKind::DefinedAssign(call) => {
                        this.assign_for_all(Assignment::defined(call), combinations, Some(table))
                    }
                    StatementKind::Where(inner) => this.where_by_statement(inner, combinations, Some(table)),
                    _ => {}
                });
            }
        }
        self.repeat(count, "release", |this, combination| this.free(this.states(table, combination).0));
    }

    /// Where a table keeps the address of one combination's states, and where their number.
    fn entry(&self, table: Register, combination: Register) -> (Register, Register) {
        let entry = self.ir.offset(table, self.ir.multiply(combination, self.ir.index(ENTRY_SIZE)), "entry");
        (entry, self.ir.field(entry, 8, ""))
    }

    pub fn states(&self, table: Register, combination: Register) -> (Register, Register) {
        let (ir, (address, size)) = (self.ir, self.entry(table, combination));
        (ir.load(ir.address_type(), address, "states"), ir.load(ir.index_type(), size, "size"))
    }
}
