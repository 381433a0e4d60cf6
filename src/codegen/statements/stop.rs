//! STOP, ERROR STOP and PAUSE.

use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Builder;
use crate::typed::{Expression, StopKind};

/// STOP and ERROR STOP need only the C library. libgfortran flushes its files as the process ends.
pub fn stop<'a>(
    generator: &Generator<'_, 'a>,
    kind: StopKind,
    code: Option<&'a Expression>,
    quiet: Option<&'a Expression>,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let code = code.map(|code| generator.scalar(code));
    let (word, mut status) = match kind {
        StopKind::Stop => ("STOP", ir.int(0)),
        StopKind::ErrorStop => ("ERROR STOP", ir.int(1)),
        StopKind::Pause => return pause(ir, code),
    };
    let mut values = Vec::new();
    let format = match code {
        Some(Value::Text(text)) => {
            values.push(ir.convert(text.length, ir.int_type()));
            values.push(text.address);
            " %.*s"
        }
        Some(number) => {
            status = ir.convert(number.simple(), ir.int_type());
            values.push(status);
            " %d"
        }
        None => "",
    };
    if code.is_some() || kind == StopKind::ErrorStop {
        let quiet = generator.scalar_or(quiet, ir.flag(false));
        emitter.when(ir.not(quiet), "announce", || {
            emitter.print_error(&format!("{word}{format}\n"), &values);
        });
    }
    emitter.exit(status);
}

fn pause<'a>(ir: &Builder<'a>, code: Option<Value<'a>>) {
    match code {
        Some(Value::Text(text)) => {
            ir.call_void("_gfortran_pause_string", &[text.address, text.length])
        }
        Some(number) => ir.call_void("_gfortran_pause_numeric", &[ir.to_index(number.simple())]),
        None => ir.call_void("_gfortran_pause_string", &[ir.null(), ir.index(0)]),
    }
}
