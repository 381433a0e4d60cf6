//! CHARACTER values: assignment, concatenation, comparison and trimming.

use super::Text;
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Relation, Type};

/// Eight blanks, for scanning a word at a time.
const BLANKS: i64 = 0x2020_2020_2020_2020;

impl<'a> Generator<'a> {
    /// The operands of a chain of concatenations, so that each is copied only once.
    pub fn pieces(&mut self, expression: &'a Expression) -> Vec<Text> {
        let (mut pieces, mut pending) = (Vec::new(), vec![expression]);
        while let Some(next) = pending.pop() {
            match &next.kind {
                ExpressionKind::Binary(Binary::Concatenate, left, right) => {
                    pending.extend([&**right, left])
                }
                ExpressionKind::Parentheses(inner) => pending.push(inner),
                _ => pieces.push(self.scalar(next).text()),
            }
        }
        pieces
    }

    pub fn literal(&mut self, text: &[u8]) -> Text {
        Text {
            address: self.string(text),
            length: self.ir.size(text.len() as u64),
        }
    }

    pub fn total_length(&self, pieces: &[Text]) -> Register {
        pieces.iter().fold(self.ir.index(0), |total, piece| {
            self.ir.add(total, piece.length)
        })
    }

    pub fn text_temporary(&mut self, length: Register) -> Text {
        Text {
            address: self.temporary(Type::CHARACTER, Some(length), &[]).address,
            length,
        }
    }

    pub fn concatenate(&mut self, pieces: &[Text]) -> Text {
        let result = self.text_temporary(self.total_length(pieces));
        self.write_pieces(result.address, pieces);
        result
    }

    fn write_pieces(&self, mut to: Register, pieces: &[Text]) {
        for piece in pieces {
            self.ir.copy(to, piece.address, piece.length);
            to = self.ir.offset(to, piece.length, "rest");
        }
    }

    /// Writes the pieces one after another, truncated or padded with blanks. Only the first piece may
    /// overlap the target.
    pub fn assign_pieces(&mut self, target: Text, pieces: &[Text]) {
        let ir = self.ir;
        if let [only] = pieces
            && only.length == target.length
        {
            return ir.copy(target.address, only.address, only.length);
        }
        let total = self.total_length(pieces);
        let whole = |this: &mut Self| {
            // Pieces of constant length become plain moves.
            this.write_pieces(target.address, pieces);
            ir.fill(
                ir.offset(target.address, total, "padding"),
                b' ',
                ir.subtract(target.length, total),
            );
        };
        let truncated = |_: &mut Self| {
            let (mut to, mut room) = (target.address, target.length);
            for piece in pieces {
                let count = if pieces.len() == 1 {
                    room
                } else {
                    ir.minimum(piece.length, room)
                };
                ir.copy(to, piece.address, count);
                if pieces.len() > 1 {
                    (to, room) = (ir.offset(to, count, "rest"), ir.subtract(room, count));
                }
            }
        };
        self.if_else(
            ir.compare(Relation::LessOrEqual, total, target.length),
            "fits",
            whole,
            truncated,
        );
    }

    /// Pads or truncates.
    pub fn resize(&mut self, text: Text, length: Register) -> Text {
        let ir = self.ir;
        if text.length == length
            || ir
                .known(length)
                .zip(ir.known(text.length))
                .is_some_and(|(new, old)| new <= old)
        {
            return Text { length, ..text };
        }
        let result = self.text_temporary(length);
        self.assign_pieces(result, &[text]);
        result
    }

    /// The character at a position counted from zero, as a byte.
    pub fn character(&self, text: Text, position: Register) -> Register {
        let ir = self.ir;
        ir.load(
            ir.byte_type(),
            ir.element(ir.byte_type(), text.address, position, ""),
            "character",
        )
    }

    /// LEN_TRIM.
    pub fn trimmed_length(&mut self, text: Text) -> Register {
        let ir = self.ir;
        self.helper_function(
            "len_trim",
            ir.index_type(),
            &[text.address, text.length],
            |this, given| {
                let text = Text {
                    address: given[0],
                    length: given[1],
                };
                let end = ir.spill(text.length, "end");
                let (words, bytes, done) = (ir.block("words"), ir.block("bytes"), ir.block("done"));
                ir.fall_into(words);
                let length = ir.load(ir.index_type(), end, "length");
                ir.leave_if(ir.less(length, ir.index(8)), bytes, "word");
                let (word, start) = (ir.alloca(ir.index_type(), "word"), ir.plus(length, -8));
                ir.copy(word, ir.offset(text.address, start, ""), ir.index(8));
                let others = ir.xor(ir.load(ir.index_type(), word, "word"), ir.index(BLANKS));
                ir.store(end, start);
                ir.leave_if(ir.is_zero(others), words, "found");
                // The last character is the most significant byte.
                let blanks = ir.divide(
                    ir.intrinsic("llvm.ctlz", &[others, ir.flag(true)]),
                    ir.index(8),
                );
                ir.finish(Some(ir.subtract(length, blanks)));
                ir.enter(bytes);
                let length = ir.load(ir.index_type(), end, "length");
                ir.leave_if(ir.is_zero(length), done, "byte");
                let last = this.character(text, ir.plus(length, -1));
                ir.store(end, ir.plus(length, -1));
                ir.branch(ir.equal(last, ir.like(last, b' '.into())), bytes, done);
                ir.enter(done);
                length
            },
        )
    }

    /// Compares by unsigned bytes, as if the shorter were padded with blanks.
    pub fn compare_text(&mut self, relation: Relation, left: Text, right: Text) -> Register {
        let ir = self.ir;
        let memory = |left: Text, right: Text, count| {
            ir.call(
                "memcmp",
                ir.int_type(),
                &[left.address, right.address, count],
            )
        };
        let code = |this: &Self, text, position| {
            ir.convert_unsigned(this.character(text, position), ir.int_type())
        };
        let order = if left.length == right.length && ir.known(left.length) == Some(1) {
            ir.subtract(
                code(self, left, ir.index(0)),
                code(self, right, ir.index(0)),
            )
        } else if left.length == right.length {
            memory(left, right, left.length)
        } else {
            let arguments = [left.address, left.length, right.address, right.length];
            self.helper_function("compare", ir.int_type(), &arguments, |this, given| {
                let (left, right) = (
                    Text {
                        address: given[0],
                        length: given[1],
                    },
                    Text {
                        address: given[2],
                        length: given[3],
                    },
                );
                let decide = |this: &mut Self, order| {
                    this.when(ir.is_not_zero(order), "differs", |_| ir.finish(Some(order)))
                };
                let common = ir.minimum(left.length, right.length);
                // Most strings differ at once.
                this.when(ir.is_not_zero(common), "first", |this| {
                    decide(
                        this,
                        ir.subtract(
                            code(this, left, ir.index(0)),
                            code(this, right, ir.index(0)),
                        ),
                    );
                });
                decide(this, memory(left, right, common));
                for (text, sign) in [(left, 1), (right, -1)] {
                    this.for_range(common, text.length, "rest", |this, position| {
                        let order = ir.plus(code(this, text, position), -i32::from(b' '));
                        decide(this, ir.multiply(order, ir.int(sign)));
                    });
                }
                ir.int(0)
            })
        };
        ir.compare(relation, order, ir.int(0))
    }
}
