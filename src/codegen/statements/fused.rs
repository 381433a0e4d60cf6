//! WHERE as one loop nest, where that gives the result of doing one statement at a time.

use super::combinations::Combinations;
use crate::codegen::Generator;
use crate::codegen::array::{Array, Position};
use crate::codegen::ir::Register;
use crate::scalarize::{
    Branches, Formula, Fusion, Overlap, fusion_of_where, may_store_unconditionally, overlap,
};
use crate::typed::{Expression, Program, StatementKind};

/// A WHERE or an ELSEWHERE, with all that comes before the loops evaluated.
struct Branch<'a> {
    mask: Option<Array<'a>>,
    steps: Vec<Step<'a>>,
}

enum Step<'a> {
    Assign(Box<MaskedAssignment<'a>>),
    Where(Vec<Branch<'a>>),
}

struct MaskedAssignment<'a> {
    target: &'a Expression,
    destination: Array<'a>,
    value: Array<'a>,
}

/// All the arrays and assignments of a construct, at any depth.
#[derive(Default)]
struct Contents<'b, 'a> {
    arrays: Vec<&'b Array<'a>>,
    assignments: Vec<&'b MaskedAssignment<'a>>,
}

/// A variable that a branch-free loop assigns, however many statements name it.
struct Target<'b, 'a> {
    first: &'b MaskedAssignment<'a>,
    /// Whether the element is to be stored, going by the statements so far.
    must_store: Register,
}

impl<'b, 'a> Contents<'b, 'a> {
    fn add(&mut self, branches: &'b [Branch<'a>]) {
        for branch in branches {
            self.arrays.extend(&branch.mask);
            for step in &branch.steps {
                match step {
                    Step::Assign(assignment) => {
                        self.arrays.push(&assignment.destination);
                        self.arrays.push(&assignment.value);
                        self.assignments.push(assignment);
                    }
                    Step::Where(inner) => self.add(inner),
                }
            }
        }
    }
}

fn position_among(program: &Program, targets: &[Target], wanted: &Expression) -> Option<usize> {
    targets
        .iter()
        .position(|target| overlap(program, target.first.target, wanted) == Overlap::Identical)
}

impl<'a> Generator<'a> {
    pub fn where_construct(&mut self, branches: &'a Branches) {
        let fusion = fusion_of_where(self.program, branches);
        if fusion == Fusion::Separate {
            return self.where_by_statement(branches, &Combinations::Once, None);
        }
        let is_branch_free = fusion == Fusion::BranchFree && self.may_speculate();
        let branches = self.prepare_branches(branches);
        let mut contents = Contents::default();
        contents.add(&branches);
        let extents = self.common_extents(&contents.arrays);
        self.for_each_position(&extents, &contents.arrays, &mut |this, at| {
            if is_branch_free {
                this.assign_by_selecting(&branches, &contents.assignments, at);
            } else {
                this.assign_by_branching(&branches, at);
            }
        });
    }

    fn prepare_branches(&mut self, branches: &'a Branches) -> Vec<Branch<'a>> {
        let program = self.program;
        let mut prepared = Vec::new();
        for (mask, body) in branches {
            let mask = mask.as_ref().map(|mask| Formula::masked(program, mask));
            let mask = mask.map(|formula| self.prepare(&formula));
            let mut steps = Vec::new();
            for statement in body {
                if let StatementKind::Where(inner) = &statement.kind {
                    steps.push(Step::Where(self.prepare_branches(inner)));
                } else if let StatementKind::Assign { target, value } = &statement.kind {
                    steps.push(Step::Assign(Box::new(MaskedAssignment {
                        target,
                        value: self.prepare(&Formula::masked(program, value)),
                        destination: self.target_place(target).into(),
                    })));
                }
            }
            prepared.push(Branch { mask, steps });
        }
        prepared
    }

    fn mask_holds(&mut self, branch: &Branch<'a>, at: &[Position]) -> Register {
        let Some(mask) = &branch.mask else {
            return self.ir.flag(true);
        };
        self.scoped(|this| {
            let value = this.element(mask, at);
            this.truth(value)
        })
    }

    /// One element, as an IF construct would do it.
    fn assign_by_branching(&mut self, branches: &[Branch<'a>], at: &[Position]) {
        let Some((branch, rest)) = branches.split_first() else {
            return;
        };
        let run_steps = |this: &mut Self| {
            for step in &branch.steps {
                match step {
                    Step::Where(inner) => this.assign_by_branching(inner, at),
                    Step::Assign(assignment) => {
                        let value = this.element(&assignment.value, at);
                        let element = this.element_in_memory(&assignment.destination, at);
                        this.assign(&element, value);
                    }
                }
            }
        };
        let holds = self.mask_holds(branch, at);
        self.if_else(holds, "where", run_steps, |this| {
            this.assign_by_branching(rest, at);
        });
    }

    /// One element, with every value computed. Each target's element stays in a register, where the
    /// later statements find it, and is stored once at the end.
    fn assign_by_selecting(
        &mut self,
        branches: &[Branch<'a>],
        assignments: &[&MaskedAssignment<'a>],
        at: &[Position],
    ) {
        let ir = self.ir;
        let program = self.program;
        let mut targets = Vec::new();
        let mut registers = Vec::new();
        for &first in assignments {
            if position_among(program, &targets, first.target).is_none() {
                let must_store = ir.flag(may_store_unconditionally(program, first.target));
                targets.push(Target { first, must_store });
                registers.push((first.target, self.element(&first.destination, at)));
            }
        }
        self.local.pending_stores = registers;
        self.select_values(branches, ir.flag(true), &mut targets, at);
        let registers = std::mem::take(&mut self.local.pending_stores);
        for (target, (_, value)) in targets.iter().zip(registers) {
            self.when(target.must_store, "assigned", |this| {
                let element = this.element_in_memory(&target.first.destination, at);
                this.initialize(&element, value);
            });
        }
    }

    /// `is_pending` is whether no mask before these has chosen the element.
    fn select_values(
        &mut self,
        branches: &[Branch<'a>],
        mut is_pending: Register,
        targets: &mut [Target<'_, 'a>],
        at: &[Position],
    ) {
        let ir = self.ir;
        for (number, branch) in branches.iter().enumerate() {
            // A mask that is not needed may be poison, which `select` passes over and `and` does not.
            let holds = self.mask_holds(branch, at);
            let is_active = ir.select(is_pending, holds, ir.flag(false));
            for step in &branch.steps {
                match step {
                    Step::Where(inner) => self.select_values(inner, is_active, targets, at),
                    Step::Assign(assignment) => {
                        self.select_value(assignment, is_active, targets, at);
                    }
                }
            }
            if number + 1 < branches.len() {
                is_pending = ir.select(is_pending, ir.not(holds), ir.flag(false));
            }
        }
    }

    fn select_value(
        &mut self,
        assignment: &MaskedAssignment<'a>,
        is_active: Register,
        targets: &mut [Target<'_, 'a>],
        at: &[Position],
    ) {
        let number = position_among(self.program, targets, assignment.target)
            .expect("a target that is fused is identical to itself");
        let new = self.element(&assignment.value, at);
        let old = self.local.pending_stores[number].1;
        self.local.pending_stores[number].1 =
            self.select(is_active, assignment.target.ty, new, old);
        targets[number].must_store = self.ir.or(targets[number].must_store, is_active);
    }
}
