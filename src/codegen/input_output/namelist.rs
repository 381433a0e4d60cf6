//! Describes the objects of a namelist group to libgfortran.

use super::block::ParameterBlock;
use crate::codegen::data::descriptor::type_code;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::options::Target;
use crate::scalarize::CopyBack;
use crate::source::Name;
use crate::typed::VariableId;
use crate::value::Type;

/// Each object comes with the name that it has in the file.
pub fn describe_namelist<'a>(
    generator: &Generator<'_, 'a>,
    block: &ParameterBlock<'a>,
    objects: &[(Name, VariableId)],
) {
    let emitter = generator.emitter;
    for (name, variable) in objects {
        let place = generator.whole_variable(*variable);
        let place = place.with_strides_in_elements(emitter, CopyBack::Changes);
        describe_object(emitter, block.address(), name, &place);
    }
}

/// A structure is followed by its components, each at its address in the first element.
fn describe_object<'a>(emitter: &Emitter<'a>, block: Register<'a>, name: &str, place: &Place<'a>) {
    let ir = &emitter.ir;
    let kind = ir.int(place.ty.kind().unwrap_or(0).into());
    let length = place.length.unwrap_or(ir.index(0));
    let size = place.element_size(emitter);
    let mut arguments = vec![block, place.address, emitter.c_string(name), kind, length];
    // The last two words are one C structure, which x86-64 will not split between its last register and the
    // stack. So that register is filled with nothing.
    if emitter.options.target == Target::X86_64 {
        arguments.push(ir.index(0));
    }
    arguments.extend([size, ir.index(type_code(place.ty, place.axes.len()))]);
    ir.call_void("_gfortran_st_set_nml_var", &arguments);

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
    if let Type::Derived(id) = place.ty {
        for (index, component) in emitter.program[id].components.iter().enumerate() {
            let inner = Reference::component(emitter, place, id, index).data(emitter);
            describe_object(
                emitter,
                block,
                &format!("{name}%{}", component.name),
                &inner,
            );
        }
    }
}
