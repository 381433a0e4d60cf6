//! A procedure's symbol, and the declaration of its function.

use super::abi::Abi;
use super::convention::{Content, Signature, is_unaliased};
use crate::codegen::ir::Function;
use crate::codegen::{Generator, Options};
use crate::typed::{Bounds, Length, Procedure, ProcedureId, ProcedureKind, Program};
use crate::value::Type;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

pub fn symbol(program: &Program, options: &Options, procedure: &Procedure) -> (String, Linkage) {
    let name = procedure.name;
    if let Some(label) = procedure
        .binding_label
        .as_ref()
        .filter(|label| !label.is_empty())
    {
        return (label.clone(), Linkage::External);
    }
    match &procedure.kind {
        ProcedureKind::MainProgram => ("MAIN__".to_owned(), Linkage::Internal),
        ProcedureKind::Module(module) => (format!("__{module}_MOD_{name}"), Linkage::External),
        ProcedureKind::Internal { host } => {
            (format!("{}.{name}", program[*host].name), Linkage::Internal)
        }
        ProcedureKind::Entry { within } => symbol(
            program,
            options,
            &Procedure::new(name, procedure.span, program[*within].kind.clone()),
        ),
        ProcedureKind::IntrinsicWrapper | ProcedureKind::StatementFunction(_) => {
            (format!("intrinsic.{name}"), Linkage::Internal)
        }
        ProcedureKind::Library(routine) => {
            (format!("_gfortran_{}", routine.symbol), Linkage::External)
        }
        ProcedureKind::External | ProcedureKind::BlockData => {
            (options.external_symbol(&name), Linkage::External)
        }
    }
}

impl<'a> Generator<'a> {
    pub fn abi(&self) -> Abi<'a> {
        Abi {
            ir: self.ir,
            program: self.program,
            target: self.options.target,
        }
    }

    /// Adds the function for a procedure.
    pub fn declare(&mut self, id: ProcedureId) -> Function {
        self.declare_as(
            id,
            symbol(self.program, self.options, &self.program[id]),
            self.takes_frame(id),
        )
    }

    pub fn declare_as(
        &mut self,
        id: ProcedureId,
        (name, linkage): (String, Linkage),
        with_frame: bool,
    ) -> Function {
        let (ir, procedure) = (self.ir, &self.program[id]);
        let signature = Signature::of(self.abi(), procedure);
        let parameters = &signature.parameters;
        let mut types: Vec<_> = parameters.iter().map(|parameter| parameter.ty).collect();
        if with_frame {
            types.push(ir.address_type());
        }
        let ty = ir.function_type(signature.result_type, &types, false);
        let function = ir.add_function(&name, ty, linkage);
        for (location, attribute) in signature.attributes() {
            function.add_attribute(location, attribute);
        }
        for (number, register) in (0..).zip(function.get_param_iter()) {
            let Some(parameter) = parameters.get(number as usize) else {
                register.set_name("host");
                continue;
            };
            register.set_name(&parameter.name);
            if let Content::Address(position) = parameter.content
                && procedure.dummies[position].is_some_and(|id| is_unaliased(&self.program[id]))
            {
                function.add_attribute(AttributeLoc::Param(number), ir.attribute("noalias"));
            }
        }
        if procedure.elemental {
            function.add_attribute(AttributeLoc::Function, ir.attribute("inlinehint"));
        }
        function
    }

    /// The function that a reference to this procedure reaches.
    pub fn function_for(&mut self, id: ProcedureId) -> Function {
        if let Some(&function) = self.functions.get(&id) {
            return function;
        }
        let procedure = &self.program[id];
        self.check_interoperable(procedure);
        self.ir
            .module
            .get_function(&symbol(self.program, self.options, procedure).0)
            .unwrap_or_else(|| self.declare(id))
    }

    pub fn check_interoperable(&mut self, procedure: &Procedure) {
        for dummy in procedure
            .dummies
            .iter()
            .flatten()
            .filter(|_| procedure.binding_label.is_some())
        {
            let (span, declared) = (self.program[*dummy].span, &self.program[*dummy].declared);
            let has_descriptor = declared.is_indirect() && declared.ty != Type::Procedure
                || matches!(declared.bounds, Bounds::Assumed(_))
                || matches!(declared.length, Length::Assumed);
            if has_descriptor {
                self.unsupported(
                    span,
                    "a BIND(C) procedure with a dummy that needs a C descriptor",
                );
            }
        }
    }
}
