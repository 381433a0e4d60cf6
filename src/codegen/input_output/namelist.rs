//! Describes the objects of a namelist group to libgfortran.

use crate::codegen::ir::Register;
use crate::codegen::storage::{Place, type_code};
use crate::codegen::{Generator, Target};
use crate::scalarize::CopyBack;
use crate::typed::VariableId;
use crate::value::Type;

impl Generator<'_> {
    pub(super) fn add_to_namelist(&mut self, block: Register, name: &str, variable: VariableId) {
        let place = self.whole_variable(variable);
        let place = self.in_elements(&place, CopyBack::Changes);
        self.add_object(block, name, &place);
    }

    /// A structure is followed by its components, each at its address in the first element.
    fn add_object(&mut self, block: Register, name: &str, place: &Place) {
        let ir = self.ir;
        let (kind, length) = (
            ir.int(place.ty.kind().unwrap_or(0).into()),
            place.length.unwrap_or(ir.index(0)),
        );
        let (size, code) = (
            self.element_size(place.ty, place.length),
            ir.index(type_code(place.ty, place.axes.len())),
        );
        let mut arguments = vec![block, place.address, self.c_string(name), kind, length];
        // The last two words are one C structure, which x86-64 will not split between its last register and the stack.
        arguments.extend((self.options.target == Target::X86_64).then(|| ir.index(0)));
        arguments.extend([size, code]);
        ir.call_void("_gfortran_st_set_nml_var", &arguments);
        for (dimension, axis) in (0..).zip(&place.axes) {
            ir.call_void(
                "_gfortran_st_set_nml_var_dim",
                &[
                    block,
                    ir.int(dimension),
                    axis.stride,
                    axis.lower,
                    self.upper_bound(axis),
                ],
            );
        }
        if let Type::Derived(id) = place.ty {
            for (index, component) in self.program[id].components.iter().enumerate() {
                let inner = self.data_of(self.component(place, id, index));
                self.add_object(block, &format!("{name}%{}", component.name), &inner);
            }
        }
    }
}
