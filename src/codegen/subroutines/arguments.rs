//! Arguments of intrinsic subroutines, any of which may be left out or be an absent dummy.

use crate::codegen::data::text::Text;
use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::operators::conversion::assign_converted;
use crate::typed::Expression;
use crate::value::Type;

/// An argument, unless the call leaves it out.
pub type Given<'a> = Option<&'a Expression>;

/// Runs `body` if the argument is there when the program runs.
pub fn when_given<'a>(
    generator: &Generator<'_, 'a>,
    argument: Given<'a>,
    body: impl FnOnce(&'a Expression),
) {
    if let Some(expression) = argument {
        let is_given = generator.is_given(argument);
        generator
            .emitter
            .when(is_given, "given", || body(expression));
    }
}

/// Assigns a number of type `ty` to an argument, if it is there.
pub fn give<'a>(generator: &Generator<'_, 'a>, argument: Given<'a>, value: Register<'a>, ty: Type) {
    when_given(generator, argument, |variable| {
        let place = generator.variable_place(variable);
        assign_converted(generator.emitter, &place, Value::Simple(value), ty);
    });
}

/// Hands `call` the address of a number of type `ty` for each argument. Assigns what it leaves there to the
/// arguments, and also returns it.
pub fn receive_numbers<'a, const COUNT: usize>(
    generator: &Generator<'_, 'a>,
    arguments: [Given<'a>; COUNT],
    ty: Type,
    call: impl FnOnce([Register<'a>; COUNT]),
) -> [Register<'a>; COUNT] {
    let ir = generator.ir;
    let ir_type = generator.emitter.ir_type(ty);
    let addresses = arguments.map(|_| ir.spill(ir_type.const_zero(), "result"));
    call(addresses);
    let values = addresses.map(|address| ir.load(ir_type, address, "result"));
    for (argument, value) in arguments.into_iter().zip(values) {
        give(generator, argument, value, ty);
    }
    values
}

/// A CHARACTER variable for libgfortran to fill.
pub fn text_to_fill<'a>(generator: &Generator<'_, 'a>, argument: Given<'a>) -> Text<'a> {
    let absent = Text::absent(generator.ir);
    let Some(variable) = argument else {
        return absent;
    };
    let is_given = generator.is_given(argument);
    let given = || generator.scalar(variable);
    Value::choose(generator.emitter, is_given, "given", given, || {
        Value::Text(absent)
    })
    .text()
}

/// A LOGICAL argument as a C `int`. `default` is a flag.
pub fn truth_or<'a>(
    generator: &Generator<'_, 'a>,
    argument: Given<'a>,
    default: Register<'a>,
) -> Register<'a> {
    let ir = generator.ir;
    ir.convert(generator.scalar_or(argument, default), ir.int_type())
}
