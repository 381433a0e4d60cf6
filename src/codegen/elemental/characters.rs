//! Searching and adjusting strings.

use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::Register;

pub(super) fn character_with_code<'a>(emitter: &Emitter<'a>, code: Register<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let text = Text::temporary(emitter, ir.index(1));
    ir.store(text.address, ir.convert(code, ir.byte_type()));
    text
}

pub(super) fn adjust_left<'a>(emitter: &Emitter<'a>, text: Text<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let blank = Text::literal(emitter, b" ");
    let skipped = ir.at_least_zero(ir.plus(
        find_character(emitter, text, blank, false, ir.flag(false)),
        -1,
    ));
    let rest = Text {
        address: ir.offset(text.address, skipped, "rest"),
        length: ir.subtract(text.length, skipped),
    };
    let result = Text::temporary(emitter, text.length);
    ir.copy(result.address, rest.address, rest.length);
    ir.fill(
        ir.offset(result.address, rest.length, "padding"),
        b' ',
        skipped,
    );
    result
}

pub(super) fn adjust_right<'a>(emitter: &Emitter<'a>, text: Text<'a>) -> Text<'a> {
    let ir = &emitter.ir;
    let kept = text.trimmed_length(emitter);
    let result = Text::temporary(emitter, text.length);
    let blanks = ir.subtract(text.length, kept);
    ir.fill(result.address, b' ', blanks);
    ir.copy(
        ir.offset(result.address, blanks, "rest"),
        text.address,
        kept,
    );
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
    search_helper(
        emitter,
        "index",
        text,
        wanted,
        back,
        |text, wanted, back| {
            let places = ir.plus(ir.subtract(text.length, wanted.length), 1);
            emitter.when(ir.is_zero(wanted.length), "empty", || {
                ir.finish(Some(ir.select(back, places, ir.index(1))))
            });
            let initial = wanted.character(ir, ir.index(0));
            search(emitter, places, back, |position| {
                let whole = || {
                    let here = ir.offset(text.address, position, "here");
                    vec![ir.is_zero(ir.call(
                        "memcmp",
                        ir.int_type(),
                        &[here, wanted.address, wanted.length],
                    ))]
                };
                emitter.either_list(
                    ir.equal(text.character(ir, position), initial),
                    "starts",
                    whole,
                    || vec![ir.flag(false)],
                )[0]
            });
        },
    )
}

/// SCAN, which looks for a member of the set, or VERIFY, which looks for any other character.
pub(super) fn find_character<'a>(
    emitter: &Emitter<'a>,
    text: Text<'a>,
    set: Text<'a>,
    member: bool,
    back: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    search_helper(
        emitter,
        if member { "scan" } else { "verify" },
        text,
        set,
        back,
        |text, set, back| {
            search(emitter, text.length, back, |position| {
                let code = ir.convert_unsigned(text.character(ir, position), ir.int_type());
                let found = ir.call(
                    "memchr",
                    ir.address_type(),
                    &[set.address, code, set.length],
                );
                if member {
                    ir.is_not_zero(found)
                } else {
                    ir.is_zero(found)
                }
            });
        },
    )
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
    let arguments = [text.address, text.length, other.address, other.length, back];
    emitter.helper_function(name, ir.index_type(), arguments, |given| {
        body(
            Text {
                address: given[0],
                length: given[1],
            },
            Text {
                address: given[2],
                length: given[3],
            },
            given[4],
        );
        ir.index(0)
    })
}

/// Returns from the function the first or last of `count` positions that passes the test, counted from one.
fn search<'a>(
    emitter: &Emitter<'a>,
    count: Register<'a>,
    back: Register<'a>,
    test: impl FnOnce(Register<'a>) -> Register<'a>,
) {
    let ir = &emitter.ir;
    emitter.repeat(count, "step", |step| {
        let position = ir.select(back, ir.subtract(ir.plus(count, -1), step), step);
        let found = test(position);
        emitter.when(found, "found", || ir.finish(Some(ir.plus(position, 1))));
    });
}
