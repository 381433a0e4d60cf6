//! CPU_TIME, DATE_AND_TIME and SYSTEM_CLOCK.

use super::Given;
use crate::codegen::Generator;
use crate::value::Type;
use crate::value::huge_integer;

/// Elements that DATE_AND_TIME sets in VALUES.
const DATE_FIELDS: i64 = 8;

impl<'a> Generator<'a> {
    pub(super) fn cpu_time(&mut self, time: Given<'a>) {
        let ir = self.ir;
        self.pass_results([time], Type::Real(8), |address| {
            ir.call_void("_gfortran_cpu_time_8", &address)
        });
    }

    pub(super) fn date_and_time(&mut self, texts: [Given<'a>; 3], values: Given<'a>) {
        let ir = self.ir;
        let texts = texts.map(|text| self.text_to_fill(text));
        let fields = self.temporary(Type::INTEGER, None, &[ir.index(DATE_FIELDS)]);
        let arguments = [
            &texts.map(|text| text.address)[..],
            &[self.descriptor(&fields)],
            &texts.map(|text| text.length),
        ];
        ir.call_void("_gfortran_date_and_time", &arguments.concat());
        self.when_given(values, |this, values| {
            let values = this.variable_place(values);
            this.repeat(
                ir.minimum(this.element_count(&values), ir.index(DATE_FIELDS)),
                "field",
                |this, position| {
                    let (from, to) = (
                        this.element_place(&fields, &[position]),
                        this.element_place(&values, &[position]),
                    );
                    this.assign_converted(&to, this.load(&from), Type::INTEGER);
                },
            );
        });
    }

    /// The narrowest argument picks the clock: nanoseconds from kind 8 on, milliseconds for kind 4, and else none.
    pub(super) fn system_clock(&mut self, arguments: [Given<'a>; 3]) {
        let ir = self.ir;
        let kind = arguments
            .iter()
            .flatten()
            .filter_map(|argument| argument.ty.kind())
            .fold(8, u8::min);
        if kind >= 4 {
            let function = format!("_gfortran_system_clock_{kind}");
            self.pass_results(arguments, Type::Integer(kind), |addresses| {
                ir.call_void(&function, &addresses)
            });
            return;
        }
        let [count, rate, greatest] = arguments;
        if let Some(ty @ Type::Integer(kind)) = count.map(|count| count.ty) {
            self.give(count, ir.integer(self.ir_type(ty), -huge_integer(kind)), ty);
        }
        self.give(rate, ir.int(0), Type::INTEGER);
        self.give(greatest, ir.int(0), Type::INTEGER);
    }
}
