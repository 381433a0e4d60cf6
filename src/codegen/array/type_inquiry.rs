//! SAME_TYPE_AS and EXTENDS_TYPE_OF.

use crate::codegen::emitter::DynamicType;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

pub fn same_type_as<'a>(
    generator: &Generator<'_, 'a>,
    one: &'a Expression,
    other: &'a Expression,
) -> Register<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let one = dynamic_type_of(generator, one);
    let other = dynamic_type_of(generator, other);
    let has_no_type = one.is(emitter, Type::Unlimited);
    ir.and(one.is_same_as(emitter, other), ir.not(has_no_type))
}

/// Everything extends a `class(*)` that has no data, and so no type.
pub fn extends_type_of<'a>(
    generator: &Generator<'_, 'a>,
    object: &'a Expression,
    mold: &'a Expression,
) -> Register<'a> {
    let emitter = generator.emitter;
    let object = dynamic_type_of(generator, object);
    let mold = dynamic_type_of(generator, mold);
    let has_no_type = mold.is(emitter, Type::Unlimited);
    generator.ir.or(has_no_type, object.extends(emitter, mold))
}

/// A pointer or allocatable without data has its declared type.
pub fn dynamic_type_of<'a>(
    generator: &Generator<'_, 'a>,
    object: &'a Expression,
) -> DynamicType<'a> {
    let emitter = generator.emitter;
    if !object.ty.is_polymorphic() || matches!(object.kind, ExpressionKind::Null) {
        return DynamicType::declared(emitter, object.ty);
    }
    generator.variable_place(object).dynamic_type(emitter)
}
