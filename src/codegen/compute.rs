//! Computes constant expressions again in generated code, to check the folder against.

use super::calls::functions::Functions;
use super::data::place::Place;
use super::definition::start_up::define_start_up;
use super::emitter::Emitter;
use super::generator::Generator;
use super::ir::{Builder, Register};
use super::options::{Error, Options};
use super::storage::statics::Statics;
use super::{backend, jit};
use crate::source::SourceMap;
use crate::typed::{Expression, ExpressionKind, Program};
use inkwell::context::Context;
use inkwell::execution_engine::ExecutionEngine;
use inkwell::module::Linkage;

/// Computes expressions that use no variable, and returns the memory image of each. Looks through
/// folded nodes, but takes named constants as folded.
pub fn compute(
    program: &Program,
    sources: &SourceMap,
    expressions: &[&Expression],
) -> Result<Vec<Vec<u8>>, Error> {
    let options = Options {
        name: "verify".to_owned(),
        opaque_constants: true,
        ..Options::default()
    };
    let unfolded: Vec<_> = expressions
        .iter()
        .map(|&expression| unfold(expression.clone()))
        .collect();
    let machine = backend::machine(&options)?;
    let context = Context::create();
    let ir = Builder::new(&context, &options);
    backend::describe_machine(&ir, &machine);
    let emitter = Emitter::new(ir, program, sources, &options);
    define_functions(&emitter, &unfolded);
    let ir = emitter.finish()?;
    backend::verify_and_optimize(&ir, &machine, &options)?;
    let engine = jit::load(&ir, &options)?;
    (0..unfolded.len())
        .map(|number| call(&engine, number))
        .collect()
}

fn function_name(number: usize) -> String {
    format!("compute.{number}")
}

/// Each function returns one value in memory from `malloc`, and its size through its parameter.
fn define_functions<'a>(emitter: &Emitter<'a>, expressions: &'a [Expression]) {
    let ir = &emitter.ir;
    let statics = Statics::new(emitter, |_| false);
    let functions = Functions::default();
    let ty = ir.function_type(Some(ir.address_type()), &[ir.address_type()]);
    for (number, expression) in expressions.iter().enumerate() {
        let function = ir.add_function(&function_name(number), ty, Linkage::External);
        Generator::for_new_function(emitter, &statics, &functions, |generator| {
            emitter.define(function, |parameters| {
                let address =
                    emitter.scoped(|| store_on_heap(generator, expression, parameters[0]));
                ir.finish(Some(address));
            });
        });
    }
    Generator::for_new_function(emitter, &statics, &functions, define_start_up);
}

fn store_on_heap<'a>(
    generator: &Generator<'_, 'a>,
    expression: &'a Expression,
    size_at: Register<'a>,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    generator.locate(expression.span);
    let array = generator.array(expression);
    let mut place = Place::new(
        emitter,
        ir.null(),
        array.ty,
        array.length,
        &array.extents,
        "value",
    );
    let bytes = place.byte_count(emitter);
    place.address = emitter.allocate(bytes);
    // So that padding is the same as in the folder's image.
    ir.fill(place.address, 0, bytes);
    generator.initialize_array(&place, &array);
    ir.store(size_at, bytes);
    place.address
}

fn call(engine: &ExecutionEngine, number: usize) -> Result<Vec<u8>, Error> {
    let address = jit::address(engine, &function_name(number))?;
    let mut size = 0;
    // SAFETY: the function has this type, and gives `size` bytes that are now ours to free.
    unsafe {
        let function: extern "C" fn(*mut usize) -> *mut u8 = std::mem::transmute(address);
        let start = function(&raw mut size);
        let bytes = std::slice::from_raw_parts(start, size).to_vec();
        libc::free(start.cast());
        Ok(bytes)
    }
}

/// The expression as it was written, with no part replaced by its value.
fn unfold(mut expression: Expression) -> Expression {
    while let ExpressionKind::Folded { original, .. } = expression.kind {
        expression = *original;
    }
    expression.for_each_operand_mut(&mut |operand| {
        *operand = unfold(std::mem::replace(operand, Expression::error(operand.span)))
    });
    expression
}
