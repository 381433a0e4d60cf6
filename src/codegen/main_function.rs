//! The C function `main`, which sets libgfortran up and calls the main program.

use super::ir::{Builder, Function, Register};
use super::{ByteOrder, Generator, Options};
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

const SET_ARGUMENTS: &str = "_gfortran_set_args";

/// The standards whose features libgfortran is to note. With any, reading on after an end of file is an error.
const NOTED_STANDARDS: i32 = 2116;
const ALL_STANDARDS: i32 = -1;

impl Generator<'_> {
    /// Comes last, when it is known what the module calls.
    pub fn define_main(&mut self, main_program: Function) {
        let ir = self.ir;
        let options = self.options;
        let undefined: Vec<Function> = ir
            .module
            .get_functions()
            .filter(|function| function.count_basic_blocks() == 0)
            .collect();
        let is_named = |function: &Function, prefix: &str| {
            function
                .get_name()
                .to_bytes()
                .starts_with(prefix.as_bytes())
        };
        let needs_library = options.backtrace
            || options.byte_order.is_some()
            || !options.traps.is_empty()
            || undefined
                .iter()
                .any(|function| is_named(function, "_gfortran_"));
        let calls_other_objects = self.calls_other_objects();
        if options.debug {
            // `main` has no lines, so what was inlined into it would lose its own.
            main_program.add_attribute(AttributeLoc::Function, ir.attribute("noinline"));
        }
        let types = [ir.int_type(), ir.address_type()];
        let ty = ir.function_type(Some(ir.int_type()), &types, false);
        let main = ir.add_function("main", ty, Linkage::External);
        self.define(main, |this, arguments| {
            arguments[0].set_name("count");
            arguments[1].set_name("arguments");
            if needs_library {
                set_up_library(ir, options, arguments);
            } else if calls_other_objects {
                // One of them may want the command line. If none does, libgfortran need not be linked.
                let ty = ir.function_type(None, &types, false);
                let function = ir.add_function(SET_ARGUMENTS, ty, Linkage::ExternalWeak);
                let is_linked = ir.is_not_zero(ir.address_of(function));
                this.when(is_linked, "linked", |_| {
                    ir.call_void(SET_ARGUMENTS, arguments)
                });
            }
            ir.call_address(
                ir.address_of(main_program),
                main_program.get_type(),
                &[],
                "",
            );
            ir.finish(Some(ir.int(0)));
        });
    }
}

fn set_up_library(ir: &Builder, options: &Options, command_line: &[Register]) {
    ir.call_void(SET_ARGUMENTS, command_line);
    let is_pedantic = false;
    let settings = [
        NOTED_STANDARDS,
        ALL_STANDARDS,
        is_pedantic.into(),
        options.backtrace.into(),
    ];
    let array = ir.array(ir.int_type(), &settings.map(|setting| ir.int(setting)));
    let arguments = [
        ir.int(settings.len() as i32),
        ir.constant(".options", array, 4),
    ];
    ir.call_void("_gfortran_set_options", &arguments);
    if !options.traps.is_empty() {
        let mask = options
            .traps
            .iter()
            .fold(0, |mask, &trap| mask | trap as i32);
        ir.call_void("_gfortran_set_fpe", &[ir.int(mask)]);
    }
    if let Some(order) = options.byte_order {
        let code = match order {
            ByteOrder::Native => 0,
            ByteOrder::Swap => 1,
            ByteOrder::BigEndian => 2,
            ByteOrder::LittleEndian => 3,
        };
        ir.call_void("_gfortran_set_convert", &[ir.int(code)]);
    }
}
