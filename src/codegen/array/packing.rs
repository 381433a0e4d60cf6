//! PACK and UNPACK.

use super::Array;
use super::conformance::common_extents;
use super::loops::for_each_position;
use super::position::Position;
use super::strides::place_of_element;
use crate::codegen::checks::check_shapes;
use crate::codegen::data::lifetime::{destroy_at_end_of_scope, initialize};
use crate::codegen::data::place::Place;
use crate::codegen::generator::Generator;
use crate::typed::Expression;
use crate::value::Relation;

pub(super) fn pack<'a>(
    generator: &Generator<'_, 'a>,
    source: &'a Expression,
    mask: &'a Expression,
    vector: Option<&'a Expression>,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let source = generator.argument_array(source);
    let mask = generator.argument_array(mask);
    let vector = generator.optional_array(vector);
    let extents = common_extents(emitter, &[&source, &mask]);
    let vector_size = match &vector {
        Some(vector) => ir.select(vector.is_present(ir), vector.extents[0], ir.index(0)),
        None => ir.index(0),
    };
    // Room for every element costs less than evaluating the mask twice: untouched pages are free.
    let room = ir.maximum(ir.saturating_product(&extents), vector_size);
    let mut result = Place::temporary(emitter, source.ty, source.length, &[room]);
    let count = ir.spill(ir.index(0), "count");
    let put = |from: &Array<'a>, at: &[Position<'a>], index| {
        let value = generator.element(from, at);
        let element = result.element(emitter, &[index]);
        initialize(emitter, &element, value);
    };
    for_each_position(generator, &extents, &[], &mut |at| {
        let wanted = generator.element(&mask, at);
        emitter.when(wanted.truth(ir), "wanted", || {
            let index = ir.load(ir.index_type(), count, "count");
            put(&source, at, index);
            ir.store(count, ir.plus(index, 1));
        });
    });
    let packed = ir.load(ir.index_type(), count, "count");
    if let Some(vector) = &vector {
        if generator.options.checks.shape {
            let failed = ir.and(vector.is_present(ir), ir.less(vector_size, packed));
            emitter.fail_if(
                failed,
                "PACK chose {} elements, but its VECTOR has {}",
                &[packed, vector_size],
            );
        }
        emitter.for_range(packed, vector_size, "rest", |index| {
            put(vector, &[index.into()], index)
        });
    }
    result.axes[0].extent = ir.maximum(packed, vector_size);
    destroy_at_end_of_scope(emitter, &result);
    result
}

pub(super) fn unpack<'a>(
    generator: &Generator<'_, 'a>,
    vector: &'a Expression,
    mask: &'a Expression,
    field: &'a Expression,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let vector = generator.argument_array(vector);
    let mask = generator.argument_array(mask);
    let field = generator.argument_array(field);
    let extents = mask.extents.clone();
    check_shapes(emitter, ir.flag(true), &extents, &field.extents);
    let result = Place::temporary(emitter, vector.ty, vector.length, &extents);
    let count = ir.spill(ir.index(0), "count");
    for_each_position(generator, &extents, &[], &mut |at| {
        let wanted = generator.element(&mask, at);
        let element = place_of_element(emitter, &result, at);
        let put = |from: &Array<'a>, at: &[Position<'a>]| {
            let value = generator.element(from, at);
            initialize(emitter, &element, value);
        };
        let next = || {
            let index = ir.load(ir.index_type(), count, "count");
            if generator.options.checks.shape {
                let exhausted = ir.compare(Relation::GreaterOrEqual, index, vector.extents[0]);
                emitter.fail_if(
                    exhausted,
                    "UNPACK needs more than the {} elements of its vector",
                    &[index],
                );
            }
            ir.store(count, ir.plus(index, 1));
            put(&vector, &[index.into()]);
        };
        emitter.if_else(wanted.truth(ir), "wanted", next, || put(&field, at));
    });
    destroy_at_end_of_scope(emitter, &result);
    result
}
