//! The parameter block of one statement, as it is filled in and read back.

use super::layout::{self, Form};
use crate::codegen::data::text::Text;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Register};
use crate::typed::Operation;

pub struct ParameterBlock<'a> {
    address: Register<'a>,
    operation: Operation,
    /// The flags so far, which [`Self::store_flags`] writes last.
    flags: u64,
}

impl<'a> ParameterBlock<'a> {
    /// Starts a block with the file and line of the statement, for the library's messages.
    pub fn new(emitter: &Emitter<'a>, address: Register<'a>, operation: Operation) -> Self {
        let ir = &emitter.ir;
        let position = emitter.position();
        let file = position.map_or("", |position| position.file);
        let line = position.map_or(0, |position| position.line);
        ir.store(
            ir.field(address, layout::FILE_NAME, "io.file"),
            emitter.c_string(file),
        );
        ir.store(
            ir.field(address, layout::LINE, "io.line"),
            ir.int(line as i32),
        );
        Self {
            address,
            operation,
            flags: 0,
        }
    }

    pub fn address(&self) -> Register<'a> {
        self.address
    }

    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// How this statement takes a specifier, if it does.
    pub fn form_of(&self, name: &str) -> Option<Form> {
        layout::field(self.operation, name).map(|field| field.form)
    }

    pub fn set_flag(&mut self, flag: u32) {
        self.flags |= u64::from(flag);
    }

    pub fn set_unit(&self, ir: &Builder<'a>, number: Register<'a>) {
        ir.store(ir.field(self.address, layout::UNIT, "io.unit"), number);
    }

    /// Stores the first word of a field, and notes that the field is present.
    pub fn set(&mut self, ir: &Builder<'a>, name: &str, value: Register<'a>) {
        let Some(field) = layout::field(self.operation, name) else {
            return;
        };
        let label = format!("io.{}", name.replace(' ', "."));
        ir.store(ir.field(self.address, field.offset, &label), value);
        self.flags |= field.flag;
    }

    pub fn set_text(&mut self, ir: &Builder<'a>, name: &str, text: Text<'a>) {
        let Some(field) = layout::field(self.operation, name) else {
            return;
        };
        let [first, second] = match field.form {
            Form::LengthFirst => [text.length, text.address],
            _ => [text.address, text.length],
        };
        self.set(ir, name, first);
        ir.store(
            ir.field(self.address, field.offset + layout::WORD, ""),
            second,
        );
    }

    /// Completes the block.
    pub fn store_flags(&mut self, ir: &Builder<'a>) {
        let second_word = self.flags >> 32;
        if second_word != 0 {
            self.set(ir, "more flags", ir.int(second_word as i32));
        }
        ir.store(
            ir.field(self.address, layout::FLAGS, ""),
            ir.int(self.flags as i32),
        );
    }

    /// How the statement has fared: zero while all is well.
    pub fn outcome(&self, ir: &Builder<'a>) -> Register<'a> {
        let flags = ir.field(self.address, layout::FLAGS, "");
        let flags = ir.load(ir.int_type(), flags, "io.flags");
        ir.and(flags, ir.int(layout::OUTCOME_MASK))
    }
}
