//! Array constructors that are not constant.

use super::Array;
use super::buffer::{Buffer, buffer_start, extend_buffer, new_buffer};
use crate::codegen::data::lifetime::destroy_at_end_of_scope;
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::codegen::ir::Register;
use crate::codegen::ranges::Range;
use crate::typed::{Expression, Item};
use crate::value::{Constant, Type};

/// A constructor that is being filled, a value at a time.
struct Construction<'a> {
    ty: Type,
    destination: Destination<'a>,
    /// The address of the number of elements so far.
    count: Register<'a>,
    length: Length<'a>,
}

enum Destination<'a> {
    /// The size is known, so the room is there from the start.
    Fixed(Register<'a>),
    Growing(Buffer<'a>),
}

#[derive(Clone, Copy)]
enum Length<'a> {
    Known(Option<Register<'a>>),
    /// The address of the first value's length, which is negative until there is one.
    OfFirstValue(Register<'a>),
}

pub fn array_constructor<'a>(
    generator: &Generator<'_, 'a>,
    constructor: &'a Expression,
    items: &'a [Item],
    length: Option<&'a Expression>,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let ty = constructor.ty;
    let length = match (length, constructor.length) {
        (_, Some(length)) => Length::Known(Some(ir.size(length))),
        (Some(length), _) => Length::Known(Some(ir.at_least_zero(generator.index(length)))),
        _ if ty.is_character() => Length::OfFirstValue(ir.spill(ir.index(-1), "length")),
        _ => Length::Known(None),
    };
    let size = constructor
        .shape
        .size()
        .map(|size| ir.size(size.min(i64::MAX as u64)));
    let destination = match (size, length) {
        (Some(size), Length::Known(length)) => {
            Destination::Fixed(Place::temporary(emitter, ty, length, &[size]).address)
        }
        _ => Destination::Growing(new_buffer(emitter)),
    };
    let construction = Construction {
        ty,
        destination,
        count: ir.spill(ir.index(0), "count"),
        length,
    };
    append_items(generator, &construction, items);
    let address = match construction.destination {
        Destination::Fixed(address) => address,
        Destination::Growing(buffer) => buffer_start(ir, buffer),
    };
    let length = match length {
        Length::Known(length) => length,
        Length::OfFirstValue(at) => Some(ir.at_least_zero(ir.load(ir.index_type(), at, "length"))),
    };
    let count = size.unwrap_or_else(|| ir.load(ir.index_type(), construction.count, "count"));
    let place = Place::new(emitter, address, ty, length, &[count], "constructor");
    destroy_at_end_of_scope(emitter, &place);
    place
}

fn append_items<'a>(
    generator: &Generator<'_, 'a>,
    construction: &Construction<'a>,
    items: &'a [Item],
) {
    let emitter = generator.emitter;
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
            let shape = [run.len() as u64];
            let table = Constant::array(first.ty(), first.length(), &shape, elements);
            let table = Place::constant(emitter, &table);
            append(generator, construction, &table.into());
            continue;
        }
        emitter.scoped(|| match &run[0] {
            Item::Value(value) => {
                let array = generator.array(value);
                append(generator, construction, &array);
            }
            Item::ImpliedDo(control, inner) => {
                let range = Range::evaluate(generator, control);
                range.for_each(generator, |_| append_items(generator, construction, inner));
            }
        });
    }
}

fn append<'a>(generator: &Generator<'_, 'a>, construction: &Construction<'a>, array: &Array<'a>) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let length = match construction.length {
        Length::Known(length) => length,
        Length::OfFirstValue(at) => {
            let first = ir.load(ir.index_type(), at, "length");
            let own = array.length.expect("a string has a length");
            let length = ir.select(ir.less(first, ir.index(0)), own, first);
            if generator.options.checks.shape {
                let message = "the values of an array constructor have lengths {} and {}";
                emitter.fail_if(ir.not(ir.equal(length, own)), message, &[length, own]);
            }
            ir.store(at, length);
            Some(length)
        }
    };
    let before = ir.load(ir.index_type(), construction.count, "count");
    let added = ir.product(&array.extents);
    let size = emitter.element_size(construction.ty, length);
    let address = match construction.destination {
        Destination::Fixed(start) => ir.offset(start, ir.multiply(before, size), "next"),
        Destination::Growing(buffer) => {
            let bytes = emitter.allocation_size(construction.ty, length, &array.extents);
            extend_buffer(emitter, buffer, bytes)
        }
    };
    ir.store(construction.count, ir.add(before, added));
    let ty = construction.ty;
    let room = Place::new(emitter, address, ty, length, &array.extents, "next");
    generator.initialize_array(&room, array);
}

/// The value of an item that is a constant scalar.
fn constant(item: &Item) -> Option<&Constant> {
    match item {
        Item::Value(value) => value.value().filter(|_| value.rank() == 0),
        Item::ImpliedDo(..) => None,
    }
}
