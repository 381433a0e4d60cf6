//! SELECT RANK.

use super::BodyWriter;
use crate::codegen::data::any_rank::{AnyRank, Holder};
use crate::codegen::data::descriptor::{Slot, Strides};
use crate::codegen::data::place::Place;
use crate::codegen::data::reference::Reference;
use crate::codegen::debug::InnerScope;
use crate::codegen::emitter::Emitter;
use crate::typed::{ConstructId, Expression, RankCase, RankTest};

impl<'a> BodyWriter<'_, 'a> {
    pub(super) fn select_rank(
        &self,
        id: ConstructId,
        selector: &'a Expression,
        cases: &'a [RankCase],
    ) {
        let generator = self.generator;
        let emitter = generator.emitter;
        let ir = generator.ir;
        let (array, slot) = generator
            .any_rank(selector)
            .expect("the selector has assumed rank");
        let is_assumed_size = match array.holder {
            Holder::Other => array.is_assumed_size(emitter),
            Holder::Pointer | Holder::Allocatable => ir.flag(false),
        };
        let end = ir.block("end.select");
        self.jumps.open_construct(emitter, id, end, end);
        // RANK DEFAULT may be written anywhere, but is tried last.
        let mut ordered = Vec::from_iter(cases);
        ordered.sort_by_key(|case| case.test == RankTest::Default);
        for case in ordered {
            let fits = match case.test {
                RankTest::Rank(rank) => {
                    let has_rank = ir.equal(array.rank, ir.size(rank as u64));
                    ir.and(has_rank, ir.not(is_assumed_size))
                }
                RankTest::AssumedSize => is_assumed_size,
                RankTest::Default => ir.flag(true),
            };
            let body = ir.block("rank");
            let next = ir.block("other.rank");
            ir.branch(fits, body, next);
            ir.enter(body);
            let name = generator.program[case.variable].name;
            let reference = with_rank(emitter, array, Slot { name, ..slot }, case.test);
            generator.bindings.bind(case.variable, reference);
            let inner = InnerScope::Guard(case.variable);
            emitter.scoped(|| self.statements_of_scope(inner, &case.body));
            ir.jump(end);
            ir.enter(next);
        }
        ir.fall_into(end);
    }
}

/// The selector as a block sees it once its test has held.
fn with_rank<'a>(
    emitter: &Emitter<'a>,
    array: AnyRank<'a>,
    slot: Slot<'a>,
    test: RankTest,
) -> Reference<'a> {
    let ir = &emitter.ir;
    match test {
        RankTest::Default => Reference::Slot(slot),
        RankTest::Rank(rank) if array.holder != Holder::Other => {
            Reference::Slot(Slot { rank, ..slot })
        }
        RankTest::Rank(rank) => {
            let mut place = Slot { rank, ..slot }.read(emitter, Strides::Elements);
            place.reset_lower_bounds(ir);
            if !place.contiguous {
                place.unit = array.unit(ir);
            }
            Reference::Data(place)
        }
        // Nothing reads the extent of an assumed-size array.
        RankTest::AssumedSize => {
            let first = slot.read(emitter, Strides::Elements);
            let extents = [ir.index(1)];
            let place = Place::new(
                emitter,
                first.address,
                first.ty,
                first.length,
                &extents,
                &slot.name,
            );
            Reference::Data(Place {
                access: first.access,
                ..place
            })
        }
    }
}
