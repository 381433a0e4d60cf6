//! Dispatches the intrinsic functions that are not elemental, and lowers those with no file of their own.

use super::{Array, Position};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::{Operand, Text, Value};
use crate::codegen::storage::Place;
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::Expression;
use crate::value::{Relation, Type};

/// Each kind with its decimal exponent range, and for reals first its decimal precision.
const INTEGER_KINDS: [(i32, i32); 5] = [(1, 2), (2, 4), (4, 9), (8, 18), (16, 38)];
const REAL_KINDS: [(i32, i32, i32); 4] = [(4, 6, 37), (8, 15, 307), (10, 18, 4931), (16, 33, 4931)];

type Arguments<'a> = &'a [Option<Expression>];

fn required(arguments: Arguments<'_>, slot: usize) -> &Expression {
    arguments[slot].as_ref().expect("semantic analysis checked the required arguments")
}

impl<'a> Generator<'a> {
    pub fn scalar_intrinsic(&mut self, intrinsic: Intrinsic, arguments: Arguments<'a>, call: &'a Expression) -> Value {
        let ir = self.ir;
        let argument = |slot| required(arguments, slot);
        match intrinsic {
            Intrinsic::CAssociated => {
                let mut address = |pointer| {
                    let place = self.stored(pointer);
                    let present = self.presence(pointer).unwrap_or(ir.flag(true));
                    (
                        present,
                        ir.load(ir.index_type(), ir.select(present, place.address, self.empty_descriptor()), "address"),
                    )
                };
                let (_, first) = address(argument(0));
                let same = arguments[1]
                    .as_ref()
                    .map(address)
                    .map(|(present, second)| ir.or(ir.not(present), ir.equal(first, second)));
                Value::Simple(ir.and(ir.is_not_zero(first), same.unwrap_or(ir.flag(true))))
            }
            Intrinsic::CLoc => Value::Structure(ir.spill(self.variable_place(argument(0)).address, "c_loc")),
            Intrinsic::CFunloc => Value::Structure(ir.spill(self.procedure_address(argument(0)), "c_funloc")),
            Intrinsic::Loc => {
                let address = match argument(0).ty {
                    Type::Procedure => self.procedure_address(argument(0)),
                    _ => self.stored(argument(0)).address,
                };
                Value::Simple(ir.load(ir.index_type(), ir.spill(address, "loc"), "loc"))
            }
            Intrinsic::CommandArgumentCount => Value::Simple(ir.call("_gfortran_iargc", ir.int_type(), &[])),
            Intrinsic::Trim => {
                let text = self.scalar(argument(0)).text();
                Value::Text(Text { length: self.trimmed_length(text), ..text })
            }
            Intrinsic::Repeat => Value::Text(self.repeat_text(argument(0), argument(1))),
            Intrinsic::SelectedIntKind => {
                let range = self.index(argument(0));
                let choose =
                    |others, &(kind, most)| ir.select(ir.less(ir.like(range, most), range), others, ir.int(kind));
                Value::Simple(INTEGER_KINDS.iter().rev().fold(ir.int(-1), choose))
            }
            Intrinsic::SelectedRealKind => Value::Simple(self.selected_real_kind(arguments)),
            Intrinsic::SelectedCharKind => Value::Simple(self.selected_character_kind(argument(0))),
            Intrinsic::Transfer => {
                let place = self.transfer(arguments, call);
                self.load(&place)
            }
            Intrinsic::Reduce => {
                let place = self.reduce(arguments);
                self.load(&place)
            }
            _ if intrinsic.class() == Class::Inquiry => self.scalar_inquiry(intrinsic, arguments, call),
            _ => self.scalar_reduction(call),
        }
    }

    /// An intrinsic whose whole result is computed at once.
    pub fn array_intrinsic(&mut self, intrinsic: Intrinsic, arguments: Arguments<'a>, call: &'a Expression) -> Place {
        let argument = |slot| required(arguments, slot);
        match intrinsic {
            Intrinsic::Lbound | Intrinsic::Ubound | Intrinsic::Shape => match self.known_answer(call) {
                Some(answer) => self.constant_place(&answer),
                None => {
                    let values = self.for_each_dimension(intrinsic, argument(0));
                    self.vector_of(&values, call.ty)
                }
            },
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

    fn repeat_text(&mut self, text: &'a Expression, copies: &'a Expression) -> Text {
        let ir = self.ir;
        let (text, copies) = (self.scalar(text).text(), self.index(copies));
        self.fail_if(ir.less(copies, ir.index(0)), self.local.span, "NCOPIES of REPEAT is negative: {}", &[copies]);
        let copies = ir.select(ir.is_zero(text.length), ir.index(0), ir.at_least_zero(copies));
        let result = self.text_temporary(self.saturating_product(&[text.length, copies]));
        self.repeat(copies, "copy", |_, number| {
            ir.copy(ir.offset(result.address, ir.multiply(number, text.length), "copy"), text.address, text.length);
        });
        result
    }

    fn selected_real_kind(&mut self, arguments: Arguments<'a>) -> Register {
        let ir = self.ir;
        let [precision, range, radix] =
            [(0, 0), (1, 0), (2, 2)].map(|(slot, default)| self.scalar_or(arguments[slot].as_ref(), ir.index(default)));
        let exceeds = |value, most| ir.less(ir.like(value, most), value);
        let (_, most_digits, widest) = REAL_KINDS[3];
        let failure = ir.select(
            exceeds(precision, most_digits),
            ir.select(exceeds(range, widest), ir.int(-3), ir.int(-1)),
            ir.int(-2),
        );
        let kinds = REAL_KINDS
            .iter()
            .rev()
            .filter(|(kind, ..)| *kind != 10 || self.options.target == crate::codegen::Target::X86_64);
        let kind = kinds.fold(failure, |others, &(kind, digits, exponent)| {
            ir.select(ir.or(exceeds(precision, digits), exceeds(range, exponent)), others, ir.int(kind))
        });
        ir.select(ir.equal(radix, ir.index(2)), kind, ir.int(-5))
    }

    fn selected_character_kind(&mut self, name: &'a Expression) -> Register {
        let ir = self.ir;
        let name = self.scalar(name).text();
        let length = self.trimmed_length(name);
        ["ascii", "default"].into_iter().fold(ir.int(-1), |others, known| {
            let count = ir.size(known.len() as u64);
            let order =
                ir.call("strncasecmp", ir.int_type(), &[name.address, self.c_string(known), ir.minimum(length, count)]);
            ir.select(ir.and(ir.equal(length, count), ir.is_zero(order)), ir.int(1), others)
        })
    }

    fn transfer(&mut self, arguments: Arguments<'a>, call: &'a Expression) -> Place {
        let (ir, mold) = (self.ir, required(arguments, 1));
        let source = self.stored(required(arguments, 0));
        let source = self.contiguous(&source, false);
        let length = match (mold.ty, mold.length) {
            (Type::Character, None) => self.array(mold).length,
            (_, length) => length.map(|length| ir.size(length)),
        };
        let (available, size) = (self.byte_count(&source), self.element_size(call.ty, length));
        let extent = (call.rank() > 0).then(|| {
            let enough = ir.divide(ir.add(available, ir.plus(size, -1)), ir.maximum(size, ir.index(1)));
            ir.at_least_zero(self.scalar_or(arguments[2].as_ref(), enough))
        });
        let result = self.temporary(call.ty, length, extent.as_slice());
        let wanted = self.byte_count(&result);
        let copied = ir.minimum(available, wanted);
        ir.copy(result.address, source.address, copied);
        ir.fill(ir.offset(result.address, copied, "rest"), 0, ir.subtract(wanted, copied));
        result
    }

    fn pack(&mut self, source: &'a Expression, mask: &'a Expression, vector: Option<&'a Expression>) -> Place {
        let ir = self.ir;
        let (source, mask, vector) =
            (self.argument_array(source), self.argument_array(mask), vector.map(|vector| self.argument_array(vector)));
        let extents = self.common_extents(&[&source, &mask]);
        // Room for every element costs less than evaluating the mask twice: untouched pages are free.
        let vector_size = vector.as_ref().map_or(ir.index(0), |vector| {
            ir.select(vector.present.unwrap_or(ir.flag(true)), vector.extents[0], ir.index(0))
        });
        let mut result = self.temporary(source.ty, source.length, &[ir.maximum(self.product(&extents), vector_size)]);
        let count = ir.spill(ir.index(0), "count");
        let put = |this: &mut Self, from: &Array<'a>, at: &[Position], index| {
            let (value, element) = (this.element(from, at), this.element_place(&result, &[index]));
            this.initialize(&element, value);
        };
        self.for_each_position(&extents, &[], &mut |this, at| {
            let wanted = this.element(&mask, at);
            this.when(this.truth(wanted), "wanted", |this| {
                let index = ir.load(ir.index_type(), count, "count");
                put(this, &source, at, index);
                ir.store(count, ir.plus(index, 1));
            });
        });
        let packed = ir.load(ir.index_type(), count, "count");
        if let Some(vector) = &vector {
            if self.options.checks.shape {
                let failed = ir.and(vector.present.unwrap_or(ir.flag(true)), ir.less(vector_size, packed));
                self.fail_if(
                    failed,
                    self.local.span,
                    "PACK chose {} elements, but its VECTOR has {}",
                    &[packed, vector_size],
                );
            }
            self.for_range(packed, vector_size, "rest", |this, index| put(this, vector, &[index.into()], index));
        }
        result.axes[0].extent = ir.maximum(packed, vector_size);
        self.own(&result);
        result
    }

    fn unpack(&mut self, vector: &'a Expression, mask: &'a Expression, field: &'a Expression) -> Place {
        let ir = self.ir;
        let (vector, mask, field) =
            (self.argument_array(vector), self.argument_array(mask), self.argument_array(field));
        let extents = mask.extents.clone();
        self.check_shapes(ir.flag(true), &extents, &field.extents);
        let result = self.temporary(vector.ty, vector.length, &extents);
        let count = ir.spill(ir.index(0), "count");
        self.for_each_position(&extents, &[], &mut |this, at| {
            let (wanted, element) = (this.element(&mask, at), this.place_of_element(&result, at));
            let put = |this: &mut Self, from: &Array<'a>, at: &[Position]| {
                let value = this.element(from, at);
                this.initialize(&element, value);
                Vec::new()
            };
            let next = |this: &mut Self| {
                let index = ir.load(ir.index_type(), count, "count");
                if this.options.checks.shape {
                    let exhausted = ir.compare(Relation::GreaterOrEqual, index, vector.extents[0]);
                    this.fail_if(
                        exhausted,
                        this.local.span,
                        "UNPACK needs more than the {} elements of its vector",
                        &[index],
                    );
                }
                ir.store(count, ir.plus(index, 1));
                put(this, &vector, &[index.into()])
            };
            this.either(this.truth(wanted), "wanted", next, |this| put(this, &field, at));
        });
        self.own(&result);
        result
    }

    fn bessel_range(&mut self, function: Intrinsic, arguments: Arguments<'a>) -> Place {
        let (ir, x) = (self.ir, required(arguments, 2));
        let (first, last) = (self.index(required(arguments, 0)), self.index(required(arguments, 1)));
        let x = Operand { value: self.scalar(x), ty: x.ty };
        let result = self.temporary(x.ty, None, &[self.extent(first, last)]);
        self.repeat(result.axes[0].extent, "order", |this, number| {
            let order = Operand { value: Value::Simple(ir.add(first, number)), ty: Type::INDEX };
            let (value, element) =
                (this.elemental(function, &[Some(order), Some(x)], x.ty), this.element_place(&result, &[number]));
            this.initialize(&element, value);
        });
        result
    }
}
