//! The C function `main`, which sets libgfortran up and calls the main program.

use crate::codegen::abi::symbols::symbol;
use crate::codegen::emitter::Emitter;
use crate::codegen::ir::{Builder, Function, Register};
use crate::codegen::options::{ByteOrder, Options};
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

const SET_ARGUMENTS: &str = "_gfortran_set_args";

/// The standards whose features libgfortran is to note. With any, reading on after an end of file is an error.
const NOTED_STANDARDS: i32 = 2116;
const ALL_STANDARDS: i32 = -1;

/// Comes last, when it is known what the module calls.
pub fn define_main<'a>(emitter: &Emitter<'a>, main_program: Function<'a>) {
    let ir = &emitter.ir;
    let options = emitter.options;
    if options.debug {
        // `main` has no lines, so what was inlined into it would lose its own.
        main_program.add_attribute(AttributeLoc::Function, ir.attribute("noinline"));
    }
    let parameters = [ir.int_type(), ir.address_type()];
    let ty = ir.function_type(Some(ir.int_type()), &parameters);
    let main = ir.add_function("main", ty, Linkage::External);
    emitter.define(main, |command_line| {
        command_line[0].set_name("count");
        command_line[1].set_name("arguments");
        if needs_library(ir, options) {
            set_up_library(ir, options, command_line);
        } else if calls_other_objects(emitter) {
            // One of them may want the command line. If none does, libgfortran need not be linked.
            let ty = ir.function_type(None, &parameters);
            let function = ir.add_function(SET_ARGUMENTS, ty, Linkage::ExternalWeak);
            let is_linked = ir.is_not_zero(ir.address_of(function));
            emitter.when(is_linked, "linked", || {
                ir.call_void(SET_ARGUMENTS, command_line)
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

fn is_undefined(function: Function) -> bool {
    function.count_basic_blocks() == 0
}

fn needs_library(ir: &Builder, options: &Options) -> bool {
    let is_of_library = |function: Function| {
        is_undefined(function) && function.get_name().to_bytes().starts_with(b"_gfortran_")
    };
    options.backtrace
        || options.byte_order.is_some()
        || !options.traps.is_empty()
        || ir.module.get_functions().any(is_of_library)
}

/// Whether the module refers to a procedure that another object file must define.
fn calls_other_objects(emitter: &Emitter) -> bool {
    let procedures = emitter.program.procedures.iter();
    procedures
        .filter(|procedure| procedure.body.is_none())
        .any(|procedure| {
            let (symbol, _) = symbol(emitter, procedure);
            emitter
                .ir
                .module
                .get_function(&symbol)
                .is_some_and(is_undefined)
        })
}

fn set_up_library<'a>(ir: &Builder<'a>, options: &Options, command_line: &[Register<'a>]) {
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
