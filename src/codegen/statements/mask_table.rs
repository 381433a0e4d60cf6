//! Where a WHERE that is done one statement at a time keeps the states of its elements.

use crate::codegen::array::masking::{ElementState, Mask, States};
use crate::codegen::ir::{Builder, Register};

/// The address of a table with the [`States`] of each iteration of the enclosing FORALL constructs.
/// They may differ in size, as in `forall (i = 1:n) where (a(:i, i) > 0) ...`. Outside FORALL it has one entry.
#[derive(Clone, Copy)]
pub struct MaskTable<'a>(pub Register<'a>);

/// Bytes for an entry, which has the address of the states, and then their number.
pub const ENTRY_SIZE: i64 = 16;

/// Where in an entry the number of states is.
pub const COUNT_OFFSET: u64 = 8;

/// The elements that the statements now running assign, in one iteration.
pub fn active_elements<'a>(
    ir: &Builder<'a>,
    table: MaskTable<'a>,
    combination: Register<'a>,
) -> Mask<'a> {
    let states = states_of(ir, table, combination);
    states.those(ElementState::Active)
}

/// The states of all the elements, in one iteration.
pub fn states_of<'a>(
    ir: &Builder<'a>,
    table: MaskTable<'a>,
    combination: Register<'a>,
) -> States<'a> {
    let entry = table_entry(ir, table, combination);
    let count_address = ir.field(entry, COUNT_OFFSET, "");
    States {
        address: ir.load(ir.address_type(), entry, "states"),
        count: ir.load(ir.index_type(), count_address, "size"),
    }
}

/// The address of one iteration's entry. `combination` counts the iterations from 0.
pub fn table_entry<'a>(
    ir: &Builder<'a>,
    table: MaskTable<'a>,
    combination: Register<'a>,
) -> Register<'a> {
    let offset = ir.multiply(combination, ir.index(ENTRY_SIZE));
    ir.offset(table.0, offset, "entry")
}
