//! Searching and adjusting strings.

use super::character_sets::{find_by_table, find_single};
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;
use crate::value::Kind;

/// Which character of a string SCAN or VERIFY looks for.
#[derive(Clone, Copy)]
pub enum Sought {
    InSet,
    NotInSet,
}

/// CHAR or ACHAR.
pub(super) fn character_with_code<'a>(
    emitter: &Emitter<'a>,
    code: Register<'a>,
    kind: Kind,
) -> Text<'a> {
    let ir = &emitter.ir;
    let text = Text::temporary(emitter, kind, ir.index(1));
    let character = ir.convert(code, text.character_type(ir));
    ir.store(text.address, character);
    text
}

/// ADJUSTL: moves the leading blanks to the end.
pub(super) fn adjust_left<'a>(emitter: &Emitter<'a>, text: Text<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let blank = Text::literal(emitter, b" ").converted(emitter, text.kind);
    let first = find_character(emitter, text, blank, Sought::NotInSet, ir.flag(false));
    // `first` counts from one, and is zero if the string is all blanks.
    let skipped = ir.at_least_zero(ir.plus(first, -1));
    let rest = text.address_of(ir, skipped, "rest");
    let kept = ir.subtract(text.length, skipped);
    let result = Text::temporary(emitter, text.kind, text.length);
    ir.copy(result.address, rest, text.bytes(ir, kept));
    let padding = result.address_of(ir, kept, "padding");
    text.like(padding, skipped).fill(emitter, b' ');
    result
}

/// ADJUSTR: moves the trailing blanks to the start.
pub(super) fn adjust_right<'a>(emitter: &Emitter<'a>, text: Text<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let kept = text.trimmed_length(emitter);
    let result = Text::temporary(emitter, text.kind, text.length);
    let blanks = ir.subtract(text.length, kept);
    text.like(result.address, blanks).fill(emitter, b' ');
    let rest = result.address_of(ir, blanks, "rest");
    ir.copy(rest, text.address, text.bytes(ir, kept));
    result
}

/// INDEX.
pub(super) fn find_substring<'a>(
    emitter: &Emitter<'a>,
    text: Text<'a>,
    wanted: Text<'a>,
    back: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    if let Some(position) = find_single(emitter, text, wanted, back) {
        return position;
    }
    let body = |text: Text<'a>, wanted: Text<'a>, back| {
        let spare = ir.subtract(text.length, wanted.length);
        let places = ir.plus(spare, 1);
        // The empty string is found at once: `index('abc', '')` is 1, and with BACK it is 4.
        emitter.when(ir.is_zero(wanted.length), "empty", || {
            let position = ir.select(back, places, ir.index(1));
            ir.finish(Some(position))
        });
        let initial = wanted.character(ir, ir.index(0));
        search(emitter, places, back, |position| {
            let matches_whole = || {
                let here = text.address_of(ir, position, "here");
                let bytes = wanted.bytes(ir, wanted.length);
                let order = ir.call("memcmp", ir.int_type(), &[here, wanted.address, bytes]);
                vec![ir.is_zero(order)]
            };
            // Most places fail at their first character, which saves the call.
            let starts = ir.equal(text.character(ir, position), initial);
            emitter.either_list(starts, "starts", matches_whole, || vec![ir.flag(false)])[0]
        });
    };
    search_helper(emitter, "index", text, wanted, back, body)
}

/// SCAN or VERIFY.
pub fn find_character<'a>(
    emitter: &Emitter<'a>,
    text: Text<'a>,
    set: Text<'a>,
    sought: Sought,
    back: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    if let Some(position) = find_by_table(emitter, text, set, sought, back) {
        return position;
    }
    // C's `wchar_t` has four bytes on Linux.
    let find_in_set = if text.kind == 1 { "memchr" } else { "wmemchr" };
    let body = |text: Text<'a>, set: Text<'a>, back| {
        search(emitter, text.length, back, |position| {
            let arguments = [set.address, text.code(ir, position), set.length];
            let found = ir.call(find_in_set, ir.address_type(), &arguments);
            match sought {
                Sought::InSet => ir.is_not_zero(found),
                Sought::NotInSet => ir.is_zero(found),
            }
        });
    };
    let name = match sought {
        Sought::InSet => "scan",
        Sought::NotInSet => "verify",
    };
    search_helper(emitter, name, text, set, back, body)
}

/// Calls a function of two strings and BACK, which gives zero unless `body` returns a position.
fn search_helper<'a>(
    emitter: &Emitter<'a>,
    name: &str,
    text: Text<'a>,
    other: Text<'a>,
    back: Register<'a>,
    body: impl FnOnce(Text<'a>, Text<'a>, Register<'a>),
) -> Register<'a> {
    let ir = &emitter.ir;
    let name = text.helper_name(name);
    let arguments = [text.address, text.length, other.address, other.length, back];
    emitter.helper_function(&name, ir.index_type(), arguments, |given| {
        let text = text.like(given[0], given[1]);
        let other = other.like(given[2], given[3]);
        let back = given[4];
        body(text, other, back);
        ir.index(0)
    })
}

/// Returns from the function the first or last of `count` positions that passes the test, counted from one.
pub(super) fn search<'a>(
    emitter: &Emitter<'a>,
    count: Register<'a>,
    back: Register<'a>,
    test: impl FnOnce(Register<'a>) -> Register<'a>,
) {
    let ir = &emitter.ir;
    emitter.repeat(count, "step", |step| {
        let last = ir.plus(count, -1);
        let from_end = ir.subtract(last, step);
        let position = ir.select(back, from_end, step);
        let found = test(position);
        emitter.when(found, "found", || ir.finish(Some(ir.plus(position, 1))));
    });
}
