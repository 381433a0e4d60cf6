//! Reductions. Each is a start, a step for each element and a finish, which `steps`, `extremes` and
//! `locations` write. `whole` and `along` write the loops around them. A result is always the one that
//! array element order gives, as it is in the folder.

pub mod along;
mod extremes;
mod locations;
mod norm;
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

/// How many independent REAL reductions share a loop. Each addition waits for the one before it in
/// its own sum, and the processor can meanwhile work on the others. A power of two.
pub const INTERLEAVED_COLUMNS: i64 = 4;

/// A reference to a reduction, with its arguments prepared.
pub struct Reduction<'a> {
    call: &'a Expression,
    intrinsic: Intrinsic,
    source: Array<'a>,
    /// The second vector of DOT_PRODUCT, or the value that FINDLOC looks for.
    other: Option<Array<'a>>,
    mask: Option<Array<'a>>,
    /// Elements that are not needed may be computed all the same, to save a branch.
    speculates: bool,
    back: Register<'a>,
    result: Type,
    pub extents: Vec<Register<'a>>,
    /// Present if the results of several columns are computed at a time.
    cache: Option<ColumnCache<'a>>,
}

/// The results of the group of columns that was last reduced.
struct ColumnCache<'a> {
    /// The address of the number of the group's first column, which is -1 until there is a group.
    key: Register<'a>,
    results: Place<'a>,
}

/// Where a reduction keeps what it has so far.
struct Accumulator<'a> {
    /// The total, or the best element.
    value: Place<'a>,
    extra: Extra<'a>,
}

/// The addresses of what a reduction keeps besides its value.
enum Extra<'a> {
    None,
    /// For NORM2, in place of the value.
    Squares(norm::SumsOfSquares<'a>),
    /// For MAXVAL and MINVAL of reals: whether any element was taken, and whether any was not a NaN.
    Seen {
        any: Register<'a>,
        number: Register<'a>,
    },
    /// The same in a vectorized loop, which keeps nothing more. See [`Reduction::confirm_extreme`].
    Unordered,
    /// Where the best element is in each dimension, counted from one.
    Location(Vec<Register<'a>>),
}

impl<'a> Reduction<'a> {
    fn prepare(generator: &Generator<'_, 'a>, call: &'a Expression) -> Self {
        let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
            panic!("a reduction is an intrinsic")
        };
        let _origin = generator.attribute_to(call);
        let first = arguments[0].as_ref().expect("a reduction has a source");
        let source = generator.argument_array(first);
        // The MASK of ALL, ANY, COUNT and PARITY is their source.
        let mask = argument(call, "mask").filter(|mask| !std::ptr::eq(*mask, first));
        let mask = generator.optional_array(mask);
        Self::of(generator, *intrinsic, source, mask, call)
    }

    /// Prepares the arguments other than the source and the mask.
    pub fn of(
        generator: &Generator<'_, 'a>,
        intrinsic: Intrinsic,
        source: Array<'a>,
        mask: Option<Array<'a>>,
        call: &'a Expression,
    ) -> Self {
        let program = generator.program;
        let other = argument(call, "vector_b").or(argument(call, "value"));
        let other = other.map(|other| generator.argument_array(other));
        let back = generator.scalar_or(argument(call, "back"), generator.ir.flag(false));
        let mut reduction = Reduction {
            call,
            intrinsic,
            source,
            other,
            mask,
            speculates: false,
            back,
            result: call.ty,
            extents: Vec::new(),
            cache: None,
        };
        let is_harmless = |array| Formula::of(program, array).may_be_speculated(program);
        reduction.speculates = may_speculate(generator.emitter)
            && !reduction.finds_location()
            && intrinsic != Intrinsic::Norm2
            && argument(call, intrinsic.keywords()[0]).is_some_and(is_harmless);
        reduction.extents = common_extents(generator.emitter, &reduction.arrays());
        reduction
    }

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

    /// How an element that beats the best so far compares with it.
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
        self.speculates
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

/// Whether work may be done on elements that a mask leaves out. A check might fail on one, or a flag signal.
pub fn may_speculate(emitter: &Emitter) -> bool {
    let checks = emitter.options.checks;
    emitter.ir.optimizing && !checks.overflow && !checks.bounds && !is_strict(&emitter.ir)
}
