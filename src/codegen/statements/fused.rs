//! WHERE as one loop nest, where that gives the result of doing one statement at a time.

use super::combinations::Combinations;
use super::masked::where_by_statement;
use super::target::target_place;
use crate::codegen::array::Array;
use crate::codegen::array::conformance::common_extents;
use crate::codegen::array::loops::for_each_position;
use crate::codegen::array::position::Position;
use crate::codegen::array::reduction::may_speculate;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::objects::assignment::assign_scalar;
use crate::scalarize::{
    Branches, Formula, Fusion, Overlap, fusion_of_where, may_store_unconditionally, overlap,
};
use crate::source::Span;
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
    statement: Span,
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
    /// What the element has been given so far, or else what it holds.
    value: Value<'a>,
    /// Whether the element is to be stored, going by the statements so far.
    must_store: Register<'a>,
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

pub fn where_construct<'a>(generator: &Generator<'_, 'a>, branches: &'a Branches) {
    let emitter = generator.emitter;
    let fusion = fusion_of_where(generator.program, branches);
    if fusion == Fusion::Separate {
        return where_by_statement(generator, branches, &Combinations::Once, None);
    }
    let is_branch_free = fusion == Fusion::BranchFree && may_speculate(emitter);
    let branches = prepare_branches(generator, branches);
    let mut contents = Contents::default();
    contents.add(&branches);
    let extents = common_extents(emitter, &contents.arrays);
    for_each_position(generator, &extents, &contents.arrays, &mut |at| {
        if is_branch_free {
            assign_by_selecting(generator, &branches, &contents.assignments, at);
        } else {
            assign_by_branching(generator, &branches, at);
        }
    });
}

fn prepare_branches<'a>(generator: &Generator<'_, 'a>, branches: &'a Branches) -> Vec<Branch<'a>> {
    let program = generator.program;
    let mut prepared = Vec::new();
    for (mask, body) in branches {
        let mask = mask.as_ref().map(|mask| Formula::masked(program, mask));
        let mask = mask.map(|formula| generator.prepare(&formula));
        let mut steps = Vec::new();
        for statement in body {
            if let StatementKind::Where(inner) = &statement.kind {
                steps.push(Step::Where(prepare_branches(generator, inner)));
            } else if let StatementKind::Assign { target, value } = &statement.kind {
                let _origin = generator.attribute_to_statement(statement.span);
                steps.push(Step::Assign(Box::new(MaskedAssignment {
                    statement: statement.span,
                    target,
                    value: generator.prepare(&Formula::masked(program, value)),
                    destination: target_place(generator, target).into(),
                })));
            }
        }
        prepared.push(Branch { mask, steps });
    }
    prepared
}

fn mask_holds<'a>(
    generator: &Generator<'_, 'a>,
    branch: &Branch<'a>,
    at: &[Position<'a>],
) -> Register<'a> {
    let ir = generator.ir;
    let Some(mask) = &branch.mask else {
        return ir.flag(true);
    };
    generator.emitter.scoped(|| {
        let value = generator.element(mask, at);
        value.truth(ir)
    })
}

/// One element, as an IF construct would do it.
fn assign_by_branching<'a>(
    generator: &Generator<'_, 'a>,
    branches: &[Branch<'a>],
    at: &[Position<'a>],
) {
    let emitter = generator.emitter;
    let Some((branch, rest)) = branches.split_first() else {
        return;
    };
    let run_steps = || {
        for step in &branch.steps {
            match step {
                Step::Where(inner) => assign_by_branching(generator, inner, at),
                Step::Assign(assignment) => {
                    let _origin = generator.attribute_to_statement(assignment.statement);
                    let value = generator.element(&assignment.value, at);
                    let element = generator.element_in_memory(&assignment.destination, at);
                    assign_scalar(emitter, &element, value, assignment.value.ty);
                }
            }
        }
    };
    let holds = mask_holds(generator, branch, at);
    emitter.if_else(holds, "where", run_steps, || {
        assign_by_branching(generator, rest, at);
    });
}

/// One element, with every value computed. Each target's element stays in a register, where the
/// later statements find it, and is stored once at the end.
fn assign_by_selecting<'a>(
    generator: &Generator<'_, 'a>,
    branches: &[Branch<'a>],
    assignments: &[&MaskedAssignment<'a>],
    at: &[Position<'a>],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let program = generator.program;
    let mut targets = Vec::new();

    for &first in assignments {
        if position_among(program, &targets, first.target).is_none() {
            let must_store = ir.flag(may_store_unconditionally(program, first.target));
            let value = generator.element(&first.destination, at);
            targets.push(Target {
                first,
                value,
                must_store,
            });
        }
    }
    select_values(generator, branches, ir.flag(true), &mut targets, at);
    for target in &targets {
        emitter.when(target.must_store, "assigned", || {
            let element = generator.element_in_memory(&target.first.destination, at);
            initialize(emitter, &element, target.value);
        });
    }
}

/// `is_pending` is whether no mask before these has chosen the element.
fn select_values<'a>(
    generator: &Generator<'_, 'a>,
    branches: &[Branch<'a>],
    mut is_pending: Register<'a>,
    targets: &mut [Target<'_, 'a>],
    at: &[Position<'a>],
) {
    let ir = generator.ir;
    for (number, branch) in branches.iter().enumerate() {
        // A mask that is not needed may be poison, which `select` passes over and `and` does not.
        let holds = with_pending_stores(generator, targets, |inner| mask_holds(inner, branch, at));
        let is_active = ir.select(is_pending, holds, ir.flag(false));
        for step in &branch.steps {
            match step {
                Step::Where(inner) => select_values(generator, inner, is_active, targets, at),
                Step::Assign(assignment) => {
                    select_value(generator, assignment, is_active, targets, at);
                }
            }
        }
        if number + 1 < branches.len() {
            is_pending = ir.select(is_pending, ir.not(holds), ir.flag(false));
        }
    }
}

fn select_value<'a>(
    generator: &Generator<'_, 'a>,
    assignment: &MaskedAssignment<'a>,
    is_active: Register<'a>,
    targets: &mut [Target<'_, 'a>],
    at: &[Position<'a>],
) {
    let _origin = generator.attribute_to_statement(assignment.statement);
    let number = position_among(generator.program, targets, assignment.target)
        .expect("a target that is fused is identical to itself");
    let new = with_pending_stores(generator, targets, |inner| {
        inner.element(&assignment.value, at)
    });
    let target = &mut targets[number];
    target.value = Value::select(
        generator.emitter,
        is_active,
        assignment.target.ty,
        new,
        target.value,
    );
    target.must_store = generator.ir.or(target.must_store, is_active);
}

/// Evaluates something that may read the targets, whose elements have their new values only in registers.
fn with_pending_stores<'a, T>(
    generator: &Generator<'_, 'a>,
    targets: &[Target<'_, 'a>],
    evaluate: impl FnOnce(&Generator<'_, 'a>) -> T,
) -> T {
    let pending: Vec<_> = targets
        .iter()
        .map(|target| (target.first.target, target.value))
        .collect();
    evaluate(&Generator {
        pending_stores: &pending,
        ..*generator
    })
}
