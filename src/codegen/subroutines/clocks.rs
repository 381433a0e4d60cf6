//! CPU_TIME, DATE_AND_TIME and SYSTEM_CLOCK.

use super::arguments::{Given, give, receive_numbers, text_to_fill, when_given};
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::codegen::operators::conversion::assign_converted;
use crate::value::{Type, huge_integer};

/// Elements that DATE_AND_TIME sets in VALUES.
const DATE_FIELDS: i64 = 8;

pub fn cpu_time<'a>(generator: &Generator<'_, 'a>, time: Given<'a>) {
    receive_numbers(generator, [time], Type::Real(8), |address| {
        generator.ir.call_void("_gfortran_cpu_time_8", &address);
    });
}

/// `texts` are DATE, TIME and ZONE.
pub fn date_and_time<'a>(generator: &Generator<'_, 'a>, texts: [Given<'a>; 3], values: Given<'a>) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let texts = texts.map(|text| text_to_fill(generator, text));
    let fields = Place::temporary(emitter, Type::INTEGER, None, &[ir.index(DATE_FIELDS)]);
    let mut arguments = texts.map(|text| text.address).to_vec();
    arguments.push(fields.descriptor(emitter));
    arguments.extend(texts.map(|text| text.length));
    ir.call_void("_gfortran_date_and_time", &arguments);

    when_given(generator, values, |values| {
        let values = generator.variable_place(values);
        let count = ir.minimum(values.element_count(ir), ir.index(DATE_FIELDS));
        emitter.repeat(count, "field", |position| {
            let from = fields.element(emitter, &[position]);
            let to = values.element(emitter, &[position]);
            assign_converted(emitter, &to, from.load(emitter), Type::INTEGER);
        });
    });
}

/// The narrowest argument picks the clock: nanoseconds from kind 8 on, milliseconds for kind 4, and else none.
pub fn system_clock<'a>(generator: &Generator<'_, 'a>, arguments: [Given<'a>; 3]) {
    let ir = generator.ir;
    let kinds = arguments
        .iter()
        .flatten()
        .filter_map(|argument| argument.ty.kind());
    let kind = kinds.fold(8, u8::min);
    if kind >= 4 {
        receive_numbers(generator, arguments, Type::Integer(kind), |addresses| {
            ir.call_void(&format!("_gfortran_system_clock_{kind}"), &addresses);
        });
        return;
    }
    // Where there is no clock, COUNT is `-huge(count)` and the others are zero.
    let [count, rate, greatest] = arguments;
    if let Some(ty @ Type::Integer(kind)) = count.map(|count| count.ty) {
        let least = ir.integer(generator.emitter.ir_type(ty), -huge_integer(kind));
        give(generator, count, least, ty);
    }
    give(generator, rate, ir.int(0), Type::INTEGER);
    give(generator, greatest, ir.int(0), Type::INTEGER);
}
