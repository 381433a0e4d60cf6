//! Array constructors that are not constant.

use super::{Array, Buffer};
use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
use crate::typed::{Expression, Item};
use crate::value::{Constant, Type};

struct Construction {
    ty: Type,
    destination: Destination,
    /// The address of the number of elements so far.
    count: Register,
    length: Length,
}

enum Destination {
    Fixed(Register),
    Growing(Buffer),
}

#[derive(Clone, Copy)]
enum Length {
    Known(Option<Register>),
    /// The address of the first value's length, which is negative until there is one.
    OfFirstValue(Register),
}

impl<'a> Generator<'a> {
    pub fn array_constructor(
        &mut self,
        constructor: &'a Expression,
        items: &'a [Item],
        length: Option<&'a Expression>,
    ) -> Place {
        let (ir, ty) = (self.ir, constructor.ty);
        let length = match (length, constructor.length) {
            (_, Some(length)) => Length::Known(Some(ir.size(length))),
            (Some(length), _) => Length::Known(Some(ir.at_least_zero(self.index(length)))),
            _ if ty.is_character() => Length::OfFirstValue(ir.spill(ir.index(-1), "length")),
            _ => Length::Known(None),
        };
        let size = constructor
            .shape
            .size()
            .map(|size| ir.size(size.min(i64::MAX as u64)));
        let destination = match (size, length) {
            (Some(size), Length::Known(length)) => {
                Destination::Fixed(self.temporary(ty, length, &[size]).address)
            }
            _ => Destination::Growing(self.buffer()),
        };
        let construction = Construction {
            ty,
            destination,
            count: ir.spill(ir.index(0), "count"),
            length,
        };
        self.append_items(&construction, items);
        let address = match construction.destination {
            Destination::Fixed(address) => address,
            Destination::Growing(buffer) => self.buffer_start(buffer),
        };
        let length = match length {
            Length::Known(length) => length,
            Length::OfFirstValue(at) => {
                Some(ir.at_least_zero(ir.load(ir.index_type(), at, "length")))
            }
        };
        let count = size.unwrap_or_else(|| ir.load(ir.index_type(), construction.count, "count"));
        let place = self.place_at(address, ty, length, &[count], "constructor");
        self.own(&place);
        place
    }

    fn append_items(&mut self, construction: &Construction, items: &'a [Item]) {
        let are_alike = |one: &Item, other: &Item| {
            constant(one)
                .zip(constant(other))
                .is_some_and(|(one, other)| one.length() == other.length())
        };
        for run in items.chunk_by(are_alike) {
            if let (Some(first), 2..) = (constant(&run[0]), run.len()) {
                // Constants in a row are copied from one table.
                let elements = run
                    .iter()
                    .filter_map(constant)
                    .map(|value| value.element(0));
                let table = self.constant_place(&Constant::array(
                    first.ty(),
                    first.length(),
                    &[run.len() as u64],
                    elements,
                ));
                self.append(construction, &table.into());
                continue;
            }
            self.scoped(|this| match &run[0] {
                Item::Value(value) => {
                    let array = this.array(value);
                    this.append(construction, &array);
                }
                Item::ImpliedDo(control, inner) => {
                    let range = this.loop_range(control);
                    this.for_each_value(&range, |this, _| this.append_items(construction, inner));
                }
            });
        }
    }

    fn append(&mut self, construction: &Construction, array: &Array<'a>) {
        let ir = self.ir;
        let length = match construction.length {
            Length::Known(length) => length,
            Length::OfFirstValue(at) => {
                let (first, own) = (
                    ir.load(ir.index_type(), at, "length"),
                    array.length.expect("a string has a length"),
                );
                let length = ir.select(ir.less(first, ir.index(0)), own, first);
                if self.options.checks.shape {
                    let message = "the values of an array constructor have lengths {} and {}";
                    self.fail_if(ir.not(ir.equal(length, own)), message, &[length, own]);
                }
                ir.store(at, length);
                Some(length)
            }
        };
        let (before, added) = (
            ir.load(ir.index_type(), construction.count, "count"),
            self.product(&array.extents),
        );
        let size = self.element_size(construction.ty, length);
        let address = match construction.destination {
            Destination::Fixed(start) => ir.offset(start, ir.multiply(before, size), "next"),
            Destination::Growing(buffer) => {
                let bytes = self.allocation_size(construction.ty, length, &array.extents);
                self.extend(buffer, bytes)
            }
        };
        ir.store(construction.count, ir.add(before, added));
        let room = self.place_at(address, construction.ty, length, &array.extents, "next");
        self.initialize_array(&room, array);
    }
}

/// The value of an item that is a constant scalar.
fn constant(item: &Item) -> Option<&Constant> {
    match item {
        Item::Value(value) => value.value().filter(|_| value.rank() == 0),
        Item::ImpliedDo(..) => None,
    }
}
