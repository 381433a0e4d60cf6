//! Reductions. Each is a start, a step for each element and a finish, which `steps` and `locations` write.
//! `whole` and `along` write the loops around them. A result is always the one that array element order
//! gives, as it is in the folder.

pub mod along;
pub mod locations;
pub mod operation;
pub mod shared;
pub mod steps;
pub mod whole;

use super::Array;
use super::conformance::common_extents;
use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness::is_strict;
use crate::codegen::ir::Register;
use crate::intrinsic::Intrinsic;
use crate::scalarize::Formula;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Relation, Type};

/// How many independent REAL reductions share a loop. A power of two.
pub const SIDE_BY_SIDE: i64 = 4;

pub struct Reduction<'a> {
    intrinsic: Intrinsic,
    source: Array<'a>,
    /// The second vector of DOT_PRODUCT, or the value that FINDLOC looks for.
    other: Option<Array<'a>>,
    mask: Option<Array<'a>>,
    /// Elements that are not needed may be computed all the same, to save a branch.
    speculate: bool,
    back: Register<'a>,
    result: Type,
    pub extents: Vec<Register<'a>>,
    /// For results that are computed several at a time: which were the last, and their values.
    recent: Option<(Register<'a>, Place<'a>)>,
}

/// Where a reduction keeps what it has so far.
struct State<'a> {
    /// The total, or the best element.
    value: Place<'a>,
    notes: Notes<'a>,
}

/// The addresses of what a reduction keeps besides its value.
enum Notes<'a> {
    None,
    /// For NORM2: the largest magnitude.
    Scale(Register<'a>),
    /// For a REAL extreme: whether any element was taken, and whether any was not a NaN.
    Seen {
        any: Register<'a>,
        number: Register<'a>,
    },
    /// A REAL extreme that vectorizes, since it takes either zero for the other, and HUGE for a NaN or anything worse.
    Unordered,
    /// Where the best element is in each dimension, counted from one.
    Location(Vec<Register<'a>>),
}

impl<'a> Reduction<'a> {
    fn arrays(&self) -> Vec<&Array<'a>> {
        std::iter::once(&self.source)
            .chain(&self.other)
            .chain(&self.mask)
            .collect()
    }

    fn finds_location(&self) -> bool {
        matches!(
            self.intrinsic,
            Intrinsic::Maxloc | Intrinsic::Minloc | Intrinsic::Findloc
        )
    }

    fn better(&self) -> Relation {
        if matches!(self.intrinsic, Intrinsic::Maxval | Intrinsic::Maxloc) {
            Relation::Greater
        } else {
            Relation::Less
        }
    }

    /// Whether its state is just a value of the result's type.
    fn only_accumulates(&self) -> bool {
        !self.finds_location() && !self.is_real_extreme() && self.intrinsic != Intrinsic::Norm2
    }

    /// Whether its steps give one result in any order, but for the sign of a zero extreme.
    fn is_unordered(&self) -> bool {
        self.speculate
            && (self.is_real_extreme()
                || matches!(self.result, Type::Integer(_) | Type::Logical(_)))
    }

    fn is_real_extreme(&self) -> bool {
        matches!(self.intrinsic, Intrinsic::Maxval | Intrinsic::Minval)
            && matches!(self.result, Type::Real(_))
    }
}

/// The argument with this keyword, if the call is of an intrinsic that has it.
fn argument<'a>(call: &'a Expression, keyword: &str) -> Option<&'a Expression> {
    let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
        return None;
    };
    arguments.get(intrinsic.row().slot(keyword)?)?.as_ref()
}

fn prepare_reduction<'a>(generator: &Generator<'_, 'a>, call: &'a Expression) -> Reduction<'a> {
    let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
        panic!("a reduction is an intrinsic")
    };
    let first = arguments[0]
        .as_ref()
        .expect("the first argument is required");
    let source = generator.argument_array(first);
    // The MASK of ALL, ANY, COUNT and PARITY is their source.
    let mask =
        generator.optional_array(argument(call, "mask").filter(|mask| !std::ptr::eq(*mask, first)));
    reduction_of(generator, *intrinsic, source, mask, call)
}

pub fn reduction_of<'a>(
    generator: &Generator<'_, 'a>,
    intrinsic: Intrinsic,
    source: Array<'a>,
    mask: Option<Array<'a>>,
    call: &'a Expression,
) -> Reduction<'a> {
    let emitter = generator.emitter;
    let other = argument(call, "vector_b")
        .or(argument(call, "value"))
        .map(|other| generator.argument_array(other));
    let back = generator.scalar_or(argument(call, "back"), generator.ir.flag(false));
    let mut reduction = Reduction {
        intrinsic,
        source,
        other,
        mask,
        speculate: false,
        back,
        result: call.ty,
        extents: Vec::new(),
        recent: None,
    };
    reduction.speculate = may_speculate(emitter)
        && !reduction.finds_location()
        && intrinsic != Intrinsic::Norm2
        && argument(call, intrinsic.keywords()[0]).is_some_and(|array| {
            Formula::of(generator.program, array).may_be_speculated(generator.program)
        });
    reduction.extents = common_extents(emitter, &reduction.arrays());
    reduction
}

/// Whether work may be done on elements that a mask leaves out. A check might fail on one, or a flag signal.
pub fn may_speculate<'a>(emitter: &Emitter<'a>) -> bool {
    let checks = emitter.options.checks;
    emitter.ir.optimizing && !checks.overflow && !checks.bounds && !is_strict(&emitter.ir)
}
