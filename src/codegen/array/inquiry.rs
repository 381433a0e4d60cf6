//! The inquiry functions that were not folded: their answer is known only at run time, or folding is off.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::scalar::Value;
use crate::codegen::storage::Place;
use crate::fold::type_inquiry;
use crate::intrinsic::Intrinsic;
use crate::typed::{Expression, ExpressionKind};
use crate::value::Type;

impl<'a> Generator<'a> {
    pub fn scalar_inquiry(
        &mut self,
        intrinsic: Intrinsic,
        arguments: &'a [Option<Expression>],
        call: &'a Expression,
    ) -> Value {
        let ir = self.ir;
        let object = arguments[0].as_ref().expect("an inquiry has an object");
        if let Some(answer) = type_inquiry(intrinsic, object.ty, call.ty) {
            return self.constant(&answer);
        }
        let answer = match (intrinsic, arguments.get(1).and_then(Option::as_ref)) {
            (Intrinsic::Present, _) => {
                return Value::Simple(self.presence(object).unwrap_or(ir.flag(true)));
            }
            (Intrinsic::Allocated | Intrinsic::Associated, target) => {
                return Value::Simple(self.associated(object, target));
            }
            (Intrinsic::IsContiguous, _) => {
                let contiguity = object.contiguity(self.program, &mut Expression::as_integer);
                if let Some(answer) = contiguity.answer() {
                    return Value::Simple(ir.flag(answer));
                }
                let place = self.variable_place(object);
                return Value::Simple(self.is_contiguous(&place));
            }
            (Intrinsic::Size | Intrinsic::Lbound | Intrinsic::Ubound, Some(dimension)) => {
                let values = self.bounds_or_extents(intrinsic, object);
                let chosen = ir.pick(self.dimension(Some(dimension), values.len()), &values);
                match self.is_given(Some(dimension)) {
                    given if ir.is_constant(given) => chosen,
                    given => ir.select(given, chosen, self.product(&values)),
                }
            }
            (Intrinsic::Size, None) => {
                let extents = self.bounds_or_extents(intrinsic, object);
                self.product(&extents)
            }
            (Intrinsic::Len, _) => self.size_of_element(object),
            (Intrinsic::StorageSize, _) => ir.multiply(self.size_of_element(object), ir.index(8)),
            (Intrinsic::Sizeof | Intrinsic::CSizeof, _) if let Some(size) = object.shape.size() => {
                ir.multiply(ir.size(size), self.size_of_element(object))
            }
            (Intrinsic::Sizeof | Intrinsic::CSizeof, _) => {
                let array = self.array(object);
                ir.multiply(
                    self.product(&array.extents),
                    self.element_size(array.ty, array.length),
                )
            }
            _ => ir.size(object.rank() as u64),
        };
        Value::Simple(ir.convert(answer, self.ir_type(call.ty)))
    }

    fn size_of_element(&mut self, object: &'a Expression) -> Register {
        if let Some(bytes) = self.program.known_element_bytes(object.ty, object.length) {
            return self.ir.size(bytes);
        }
        match (object.ty, object.as_designator(), object.rank()) {
            (Type::Character(_), None, 0) => {
                let pieces = self.pieces(object);
                self.total_length(&pieces)
            }
            (Type::Character(_), ..) => self.array(object).length.unwrap_or(self.ir.index(0)),
            (ty, ..) => self.element_size(ty, None),
        }
    }

    /// What LBOUND, UBOUND, SHAPE or SIZE says of each dimension.
    pub fn bounds_or_extents(
        &mut self,
        intrinsic: Intrinsic,
        array: &'a Expression,
    ) -> Vec<Register> {
        let (ir, one) = (self.ir, self.ir.index(1));
        let designator = array.unfolded().as_designator();
        let has_own_bounds = designator.is_some_and(|own| own.whole(self.program).is_some());
        let dimensions: Vec<_> = match designator {
            _ if !has_own_bounds && let Some(extents) = array.shape.constant() => extents
                .into_iter()
                .map(|extent| (one, ir.size(extent)))
                .collect(),
            Some(designator) => self
                .place(designator)
                .axes
                .iter()
                .map(|axis| (axis.lower, axis.extent))
                .collect(),
            None => self
                .array(array)
                .extents
                .into_iter()
                .map(|extent| (one, extent))
                .collect(),
        };
        let answer = |(lower, extent)| {
            let lower = || {
                if lower == one {
                    one
                } else {
                    ir.select(ir.is_zero(extent), one, lower)
                }
            };
            match intrinsic {
                Intrinsic::Lbound => lower(),
                Intrinsic::Ubound => ir.add(extent, ir.plus(lower(), -1)),
                _ => extent,
            }
        };
        dimensions.into_iter().map(answer).collect()
    }

    pub fn vector_of(&mut self, values: &[Register], ty: Type) -> Place {
        let ir = self.ir;
        let vector = self.temporary(ty, None, &[ir.size(values.len() as u64)]);
        for (number, &value) in (0..).zip(values) {
            let element = self.element_place(&vector, &[ir.index(number)]);
            self.initialize(&element, Value::Simple(ir.convert(value, self.ir_type(ty))));
        }
        vector
    }

    fn associated(&mut self, pointer: &'a Expression, target: Option<&'a Expression>) -> Register {
        let ir = self.ir;
        let Some(slot) = self.slot(pointer) else {
            return ir.flag(false);
        };
        let has_data = self.has_data(&slot);
        let Some(target) = target else {
            return has_data;
        };
        let present = self.presence(target).unwrap_or(ir.flag(true));
        let same = match (&target.kind, target.ty) {
            (ExpressionKind::Null, _) => ir.flag(false),
            (_, Type::Procedure) => {
                ir.equal(self.data_address(&slot), self.procedure_address(target))
            }
            _ => {
                let (one, other) = (self.dereference(&slot), self.variable_place(target));
                let mut same = ir.and(
                    ir.equal(one.address, other.address),
                    ir.is_not_zero(self.element_count(&one)),
                );
                if let (Some(length), Some(other_length)) = (one.length, other.length) {
                    same = ir.and(
                        same,
                        ir.and(ir.equal(length, other_length), ir.is_not_zero(length)),
                    );
                }
                for (axis, other_axis) in one.axes.iter().zip(&other.axes) {
                    let in_step = ir.equal(
                        ir.multiply(axis.stride, one.unit),
                        ir.multiply(other_axis.stride, other.unit),
                    );
                    let in_step = ir.or(in_step, ir.equal(axis.extent, ir.index(1)));
                    same = ir.and(
                        same,
                        ir.and(ir.equal(axis.extent, other_axis.extent), in_step),
                    );
                }
                same
            }
        };
        // The rest of a disassociated pointer is undefined.
        ir.select(
            has_data,
            ir.select(present, same, ir.flag(true)),
            ir.flag(false),
        )
    }
}
