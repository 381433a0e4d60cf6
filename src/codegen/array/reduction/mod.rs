//! Reductions. Each is a start, a step for each element and a finish, which `steps` and `locations` write.
//! `whole` and `along` write the loops around them. A result is always the one that array element order
//! gives, as it is in the folder.

mod along;
mod locations;
mod operation;
mod steps;
mod whole;

use crate::codegen::Generator;
use crate::codegen::array::Array;
use crate::codegen::ir::Register;
use crate::codegen::storage::Place;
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
    back: Register,
    result: Type,
    pub extents: Vec<Register>,
    /// For results that are computed several at a time: which were the last, and their values.
    recent: Option<(Register, Place)>,
}

/// Where a reduction keeps what it has so far.
struct State {
    /// The total, or the best element.
    value: Place,
    notes: Notes,
}

/// The addresses of what a reduction keeps besides its value.
enum Notes {
    None,
    /// For NORM2: the largest magnitude.
    Scale(Register),
    /// For a REAL extreme: whether any element was taken, and whether any was not a NaN.
    Seen {
        any: Register,
        number: Register,
    },
    /// A REAL extreme that vectorizes, since it takes either zero for the other, and HUGE for a NaN or anything worse.
    Unordered,
    /// Where the best element is in each dimension, counted from one.
    Location(Vec<Register>),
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

impl<'a> Generator<'a> {
    fn reduction(&mut self, call: &'a Expression) -> Reduction<'a> {
        let ExpressionKind::Intrinsic(intrinsic, arguments) = &call.kind else {
            panic!("a reduction is an intrinsic")
        };
        let first = arguments[0]
            .as_ref()
            .expect("the first argument is required");
        let source = self.argument_array(first);
        // The MASK of ALL, ANY, COUNT and PARITY is their source.
        let mask =
            self.optional_array(argument(call, "mask").filter(|mask| !std::ptr::eq(*mask, first)));
        self.reduction_of(*intrinsic, source, mask, call)
    }

    pub fn reduction_of(
        &mut self,
        intrinsic: Intrinsic,
        source: Array<'a>,
        mask: Option<Array<'a>>,
        call: &'a Expression,
    ) -> Reduction<'a> {
        let other = argument(call, "vector_b")
            .or(argument(call, "value"))
            .map(|other| self.argument_array(other));
        let back = self.scalar_or(argument(call, "back"), self.ir.flag(false));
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
        reduction.speculate = self.may_speculate()
            && !reduction.finds_location()
            && intrinsic != Intrinsic::Norm2
            && argument(call, intrinsic.keywords()[0]).is_some_and(|array| {
                Formula::of(self.program, array).may_be_speculated(self.program)
            });
        reduction.extents = self.common_extents(&reduction.arrays());
        reduction
    }

    /// Whether work may be done on elements that a mask leaves out. A check might fail on one.
    pub fn may_speculate(&self) -> bool {
        self.ir.optimizing && !self.options.checks.overflow && !self.options.checks.bounds
    }
}
