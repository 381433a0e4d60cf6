//! Declaring and calling functions: LLVM's intrinsics, the C library and libm.

use super::builder::{Builder, Function, IrType, Register, built};
use crate::value::Kind;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::intrinsics::Intrinsic;
use inkwell::module::Linkage;
use inkwell::types::{AnyType, BasicMetadataTypeEnum, BasicType, FunctionType};
use inkwell::values::{BasicMetadataValueEnum, BasicValue, CallSiteValue};

impl<'a> Builder<'a> {
    pub fn function_type(
        &self,
        result: Option<IrType<'a>>,
        parameters: &[IrType<'a>],
    ) -> FunctionType<'a> {
        let parameters = as_metadata(parameters);
        match result {
            Some(result) => result.fn_type(&parameters, false),
            None => self.context.void_type().fn_type(&parameters, false),
        }
    }

    /// The type of a C function that takes further arguments after these, as `printf` does.
    pub fn variadic_type(&self, result: IrType<'a>, parameters: &[IrType<'a>]) -> FunctionType<'a> {
        result.fn_type(&as_metadata(parameters), true)
    }

    pub fn attribute(&self, name: &str) -> Attribute {
        self.context
            .create_enum_attribute(Attribute::get_named_enum_kind_id(name), 0)
    }

    pub fn type_attribute(&self, name: &str, ty: IrType<'a>) -> Attribute {
        self.context.create_type_attribute(
            Attribute::get_named_enum_kind_id(name),
            ty.as_any_type_enum(),
        )
    }

    pub fn add_function(&self, name: &str, ty: FunctionType<'a>, linkage: Linkage) -> Function<'a> {
        let function = self.module.add_function(name, ty, Some(linkage));
        function.add_attribute(AttributeLoc::Function, self.attribute("nounwind"));
        function
    }

    /// The function of this name, declared with this type if it is new.
    pub fn external(&self, name: &str, ty: FunctionType<'a>) -> Function<'a> {
        self.module
            .get_function(name)
            .unwrap_or_else(|| self.add_function(name, ty, Linkage::External))
    }

    pub fn address_of(&self, function: Function<'a>) -> Register<'a> {
        function.as_global_value().as_pointer_value().into()
    }

    /// The type comes from the call, since Fortran's calls need not agree with one another.
    pub fn call_address(
        &self,
        callee: Register<'a>,
        ty: FunctionType<'a>,
        arguments: &[Register<'a>],
        name: &str,
    ) -> CallSiteValue<'a> {
        let arguments: Vec<BasicMetadataValueEnum> =
            arguments.iter().map(|&value| value.into()).collect();
        built(self.instructions.build_indirect_call(
            ty,
            callee.into_pointer_value(),
            &arguments,
            name,
        ))
    }

    pub fn type_of_call(
        &self,
        result: Option<IrType<'a>>,
        arguments: &[Register<'a>],
    ) -> FunctionType<'a> {
        let types: Vec<_> = arguments.iter().map(|value| value.get_type()).collect();
        self.function_type(result, &types)
    }

    /// Calls a function of a library that returns a value.
    pub fn call(&self, name: &str, result: IrType<'a>, arguments: &[Register<'a>]) -> Register<'a> {
        let ty = self.type_of_call(Some(result), arguments);
        self.call_for_value(self.external(name, ty), ty, arguments, "")
    }

    pub fn call_void(&self, name: &str, arguments: &[Register<'a>]) {
        let ty = self.type_of_call(None, arguments);
        let function = self.external(name, ty);
        self.call_address(self.address_of(function), ty, arguments, "");
    }

    /// Calls an LLVM intrinsic that is overloaded on the type of its first argument.
    pub fn intrinsic(&self, name: &str, arguments: &[Register<'a>]) -> Register<'a> {
        let overloads = [arguments[0].get_type()];
        let function = Intrinsic::find(name)
            .and_then(|intrinsic| intrinsic.get_declaration(&self.module, &overloads))
            .unwrap_or_else(|| panic!("LLVM has no intrinsic {name}"));
        self.call_for_value(function, function.get_type(), arguments, "")
    }

    fn call_for_value(
        &self,
        function: Function<'a>,
        ty: FunctionType<'a>,
        arguments: &[Register<'a>],
        name: &str,
    ) -> Register<'a> {
        let call = self.call_address(self.address_of(function), ty, arguments, name);
        call.try_as_basic_value().unwrap_basic()
    }

    /// Keeps the optimizer from inlining the one call that gave `result`.
    pub fn forbid_inlining(&self, result: Register<'a>) {
        let instruction = result.as_instruction_value();
        if let Some(Ok(call)) = instruction.map(CallSiteValue::try_from) {
            call.add_attribute(AttributeLoc::Function, self.attribute("noinline"));
        }
    }

    /// The name of a libm function for a REAL kind, as in `sinf`.
    pub fn math_name(&self, name: &str, kind: Kind) -> String {
        let suffix = match kind {
            4 => "f",
            8 => "",
            10 => "l",
            _ => "f128",
        };
        format!("{name}{suffix}")
    }

    /// Calls a real libm function that has no effect but its result, which has the type of its first
    /// real argument. LLVM may move or drop the call but not fold or replace it, since that could
    /// change the last bit between optimization levels.
    pub fn math(&self, name: &str, arguments: &[Register<'a>]) -> Register<'a> {
        let model = arguments
            .iter()
            .find(|value| value.is_float_value())
            .unwrap_or(&arguments[0]);
        let ty = self.type_of_call(Some(model.get_type()), arguments);
        let symbol = self.math_name(name, self.real_kind(*model));
        let function = self.module.get_function(&symbol).unwrap_or_else(|| {
            let function = self.external(&symbol, ty);
            // `memory` without a value says that it touches none.
            for attribute in ["nobuiltin", "willreturn", "memory"] {
                function.add_attribute(AttributeLoc::Function, self.attribute(attribute));
            }
            function
        });
        self.call_for_value(function, ty, arguments, name)
    }
}

fn as_metadata<'a>(types: &[IrType<'a>]) -> Vec<BasicMetadataTypeEnum<'a>> {
    types.iter().map(|&ty| ty.into()).collect()
}
