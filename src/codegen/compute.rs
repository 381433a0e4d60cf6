//! Computes constant expressions again in generated code, to check the folder against.

use super::ir::Builder;
use super::storage::Place;
use super::{Error, Generator, Options, backend, jit};
use crate::source::SourceMap;
use crate::typed::{Expression, ExpressionKind, Program};
use inkwell::module::Linkage;

/// Computes expressions that use no variable, and returns the memory image of each. Looks through
/// folded nodes, but takes named constants as folded.
pub fn compute(
    program: &Program,
    sources: &SourceMap,
    expressions: &[&Expression],
) -> Result<Vec<Vec<u8>>, Error> {
    let options = Options {
        opaque_constants: true,
        ..Options::default()
    };
    let unfolded: Vec<_> = expressions
        .iter()
        .map(|expression| unfold((*expression).clone()))
        .collect();
    let (machine, ir) = (
        backend::machine(&options)?,
        Builder::new("verify", false, false),
    );
    backend::describe_machine(&ir, &machine);
    let mut generator = Generator::new(&ir, program, sources, &options);
    // Each function returns its value in memory from `malloc`, and the size through its parameter.
    let ty = ir.function_type(Some(ir.address_type()), &[ir.address_type()], false);
    for (number, expression) in unfolded.iter().enumerate() {
        generator.define(
            ir.add_function(&format!("compute.{number}"), ty, Linkage::External),
            |this, size| {
                let address = this.scoped(|this| {
                    this.locate(expression.span);
                    let array = this.array(expression);
                    let place =
                        this.place_at(ir.null(), array.ty, array.length, &array.extents, "value");
                    let bytes = this.byte_count(&place);
                    let place = Place {
                        address: this.allocate(bytes),
                        ..place
                    };
                    ir.fill(place.address, 0, bytes);
                    this.initialize_array(&place, &array);
                    ir.store(size[0], bytes);
                    place.address
                });
                ir.finish(Some(address));
            },
        );
    }
    generator.define_start_up();
    generator.finish()?;
    backend::verify_and_optimize(&ir, &machine, &options)?;
    let engine = jit::load(&ir, &options)?;
    let call = |number| {
        let (address, mut size) = (jit::address(&engine, &format!("compute.{number}"))?, 0);
        // SAFETY: the function has this type, and gives `size` bytes that are now ours to free.
        unsafe {
            let function: extern "C" fn(*mut usize) -> *mut u8 = std::mem::transmute(address);
            let start = function(&raw mut size);
            let bytes = std::slice::from_raw_parts(start, size).to_vec();
            libc::free(start.cast());
            Ok(bytes)
        }
    };
    (0..unfolded.len()).map(call).collect()
}

fn unfold(mut expression: Expression) -> Expression {
    while let ExpressionKind::Folded { original, .. } = expression.kind {
        expression = *original;
    }
    expression.for_each_operand_mut(&mut |operand| {
        *operand = unfold(std::mem::replace(operand, Expression::error(operand.span)))
    });
    expression
}
