//! WHERE one statement at a time, with a byte of state for each element.

use super::combinations::{Combinations, combination_count, for_each_combination};
use super::forall_assignment::assign_for_all;
use super::mask_table::{
    COUNT_OFFSET, ENTRY_SIZE, MaskTable, active_elements, states_of, table_entry,
};
use super::target::Assignment;
use crate::codegen::array::Array;
use crate::codegen::array::loops::for_each_position;
use crate::codegen::array::masking::{
    ElementState, Mask, States, is_chosen, state_code, state_place,
};
use crate::codegen::array::prepare::prepare_masked;
use crate::codegen::checks::check_shapes;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::scalarize::{Branches, Formula};
use crate::typed::{Expression, Statement, StatementKind};

/// `outer` is the table of the enclosing WHERE.
pub fn where_by_statement<'a>(
    generator: &Generator<'_, 'a>,
    branches: &'a Branches,
    combinations: &Combinations<'a>,
    outer: Option<MaskTable<'a>>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let count = combination_count(ir, combinations);
    let bytes = ir.saturating_product(&[count, ir.index(ENTRY_SIZE)]);
    let table = MaskTable(emitter.temporary_bytes(bytes, 8, "masks"));
    // An iteration that the FORALL's own mask leaves out has no states to free.
    ir.fill(table.0, 0, bytes);
    for (number, (mask, body)) in branches.iter().enumerate() {
        for_each_combination(generator, combinations, &mut |combination| {
            if number == 0 {
                start_where(generator, mask.as_ref(), table, outer, combination);
            } else {
                start_elsewhere(generator, mask.as_ref(), table, combination);
            }
        });
        for statement in body {
            generator.locate(statement.span);
            let _origin = generator.attribute_to_statement(statement.span);
            emitter.scoped(|| masked_statement(generator, statement, combinations, table));
        }
    }
    emitter.repeat(count, "release", |combination| {
        emitter.free(states_of(ir, table, combination).address);
    });
}

fn masked_statement<'a>(
    generator: &Generator<'_, 'a>,
    statement: &'a Statement,
    combinations: &Combinations<'a>,
    table: MaskTable<'a>,
) {
    if let StatementKind::Where(inner) = &statement.kind {
        where_by_statement(generator, inner, combinations, Some(table));
    } else if let Some(assignment) = Assignment::of(statement) {
        assign_for_all(generator, assignment, combinations, Some(table));
    }
}

/// Makes the states of one iteration, now that the first mask tells how many there are.
fn start_where<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&'a Expression>,
    table: MaskTable<'a>,
    outer: Option<MaskTable<'a>>,
    combination: Register<'a>,
) {
    let ir = generator.ir;
    let candidates = outer.map(|outer| active_elements(ir, outer, combination));
    let mask = prepare_mask(generator, mask, candidates);
    let count = match &mask {
        Some(mask) => ir.saturating_product(&mask.extents),
        None => ir.index(0),
    };
    let address = generator.emitter.allocate(count);
    let entry = table_entry(ir, table, combination);
    ir.store(entry, address);
    ir.store(ir.field(entry, COUNT_OFFSET, ""), count);
    let states = States { address, count };
    apply_mask(generator, mask.as_ref(), states, candidates);
}

fn start_elsewhere<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&'a Expression>,
    table: MaskTable<'a>,
    combination: Register<'a>,
) {
    let states = states_of(generator.ir, table, combination);
    let candidates = Some(states.those(ElementState::Pending));
    let mask = prepare_mask(generator, mask, candidates);
    apply_mask(generator, mask.as_ref(), states, candidates);
}

fn prepare_mask<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&'a Expression>,
    candidates: Option<Mask<'a>>,
) -> Option<Array<'a>> {
    let formula = Formula::masked(generator.program, mask?);
    Some(prepare_masked(generator, &formula, candidates))
}

/// Gives each element its next state. The mask is evaluated only for the `candidates`.
fn apply_mask<'a>(
    generator: &Generator<'_, 'a>,
    mask: Option<&Array<'a>>,
    states: States<'a>,
    candidates: Option<Mask<'a>>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let extents = match mask {
        Some(mask) => mask.extents.clone(),
        None => vec![states.count],
    };
    if let Some(candidates) = candidates.filter(|_| generator.options.checks.shape) {
        let count = ir.product(&extents);
        check_shapes(emitter, ir.flag(true), &[candidates.states.count], &[count]);
    }
    let active = state_code(ir, ElementState::Active);
    let pending = state_code(ir, ElementState::Pending);
    let finished = state_code(ir, ElementState::Finished);
    for_each_position(generator, &extents, mask.as_slice(), &mut |at| {
        let decide = || {
            let Some(mask) = mask else {
                return active;
            };
            let chosen = generator.element(mask, at);
            ir.select(chosen.truth(ir), active, pending)
        };
        let is_candidate = is_chosen(emitter, candidates, &extents, at);
        let next = emitter.either(is_candidate, "open", decide, || finished);
        ir.store(state_place(emitter, states, &extents, at).address, next);
    });
}
