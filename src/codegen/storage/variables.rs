//! Finds a variable, and binds it if this is its first use.

use super::bindings::Binding;
use super::specification::{describe, describe_dummy};
use crate::codegen::data::descriptor::empty_descriptor;
use crate::codegen::data::lifetime::initialize;
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Role, VariableId};

impl<'a> Generator<'_, 'a> {
    /// Local variables are bound on entry, and all others here.
    pub fn binding(&self, id: VariableId) -> Binding<'a> {
        if let Some(binding) = self.bindings.get(id) {
            return binding;
        }
        let emitter = self.emitter;
        let variable = &self.program[id];
        let binding = if let Some(passed) = self.bindings.take_passed(id) {
            describe_dummy(self, variable, passed)
        } else if let Role::Constant(value) = &variable.role {
            Reference::Data(self.statics.named_constant(emitter, id, value)).into()
        } else if self.statics.contains(id) {
            // Not kept: an instruction may compute the address of a deferred length, and the block that it
            // is in need not come before the next use.
            let address = self.statics.address(emitter, id);
            return describe(self, variable, address, None).into();
        } else if variable.role == Role::Index {
            let ty = emitter.ir_type(variable.declared.ty);
            describe(self, variable, self.ir.alloca(ty, &variable.name), None).into()
        } else {
            // A callee's variable, whose shape or length a specification asks for. It has no data.
            let address = if variable.declared.is_indirect() {
                empty_descriptor(self.ir)
            } else {
                self.ir.null()
            };
            return describe(self, variable, address, None).into();
        };
        self.bindings.bind(id, binding.clone());
        binding
    }

    /// The data of a variable.
    pub fn whole_variable(&self, id: VariableId) -> Place<'a> {
        self.binding(id).reference.data(self.emitter)
    }

    /// Tells the debugger where a variable lies, now that it is bound.
    pub fn show_variable(&self, id: VariableId) {
        if let Some(debug) = self.debug {
            debug.show_variable(self.emitter, id, || self.binding(id).reference);
        }
    }

    /// Gives the variable of a loop a value.
    pub fn set_variable(&self, id: VariableId, value: Register<'a>) {
        initialize(self.emitter, &self.whole_variable(id), Value::Simple(value));
    }
}
