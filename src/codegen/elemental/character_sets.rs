//! Searches for one character, or for any of a set that is a constant, without a call for each position.

use super::characters::{Sought, search};
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;

/// SCAN or VERIFY, by a table that says for each code whether it is sought. `None` unless the set is a constant.
pub(super) fn find_by_table<'a>(
    emitter: &Emitter<'a>,
    text: Text<'a>,
    set: Text<'a>,
    sought: Sought,
    back: Register<'a>,
) -> Option<Register<'a>> {
    let ir = &emitter.ir;
    if !ir.optimizing || text.kind != 1 {
        return None;
    }
    let members = ir.constant_bytes(set.address, set.length)?;
    let wants_members = matches!(sought, Sought::InSet);
    let entry = |code| u8::from(members.contains(&code) == wants_members);
    let table: Vec<_> = (0..=u8::MAX).map(entry).collect();

    let arguments = [text.address, text.length, emitter.string(&table), back];
    let body = |[address, length, table, back]: [Register<'a>; 4]| {
        search(emitter, length, back, |position| {
            let code = ir.to_index(Text::new(address, length).code(ir, position));
            let entry = ir.element(ir.byte_type(), table, code, "entry");
            ir.is_not_zero(ir.load(ir.byte_type(), entry, "is.sought"))
        });
        ir.index(0)
    };
    Some(emitter.helper_function("scan.table", ir.index_type(), arguments, body))
}

/// INDEX of a single character, from the start. `None` for any other search.
pub(super) fn find_single<'a>(
    emitter: &Emitter<'a>,
    text: Text<'a>,
    wanted: Text<'a>,
    back: Register<'a>,
) -> Option<Register<'a>> {
    let ir = &emitter.ir;
    let is_single = ir.known(wanted.length) == Some(1) && ir.known(back) == Some(0);
    if !ir.optimizing || text.kind != 1 || !is_single {
        return None;
    }
    let arguments = [text.address, wanted.code(ir, ir.index(0)), text.length];
    let found = ir.call("memchr", ir.address_type(), &arguments);
    let offset = ir.wrapping_subtract(ir.to_index(found), ir.to_index(text.address));
    Some(ir.select(ir.is_zero(found), ir.index(0), ir.plus(offset, 1)))
}
