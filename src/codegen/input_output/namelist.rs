//! Describes the objects of a namelist group to libgfortran.

use super::block::ParameterBlock;
use super::defined::Callback;
use crate::codegen::data::descriptor::type_code;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::options::Target;
use crate::scalarize::CopyBack;
use crate::source::Name;
use crate::typed::{DefinedTransfer, VariableId};
use crate::value::Type;

/// Each object comes with the name that it has in the file.
pub fn describe_namelist<'a>(
    generator: &Generator<'_, 'a>,
    block: &ParameterBlock<'a>,
    objects: &[(Name, VariableId)],
    defined: &'a [DefinedTransfer],
) {
    let emitter = generator.emitter;
    for (name, variable) in objects {
        let place = generator.whole_variable(*variable);
        let place = place.with_strides_in_elements(emitter, CopyBack::Changes);
        describe_object(generator, block.address(), name, &place, defined);
    }
}

/// A structure is followed by its components, each at its address in the first element, unless a procedure transfers it.
fn describe_object<'a>(
    generator: &Generator<'_, 'a>,
    block: Register<'a>,
    name: &str,
    place: &Place<'a>,
    defined: &'a [DefinedTransfer],
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let kind = ir.int(place.ty.kind().unwrap_or(0).into());
    let length = place.length.unwrap_or(ir.index(0));
    let size = place.element_size(emitter);
    let mut arguments = vec![block, place.address, emitter.c_string(name), kind, length];
    let code = type_code(emitter.program, place.ty, place.axes.len());
    let structure = [size, ir.index(code)];
    let callback = Callback::for_place(generator, defined, place);
    let adapter = callback.as_ref().map_or(ir.null(), |it| it.adapter);
    // x86-64 will not split a C structure between its last register and the stack. So that register takes the
    // argument after the structure, if the function has one.
    if emitter.options.target == Target::X86_64 {
        arguments.push(adapter);
        arguments.extend(structure);
    } else {
        arguments.extend(structure);
        arguments.extend(callback.is_some().then_some(adapter));
    }
    if let Some(callback) = &callback {
        arguments.push(callback.context);
        ir.call_void("_gfortran_st_set_nml_dtio_var", &arguments);
    } else {
        ir.call_void("_gfortran_st_set_nml_var", &arguments);
    }

    for (dimension, axis) in (0..).zip(&place.axes) {
        let arguments = [
            block,
            ir.int(dimension),
            axis.stride,
            axis.lower,
            axis.upper(ir),
        ];
        ir.call_void("_gfortran_st_set_nml_var_dim", &arguments);
    }
    if let Type::Derived(id) = place.ty
        && callback.is_none()
    {
        for (index, component) in emitter.program[id].components.iter().enumerate() {
            let inner = Reference::component(emitter, place, id, index).data(emitter);
            // With `x+parent%a`, the library accepts both `x%parent%a` and the inherited `x%a`.
            let is_parent = index == 0 && emitter.program[id].extension.parent.is_some();
            let separator = if is_parent { '+' } else { '%' };
            let inner_name = format!("{name}{separator}{}", component.name);
            describe_object(generator, block, &inner_name, &inner, defined);
        }
    }
}
