//! The steps of one input or output statement, from its parameter block to its ERR=, END= and EOR= branches.

use super::block::ParameterBlock;
use super::items::{Direction, List};
use super::layout;
use super::namelist::describe_namelist;
use super::specifiers::{Formats, set_format, set_specifier, set_unit};
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::jumps::Jumps;
use crate::typed::{Format, InputOutput, Label, Operation};
use std::cell::OnceCell;

/// What the input and output statements of one procedure share.
pub struct Transfers<'a> {
    formats: &'a Formats,
    /// No statement starts in the middle of another of the same procedure, so one block does for all.
    block: OnceCell<Register<'a>>,
}

impl<'a> Transfers<'a> {
    pub fn new(formats: &'a Formats) -> Self {
        let block = OnceCell::new();
        Self { formats, block }
    }

    pub fn statement(
        &self,
        generator: &Generator<'_, 'a>,
        jumps: &Jumps<'a>,
        statement: &'a InputOutput,
    ) {
        let emitter = generator.emitter;
        let handlers = handlers(statement);
        let outcome = emitter.scoped(|| {
            let block = self.perform(generator, statement);
            (!handlers.is_empty()).then(|| block.outcome(generator.ir))
        });
        if let Some(outcome) = outcome {
            jumps.branch_on(emitter, outcome, &handlers);
        }
    }

    fn perform(
        &self,
        generator: &Generator<'_, 'a>,
        statement: &'a InputOutput,
    ) -> ParameterBlock<'a> {
        let emitter = generator.emitter;
        let ir = generator.ir;
        let reserve = || ir.alloca_bytes(layout::BLOCK_SIZE, 16, "io");
        let address = *self.block.get_or_init(reserve);
        let mut block = ParameterBlock::new(emitter, address, statement.operation);
        for (outcome, _) in handlers(statement) {
            block.set_flag(layout::handled_flag(outcome));
        }
        if !statement.defined.is_empty() && !statement.items.is_empty() {
            block.set_flag(layout::HAS_DEFINED_TRANSFER);
        }
        let mut results = Vec::new();
        for (name, value) in &statement.specifiers {
            results.extend(set_specifier(generator, &mut block, name, value));
        }
        set_format(generator, &mut block, &statement.format, self.formats);
        let is_bad_unit = set_unit(generator, &mut block, &statement.unit);
        block.store_flags(ir);

        emitter.when(is_bad_unit, "bad.unit", || {
            let message = emitter.c_string("Unit number in I/O statement is out of range");
            let arguments = [address, ir.int(layout::BAD_UNIT), message];
            ir.call_void("_gfortran_generate_error", &arguments);
        });
        emitter.when(ir.not(is_bad_unit), "io", || {
            call_library(generator, &block, statement);
        });
        for result in results {
            result.deliver(emitter);
        }
        block
    }
}

/// Each outcome that the statement branches on, with its label.
fn handlers(statement: &InputOutput) -> Vec<(i128, Label)> {
    let labels = [
        (layout::ERROR, statement.on_error),
        (layout::END_OF_FILE, statement.on_end_of_file),
        (layout::END_OF_RECORD, statement.on_end_of_record),
    ];
    let if_given = |(outcome, label): (i128, Option<Label>)| Some((outcome, label?));
    labels.into_iter().filter_map(if_given).collect()
}

fn call_library<'a>(
    generator: &Generator<'_, 'a>,
    block: &ParameterBlock<'a>,
    statement: &'a InputOutput,
) {
    let ir = generator.ir;
    let function = layout::function(statement.operation);
    if let Format::Namelist(_, objects) = &statement.format {
        describe_namelist(generator, block, objects, &statement.defined);
    }
    ir.call_void(function, &[block.address()]);
    let direction = match statement.operation {
        Operation::Read => Direction::Input,
        Operation::Write => Direction::Output,
        Operation::InquireLength => Direction::Measure,
        _ => return,
    };
    let list = List {
        generator,
        block,
        direction,
        defined: &statement.defined,
    };
    list.transfer_items(&statement.items);
    ir.call_void(&format!("{function}_done"), &[block.address()]);
}
