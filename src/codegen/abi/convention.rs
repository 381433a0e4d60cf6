//! The order and form of a procedure's parameters, which its definition and every call take from here.
//!
//! ```text
//! character(5) function f(text, n, x)     void f_(char *f, int64 f_length,
//!   character(*) :: text                          char *text, int32 n, float *x,
//!   integer, value, optional :: n                 bool n_present,
//!   real :: x                                     int64 text_length)
//! ```
//!
//! First comes the result, if it is an array or a CHARACTER, and then its length. The dummies follow,
//! then a flag for each optional VALUE, and then a length for each CHARACTER. BIND(C) has no flags or lengths.
//!
//! What is polymorphic goes as a CHARACTER does, with its dynamic type in place of a length.

use super::machine::{Abi, FreeRegisters, Passing, ValueType};
use crate::codegen::ir::{IrType, Register};
use crate::source::Name;
use crate::typed::{Argument as Actual, Call, Intent, Mechanism, Procedure, Program, Variable};
use crate::value::Type;
use inkwell::attributes::{Attribute, AttributeLoc};

/// How a procedure gives its result.
#[derive(Clone, Copy)]
pub enum Returned<'a> {
    Nothing,
    /// The number of an alternate return.
    Alternate,
    Value(ValueType, Passing<'a>),
    /// The address in a scalar pointer or allocatable.
    Address,
    /// Through the first parameter.
    Hidden,
}

/// What a parameter holds. A number is the position of an argument in the call.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// Where the result goes.
    Result,
    ResultLength,
    Address(usize),
    Value(usize, ValueType, Passing<'a>),
    /// Whether an optional VALUE argument is present.
    Presence(usize),
    Length(usize),
}

pub struct Parameter<'a> {
    pub content: Content<'a>,
    pub ty: IrType<'a>,
    pub name: String,
    attribute: Option<Attribute>,
}

/// What the convention needs to know of one argument.
struct Argument {
    position: usize,
    name: Name,
    /// Set if the value itself is passed.
    value: Option<ValueType>,
    optional: bool,
    length: Option<HiddenLength>,
}

#[derive(Clone, Copy)]
enum HiddenLength {
    Value,
    /// A deferred length, which the callee may change.
    Address,
}

impl HiddenLength {
    fn of(variable: &Variable) -> Self {
        if variable.declared.has_deferred_size() {
            HiddenLength::Address
        } else {
            HiddenLength::Value
        }
    }
}

impl Argument {
    fn of_dummy(program: &Program, position: usize, dummy: &Variable) -> Self {
        Self {
            position,
            name: dummy.name,
            value: value_type(dummy),
            optional: dummy.optional,
            length: has_hidden_length(program, dummy).then(|| HiddenLength::of(dummy)),
        }
    }

    /// An argument without a dummy, that is passed by its address alone.
    fn address(position: usize) -> Self {
        Self {
            position,
            name: Name::default(),
            value: None,
            optional: false,
            length: None,
        }
    }

    /// An argument without a dummy, that is passed by its address and a length.
    fn text(position: usize) -> Self {
        Self {
            length: Some(HiddenLength::Value),
            ..Self::address(position)
        }
    }

    /// An argument without a dummy, that is passed by value.
    fn value(position: usize, ty: Type) -> Self {
        Self {
            value: Some(ValueType::of(ty)),
            ..Self::address(position)
        }
    }
}

pub struct Signature<'a> {
    pub returned: Returned<'a>,
    pub parameters: Vec<Parameter<'a>>,
    /// The type of the register that the function returns.
    pub result_type: Option<IrType<'a>>,
}

impl<'a> Signature<'a> {
    /// The signature that a procedure's own dummies give it.
    pub fn of(abi: Abi<'_, 'a>, procedure: &Procedure) -> Self {
        let dummies = procedure.dummies.iter().enumerate();
        let arguments: Vec<_> = dummies
            .filter_map(|(position, dummy)| Some((position, &abi.program[(*dummy)?])))
            .map(|(position, dummy)| Argument::of_dummy(abi.program, position, dummy))
            .collect();
        Self::with_arguments(abi, procedure, returned(abi, procedure), &arguments)
    }

    /// The signature of one call. Without an explicit interface, the actual arguments tell it, and
    /// `has_length` tells which of their positions come with a length.
    pub fn of_call(abi: Abi<'_, 'a>, call: &Call, has_length: impl Fn(usize) -> bool) -> Self {
        let program = abi.program;
        let procedure = &program[call.procedure()];
        let mut returned = returned(abi, procedure);
        let mut arguments = Vec::new();
        for (position, actual) in call.arguments.iter().enumerate() {
            let mechanism = call.mechanisms.iter().find(|(at, _)| *at == position);
            arguments.push(match (actual, call.dummy(program, position), mechanism) {
                (Actual::AlternateReturn(_), ..) => {
                    returned = Returned::Alternate;
                    continue;
                }
                (_, Some(dummy), _) => Argument::of_dummy(program, position, dummy),
                (Actual::Value(value), _, Some((_, Mechanism::Value))) => {
                    Argument::value(position, value.ty)
                }
                (.., None) if has_length(position) => Argument::text(position),
                _ => Argument::address(position),
            });
        }
        Self::with_arguments(abi, procedure, returned, &arguments)
    }

    fn with_arguments(
        abi: Abi<'_, 'a>,
        procedure: &Procedure,
        returned: Returned<'a>,
        arguments: &[Argument],
    ) -> Self {
        let result = procedure.result.map(|result| &abi.program[result]);
        let mut signature = Self::without_hidden_arguments(abi, returned, result, arguments);
        if !procedure.bind_c {
            signature.add_hidden_arguments(abi, arguments);
        }
        signature
    }

    /// The signature of a C function that takes and returns numbers.
    pub fn of_c_function(
        abi: Abi<'_, 'a>,
        result: Type,
        operands: impl Iterator<Item = Type>,
    ) -> Self {
        let result = ValueType::of(result);
        let returned = Returned::Value(result, abi.result(result));
        let arguments: Vec<_> = operands
            .enumerate()
            .map(|(position, ty)| Argument::value(position, ty))
            .collect();
        Self::without_hidden_arguments(abi, returned, None, &arguments)
    }

    fn without_hidden_arguments(
        abi: Abi<'_, 'a>,
        returned: Returned<'a>,
        result: Option<&Variable>,
        arguments: &[Argument],
    ) -> Self {
        let result_type = match returned {
            Returned::Alternate => Some(abi.ir.int_type()),
            Returned::Address => Some(abi.ir.address_type()),
            Returned::Value(_, passing) => passing.register_type(),
            Returned::Nothing | Returned::Hidden => None,
        };
        let mut signature = Self {
            returned,
            parameters: Vec::new(),
            result_type,
        };
        signature.add_result(abi, result);
        let mut free = FreeRegisters::default();
        for _ in &signature.parameters {
            free.take_word();
        }
        for argument in arguments {
            signature.add_argument(abi, argument, &mut free);
        }
        signature
    }

    fn add_result(&mut self, abi: Abi<'_, 'a>, result: Option<&Variable>) {
        let address = abi.ir.address_type();
        match (self.returned, result) {
            (Returned::Hidden, Some(result)) => {
                self.add(Content::Result, address, result.name.to_string(), None);
                if result.declared.ty.is_character() || result.declared.ty.is_polymorphic() {
                    let length = HiddenLength::of(result);
                    self.add_length(abi, Content::ResultLength, length, result.name);
                }
            }
            (Returned::Value(value, Passing::Indirect), _) => {
                let attribute = Some(abi.result_attribute(value));
                self.add(Content::Result, address, "result".to_owned(), attribute);
            }
            _ => {}
        }
    }

    fn add_argument(&mut self, abi: Abi<'_, 'a>, argument: &Argument, free: &mut FreeRegisters) {
        let address = abi.ir.address_type();
        let name = argument.name.to_string();
        let Some(value) = argument.value else {
            free.take_word();
            return self.add(Content::Address(argument.position), address, name, None);
        };
        let passing = abi.argument(value, free);
        let content = Content::Value(argument.position, value, passing);
        let ty = passing.register_type().unwrap_or(address);
        self.add(content, ty, name, abi.argument_attribute(value, passing));
    }

    fn add_hidden_arguments(&mut self, abi: Abi<'_, 'a>, arguments: &[Argument]) {
        for argument in arguments {
            if argument.optional && argument.value.is_some() {
                let content = Content::Presence(argument.position);
                let name = format!("{}.present", argument.name);
                self.add(content, abi.ir.flag_type(), name, None);
            }
        }
        for argument in arguments {
            if let Some(length) = argument.length {
                let content = Content::Length(argument.position);
                self.add_length(abi, content, length, argument.name);
            }
        }
    }

    fn add_length(
        &mut self,
        abi: Abi<'_, 'a>,
        content: Content<'a>,
        length: HiddenLength,
        owner: Name,
    ) {
        let ty = match length {
            HiddenLength::Value => abi.ir.index_type(),
            HiddenLength::Address => abi.ir.address_type(),
        };
        self.add(content, ty, format!("{owner}.length"), None);
    }

    fn add(
        &mut self,
        content: Content<'a>,
        ty: IrType<'a>,
        name: String,
        attribute: Option<Attribute>,
    ) {
        self.parameters.push(Parameter {
            content,
            ty,
            name,
            attribute,
        });
    }

    /// The attributes on which caller and callee must agree.
    pub fn attributes(&self) -> impl Iterator<Item = (AttributeLoc, Attribute)> {
        let numbered = (0..).zip(&self.parameters);
        numbered.filter_map(|(number, parameter)| {
            Some((AttributeLoc::Param(number), parameter.attribute?))
        })
    }

    /// Writes a call with one argument for each parameter, and perhaps a host's frame after them.
    pub fn call(
        &self,
        abi: Abi<'_, 'a>,
        callee: Register<'a>,
        arguments: &[Register<'a>],
        name: &str,
    ) -> Option<Register<'a>> {
        let ty = abi.ir.type_of_call(self.result_type, arguments);
        let site = abi.ir.call_address(callee, ty, arguments, name);
        for (location, attribute) in self.attributes() {
            site.add_attribute(location, attribute);
        }
        for (number, parameter) in (0..).zip(&self.parameters) {
            if let Some(extension) = abi.extension(parameter.ty) {
                site.add_attribute(AttributeLoc::Param(number), extension);
            }
        }
        site.try_as_basic_value().basic()
    }
}

fn returned<'a>(abi: Abi<'_, 'a>, procedure: &Procedure) -> Returned<'a> {
    let Some(result) = procedure.result else {
        let has_alternate_return = procedure.dummies.contains(&None);
        return if has_alternate_return {
            Returned::Alternate
        } else {
            Returned::Nothing
        };
    };
    let result = &abi.program[result].declared;
    let is_fortran_string = result.ty.is_character() && !procedure.bind_c;
    if result.rank() > 0 || is_fortran_string || result.ty.is_polymorphic() {
        Returned::Hidden
    } else if result.is_indirect() {
        Returned::Address
    } else {
        let value = ValueType::of(result.ty);
        Returned::Value(value, abi.result(value))
    }
}

/// The type of a dummy whose value itself is passed: a scalar of constant size with VALUE.
fn value_type(dummy: &Variable) -> Option<ValueType> {
    let declared = &dummy.declared;
    let length = declared.constant_length();
    let has_constant_size =
        length.is_some() || !(declared.ty.is_character() || declared.ty.is_polymorphic());
    let is_passed = dummy.by_value && declared.rank() == 0 && has_constant_size;
    is_passed.then_some(ValueType {
        ty: declared.ty,
        length,
    })
}

/// Whether a dummy has VALUE, but is passed as the address of a copy that the caller makes.
pub fn takes_copy(dummy: &Variable) -> bool {
    dummy.by_value && value_type(dummy).is_none()
}

/// Whether a dummy is polymorphic or a CHARACTER, or a function or a procedure pointer that gives a CHARACTER.
pub fn has_hidden_length(program: &Program, dummy: &Variable) -> bool {
    let ty = dummy.declared.ty;
    ty.is_character() || ty.is_polymorphic() || character_result(program, dummy).is_some()
}

/// The result of a dummy procedure or procedure pointer, if it is a CHARACTER.
pub fn character_result<'a>(program: &'a Program, dummy: &Variable) -> Option<&'a Variable> {
    let result = &program[program[dummy.declared.interface?].result?];
    result.declared.ty.is_character().then_some(result)
}

/// Fortran forbids changing a dummy's data by any other name while the procedure runs, with these exceptions.
pub fn is_unaliased(dummy: &Variable) -> bool {
    let declared = &dummy.declared;
    let is_shared = dummy.target
        || dummy.has_hidden_accesses()
        || declared.pointer
        || declared.ty == Type::Procedure;
    let is_structure = matches!(declared.ty, Type::Derived(_)) || declared.ty.is_polymorphic();
    !is_shared && (dummy.intent != Some(Intent::In) || !is_structure)
}
