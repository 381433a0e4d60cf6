//! Dispatches the intrinsic functions that are not elemental, and lowers those with no file of their own.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Text, Value};
use crate::codegen::storage::Place;
use crate::intrinsic::{Class, Intrinsic};
use crate::scalarize::CopyBack;
use crate::typed::Expression;
use crate::value::Type;

type Arguments<'a> = &'a [Option<Expression>];

fn required(arguments: Arguments<'_>, slot: usize) -> &Expression {
    arguments[slot]
        .as_ref()
        .expect("semantic analysis checked the required arguments")
}

impl<'a> Generator<'a> {
    pub fn scalar_intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        arguments: Arguments<'a>,
        call: &'a Expression,
    ) -> Value {
        let ir = self.ir;
        let argument = |slot| required(arguments, slot);
        match intrinsic {
            Intrinsic::CAssociated => {
                Value::Simple(self.c_associated(argument(0), arguments[1].as_ref()))
            }
            Intrinsic::CLoc => {
                Value::Structure(ir.spill(self.variable_place(argument(0)).address, "c_loc"))
            }
            Intrinsic::CFunloc => {
                Value::Structure(ir.spill(self.procedure_address(argument(0)), "c_funloc"))
            }
            Intrinsic::Loc => {
                let address = match argument(0).ty {
                    Type::Procedure => self.procedure_address(argument(0)),
                    _ => self.stored(argument(0)).address,
                };
                Value::Simple(ir.to_index(address))
            }
            Intrinsic::CommandArgumentCount => {
                let count = ir.call("_gfortran_iargc", ir.int_type(), &[]);
                Value::Simple(ir.convert(count, self.ir_type(call.ty)))
            }
            Intrinsic::Trim => {
                let text = self.scalar(argument(0)).text();
                Value::Text(Text {
                    length: self.trimmed_length(text),
                    ..text
                })
            }
            Intrinsic::Repeat => Value::Text(self.repeat_text(argument(0), argument(1))),
            Intrinsic::SelectedIntKind
            | Intrinsic::SelectedRealKind
            | Intrinsic::SelectedCharKind => {
                Value::Simple(self.selected_kind(intrinsic, arguments, call.ty))
            }
            Intrinsic::Transfer => {
                let place = self.transfer(arguments, call);
                self.load(&place)
            }
            Intrinsic::Reduce => {
                let place = self.reduce(arguments);
                self.load(&place)
            }
            _ if intrinsic.class() == Class::Inquiry => {
                self.scalar_inquiry(intrinsic, arguments, call)
            }
            _ => self.scalar_reduction(call),
        }
    }

    /// An intrinsic whose whole result is computed at once.
    pub fn array_intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        arguments: Arguments<'a>,
        call: &'a Expression,
    ) -> Place {
        let argument = |slot| required(arguments, slot);
        match intrinsic {
            Intrinsic::Lbound | Intrinsic::Ubound | Intrinsic::Shape => {
                let values = self.bounds_or_extents(intrinsic, argument(0));
                self.vector_of(&values, call.ty)
            }
            Intrinsic::Matmul => self.matmul(argument(0), argument(1), call.ty),
            Intrinsic::Pack => self.pack(argument(0), argument(1), arguments[2].as_ref()),
            Intrinsic::Reduce => self.reduce(arguments),
            Intrinsic::Unpack => self.unpack(argument(0), argument(1), argument(2)),
            Intrinsic::Transfer => self.transfer(arguments, call),
            Intrinsic::BesselJnRange => self.bessel_range(Intrinsic::BesselJn, arguments),
            Intrinsic::BesselYnRange => self.bessel_range(Intrinsic::BesselYn, arguments),
            _ => self.array_reduction(call),
        }
    }

    fn c_associated(&mut self, first: &'a Expression, second: Option<&'a Expression>) -> Register {
        let ir = self.ir;
        let address_in = |this: &mut Self, pointer| {
            ir.load(ir.index_type(), this.stored(pointer).address, "address")
        };
        let first = address_in(self, first);
        let Some(second) = second else {
            return ir.is_not_zero(first);
        };
        let given = self.is_given(Some(second));
        let second = self.either(
            given,
            "given",
            |this| vec![address_in(this, second)],
            |_| vec![first],
        )[0];
        ir.and(ir.is_not_zero(first), ir.equal(first, second))
    }

    fn repeat_text(&mut self, text: &'a Expression, copies: &'a Expression) -> Text {
        let ir = self.ir;
        let (text, copies) = (self.scalar(text).text(), self.index(copies));
        self.fail_if(
            ir.less(copies, ir.index(0)),
            "NCOPIES of REPEAT is negative: {}",
            &[copies],
        );
        let copies = ir.select(
            ir.is_zero(text.length),
            ir.index(0),
            ir.at_least_zero(copies),
        );
        let result = self.text_temporary(self.saturating_product(&[text.length, copies]));
        self.repeat(copies, "copy", |_, number| {
            ir.copy(
                ir.offset(result.address, ir.multiply(number, text.length), "copy"),
                text.address,
                text.length,
            );
        });
        result
    }

    fn transfer(&mut self, arguments: Arguments<'a>, call: &'a Expression) -> Place {
        let (ir, mold) = (self.ir, required(arguments, 1));
        let source = self.stored(required(arguments, 0));
        let source = self.contiguous(&source, CopyBack::Nothing);
        let length = match (mold.ty, mold.length) {
            (Type::Character(_), None) => self.array(mold).length,
            (_, length) => length.map(|length| ir.size(length)),
        };
        let (available, size) = (self.byte_count(&source), self.element_size(call.ty, length));
        let extent = (call.rank() > 0).then(|| {
            let enough = ir.divide(
                ir.add(available, ir.plus(size, -1)),
                ir.maximum(size, ir.index(1)),
            );
            ir.at_least_zero(self.scalar_or(arguments[2].as_ref(), enough))
        });
        let result = self.temporary(call.ty, length, extent.as_slice());
        let wanted = self.byte_count(&result);
        let copied = ir.minimum(available, wanted);
        ir.copy(result.address, source.address, copied);
        ir.fill(
            ir.offset(result.address, copied, "rest"),
            0,
            ir.subtract(wanted, copied),
        );
        result
    }

    fn bessel_range(&mut self, function: Intrinsic, arguments: Arguments<'a>) -> Place {
        let (ir, x) = (self.ir, required(arguments, 2));
        let (first, last) = (
            self.index(required(arguments, 0)),
            self.index(required(arguments, 1)),
        );
        let x = Operand {
            value: self.scalar(x),
            ty: x.ty,
        };
        let result = self.temporary(x.ty, None, &[self.extent(first, last)]);
        self.repeat(result.axes[0].extent, "order", |this, number| {
            let order = Operand {
                value: Value::Simple(ir.add(first, number)),
                ty: Type::INDEX,
            };
            let (value, element) = (
                this.elemental(function, &[Some(order), Some(x)], x.ty),
                this.element_place(&result, &[number]),
            );
            this.initialize(&element, value);
        });
        result
    }
}
