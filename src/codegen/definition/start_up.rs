//! The function that completes the initial values of globals, before `main` starts.

use crate::codegen::data::descriptor::Slot;
use crate::codegen::generator::Generator;
use crate::codegen::globals::image::{Action, Fixup};
use crate::codegen::ir::Register;
use crate::codegen::objects::records::fill_type_records;
use crate::codegen::statements::pointers::point_at;
use inkwell::module::Linkage;

/// Comes after all that can define a global or ask for a type record.
pub fn define_start_up(generator: &Generator) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    fill_type_records(emitter);
    if !emitter.globals.has_fixups() {
        return;
    }
    let ty = ir.function_type(None, &[]);
    let function = ir.add_function("fexprc.initialize", ty, Linkage::Internal);
    emitter.define(function, |_| {
        // Naming a pointer's target or its type may define another global with fixups.
        while emitter.globals.has_fixups() {
            for (global, fixup) in emitter.globals.take_fixups() {
                emitter.scoped(|| apply(generator, global, &fixup));
            }
            fill_type_records(emitter);
        }
        ir.finish(None);
    });
    ir.run_at_start_up(function, ir.null());
}

fn apply<'a>(generator: &Generator<'_, 'a>, global: Register<'a>, fixup: &Fixup) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let address = ir.field(global, fixup.offset, "");
    match &fixup.action {
        Action::Write(bytes) => {
            ir.copy(address, emitter.string(bytes), ir.size(bytes.len() as u64))
        }
        Action::Repeat { size, count } => {
            let size = ir.size(*size);
            emitter.for_range(ir.index(1), ir.size(*count), "fill", |index| {
                let element = ir.offset(address, ir.multiply(index, size), "element");
                ir.copy(element, address, size);
            });
        }
        Action::Point { pointer, target } => {
            let slot = Slot::new(emitter, address, pointer, None, "pointer".into());
            point_at(generator, &slot, &generator.program[*target], &[]);
        }
    }
}
