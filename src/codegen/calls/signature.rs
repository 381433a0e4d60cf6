//! A procedure's symbol, and the order and form of its parameters.
//!
//! First comes the result, if it is an array or a CHARACTER, and then its length. The dummies follow,
//! then a hidden length for each CHARACTER and a flag for each optional VALUE, and last the host's frame.

use super::abi::{Parameters, Passing, Remaining};
use crate::codegen::Generator;
use crate::codegen::ir::{Function, IrType};
use crate::typed::{
    Bounds, Intent, Length, Procedure, ProcedureId, ProcedureKind, Program, Variable,
};
use crate::value::Type;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returned {
    Nothing,
    /// The number of an alternate return.
    Alternate,
    Value(Type),
    /// The address in a scalar pointer or allocatable.
    Address,
    /// Through the first parameter.
    Hidden,
}

pub fn returned(program: &Program, procedure: &Procedure) -> Returned {
    let Some(result) = procedure.result.map(|result| &program[result].declared) else {
        return if procedure.dummies.contains(&None) {
            Returned::Alternate
        } else {
            Returned::Nothing
        };
    };
    match result.ty {
        _ if result.rank() > 0 => Returned::Hidden,
        Type::Character(_) if procedure.binding_label.is_none() => Returned::Hidden,
        _ if result.is_indirect() => Returned::Address,
        ty => Returned::Value(ty),
    }
}

/// Whether the value itself is passed.
pub fn is_passed_by_value(dummy: &Variable) -> bool {
    let declared = &dummy.declared;
    dummy.by_value
        && declared.rank() == 0
        && (!declared.ty.is_character() || declared.constant_length() == Some(1))
}

/// Whether the caller must pass the address of a copy.
pub fn takes_copy(dummy: &Variable) -> bool {
    dummy.by_value && !is_passed_by_value(dummy)
}

/// Whether a dummy is a CHARACTER or a function that returns one.
pub fn has_hidden_length(program: &Program, dummy: &Variable) -> bool {
    let declared = &dummy.declared;
    let result = declared
        .interface
        .filter(|_| !declared.pointer)
        .and_then(|interface| program[interface].result);
    declared.ty.is_character()
        || result.is_some_and(|result| program[result].declared.ty.is_character())
}

pub fn symbol(program: &Program, procedure: &Procedure) -> (String, Linkage) {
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
            &Procedure::new(name, procedure.span, program[*within].kind.clone()),
        ),
        ProcedureKind::IntrinsicWrapper | ProcedureKind::StatementFunction(_) => {
            (format!("intrinsic.{name}"), Linkage::Internal)
        }
        ProcedureKind::Library(routine) => {
            (format!("_gfortran_{}", routine.symbol), Linkage::External)
        }
        ProcedureKind::External | ProcedureKind::BlockData => {
            (format!("{name}_"), Linkage::External)
        }
    }
}

impl Generator<'_> {
    pub fn length_type(&self, variable: &Variable) -> IrType {
        if matches!(variable.declared.length, Length::Deferred) {
            self.ir.address_type()
        } else {
            self.ir.index_type()
        }
    }

    pub fn returned_type(&self, returned: Returned) -> Option<IrType> {
        match returned {
            Returned::Alternate => Some(self.ir.int_type()),
            Returned::Address => Some(self.ir.address_type()),
            Returned::Value(ty) => self.passing(ty, None).register_type(),
            Returned::Nothing | Returned::Hidden => None,
        }
    }

    /// The parameters without the host's frame, and how each dummy with VALUE is passed.
    pub fn parameters(
        &self,
        procedure: &Procedure,
    ) -> (Parameters<(IrType, String)>, Vec<Option<Passing>>) {
        let (ir, program, address) = (self.ir, self.program, self.ir.address_type());
        let (mut parameters, mut remaining) = (Parameters::new(), Remaining::default());
        match (
            returned(program, procedure),
            procedure.result.map(|result| &program[result]),
        ) {
            (Returned::Hidden, Some(result)) => {
                parameters.push((address, result.name.to_string()), None);
                if result.declared.ty.is_character() {
                    parameters.push(
                        (self.length_type(result), format!("{}.length", result.name)),
                        None,
                    );
                }
            }
            (Returned::Value(ty), _) if matches!(self.passing(ty, None), Passing::Memory) => {
                parameters.push(
                    (address, "result".to_owned()),
                    Some(self.result_attribute(ty)),
                );
            }
            _ => {}
        }
        parameters
            .list
            .iter()
            .for_each(|_| remaining.take_address());
        let dummies = || {
            procedure
                .dummies
                .iter()
                .flatten()
                .map(|&dummy| &program[dummy])
        };
        let mut by_value = Vec::new();
        for dummy in dummies() {
            let passing = is_passed_by_value(dummy)
                .then(|| self.passing(dummy.declared.ty, Some(&mut remaining)));
            let (ty, attribute) = match passing {
                Some(passing @ (Passing::Direct(ty) | Passing::Coerced(ty))) => {
                    (ty, self.value_attribute(dummy.declared.ty, passing))
                }
                Some(passing) => (address, self.value_attribute(dummy.declared.ty, passing)),
                None => {
                    remaining.take_address();
                    (
                        address,
                        is_unaliased(dummy).then(|| ir.attribute("noalias")),
                    )
                }
            };
            parameters.push((ty, dummy.name.to_string()), attribute);
            by_value.push(passing);
        }
        for dummy in dummies().filter(|_| procedure.binding_label.is_none()) {
            if dummy.optional && is_passed_by_value(dummy) {
                parameters.push(
                    (ir.flag_type(), format!("{}.present", dummy.name)),
                    Some(ir.attribute("zeroext")),
                );
            }
            if has_hidden_length(program, dummy) {
                parameters.push(
                    (self.length_type(dummy), format!("{}.length", dummy.name)),
                    None,
                );
            }
        }
        (parameters, by_value)
    }

    /// Adds the function for a procedure.
    pub fn declare(&mut self, id: ProcedureId) -> Function {
        self.declare_as(
            id,
            symbol(self.program, &self.program[id]),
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
        let (mut parameters, _) = self.parameters(procedure);
        if with_frame {
            parameters.push((ir.address_type(), "host".to_owned()), None);
        }
        let types: Vec<_> = parameters.list.iter().map(|(ty, _)| *ty).collect();
        let ty = ir.function_type(
            self.returned_type(returned(self.program, procedure)),
            &types,
            false,
        );
        let function = ir.add_function(&name, ty, linkage);
        parameters
            .attributes
            .iter()
            .for_each(|&(location, attribute)| function.add_attribute(location, attribute));
        function
            .get_param_iter()
            .zip(&parameters.list)
            .for_each(|(parameter, (_, name))| parameter.set_name(name));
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
            .get_function(&symbol(self.program, procedure).0)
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

/// Fortran forbids changing a dummy's data by any other name while the procedure runs, with these exceptions.
fn is_unaliased(dummy: &Variable) -> bool {
    let declared = &dummy.declared;
    let is_shared = dummy.target
        || dummy.has_hidden_accesses()
        || declared.pointer
        || declared.ty == Type::Procedure;
    !is_shared && (dummy.intent != Some(Intent::In) || !matches!(declared.ty, Type::Derived(_)))
}
