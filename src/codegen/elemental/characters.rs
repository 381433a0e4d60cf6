//! Searching and adjusting strings.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Text;

impl Generator<'_> {
    pub(super) fn character_with_code(&mut self, code: Register) -> Text {
        let ir = self.ir;
        let text = self.text_temporary(ir.index(1));
        ir.store(text.address, ir.convert(code, ir.byte_type()));
        text
    }

    pub(super) fn adjust_left(&mut self, text: Text) -> Text {
        let ir = self.ir;
        let blank = self.literal(b" ");
        let skipped =
            ir.at_least_zero(ir.plus(self.find_character(text, blank, false, ir.flag(false)), -1));
        let rest = Text {
            address: ir.offset(text.address, skipped, "rest"),
            length: ir.subtract(text.length, skipped),
        };
        let result = self.text_temporary(text.length);
        ir.copy(result.address, rest.address, rest.length);
        ir.fill(
            ir.offset(result.address, rest.length, "padding"),
            b' ',
            skipped,
        );
        result
    }

    pub(super) fn adjust_right(&mut self, text: Text) -> Text {
        let (ir, kept) = (self.ir, self.trimmed_length(text));
        let (result, blanks) = (
            self.text_temporary(text.length),
            ir.subtract(text.length, kept),
        );
        ir.fill(result.address, b' ', blanks);
        ir.copy(
            ir.offset(result.address, blanks, "rest"),
            text.address,
            kept,
        );
        result
    }

    /// INDEX.
    pub(super) fn find_substring(&mut self, text: Text, wanted: Text, back: Register) -> Register {
        let ir = self.ir;
        self.search_helper("index", text, wanted, back, |this, text, wanted, back| {
            let places = ir.plus(ir.subtract(text.length, wanted.length), 1);
            this.when(ir.is_zero(wanted.length), "empty", |_| {
                ir.finish(Some(ir.select(back, places, ir.index(1))))
            });
            let initial = this.character(wanted, ir.index(0));
            this.search(places, back, |this, position| {
                let whole = |_: &mut Self| {
                    let here = ir.offset(text.address, position, "here");
                    vec![ir.is_zero(ir.call(
                        "memcmp",
                        ir.int_type(),
                        &[here, wanted.address, wanted.length],
                    ))]
                };
                this.either(
                    ir.equal(this.character(text, position), initial),
                    "starts",
                    whole,
                    |_| vec![ir.flag(false)],
                )[0]
            });
        })
    }

    /// SCAN, which looks for a member of the set, or VERIFY, which looks for any other character.
    pub(super) fn find_character(
        &mut self,
        text: Text,
        set: Text,
        member: bool,
        back: Register,
    ) -> Register {
        let ir = self.ir;
        self.search_helper(
            if member { "scan" } else { "verify" },
            text,
            set,
            back,
            |this, text, set, back| {
                this.search(text.length, back, |this, position| {
                    let code = ir.convert_unsigned(this.character(text, position), ir.int_type());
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
    fn search_helper(
        &mut self,
        name: &str,
        text: Text,
        other: Text,
        back: Register,
        body: impl FnOnce(&mut Self, Text, Text, Register),
    ) -> Register {
        let arguments = [text.address, text.length, other.address, other.length, back];
        self.helper_function(name, self.ir.index_type(), &arguments, |this, given| {
            body(
                this,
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
            this.ir.index(0)
        })
    }

    /// Returns from the function the first or last of `count` positions that passes the test, counted from one.
    fn search(
        &mut self,
        count: Register,
        back: Register,
        test: impl FnOnce(&mut Self, Register) -> Register,
    ) {
        let ir = self.ir;
        self.repeat(count, "step", |this, step| {
            let position = ir.select(back, ir.subtract(ir.plus(count, -1), step), step);
            let found = test(this, position);
            this.when(found, "found", |_| ir.finish(Some(ir.plus(position, 1))));
        });
    }
}
