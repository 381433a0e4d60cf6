//! Calls of the C library's mathematical functions that take or return a COMPLEX.

use super::convention::{Content, Signature};
use super::machine::{Abi, ValueType};
use crate::codegen::data::lifetime::in_memory;
use crate::codegen::data::place::Place;
use crate::codegen::data::value::{Operand, Value};
use crate::codegen::emitter::Emitter;
use crate::value::Type;
use inkwell::attributes::AttributeLoc;

pub fn call_libm<'a>(
    emitter: &Emitter<'a>,
    name: &str,
    result: Type,
    operands: &[Operand<'a>],
) -> Value<'a> {
    let ir = &emitter.ir;
    let abi = Abi::of(emitter);
    let types = operands.iter().map(|operand| operand.ty);
    let signature = Signature::of_c_function(abi, result, types);
    let mut arguments = Vec::new();
    for parameter in &signature.parameters {
        arguments.push(match parameter.content {
            Content::Value(position, value, passing) => {
                let place = in_memory(emitter, operands[position].value, value.ty);
                abi.pack(place.address, value, passing, &place.name)
            }
            // The only other parameter is for a result that goes through memory.
            _ => Place::temporary(emitter, result, None, &[]).address,
        });
    }
    let function = ir.external(name, ir.type_of_call(signature.result_type, &arguments));
    // LLVM must not fold the call, or the last bit could change with the level of optimization.
    function.add_attribute(AttributeLoc::Function, ir.attribute("nobuiltin"));
    let returned = signature.call(abi, ir.address_of(function), &arguments, name);
    let value = ValueType::of(result);
    let register = returned.unwrap_or_else(|| arguments[0]);
    let address = abi.unpack(register, value, abi.result(value), name);
    Place::new(emitter, address, result, None, &[], name).load(emitter)
}
