//! How the elements of two designators lie against one another.

use super::alias::may_alias;
use crate::typed::effects::Object;
use crate::typed::linear::{Linear, Term, same_value};
use crate::typed::{Bounds, Declared, Designator, Expression, Part, Program, Subscript};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overlap {
    /// They share no memory.
    None,
    /// They are the same elements in the same order.
    Identical,
    /// The dependence distance in each dimension, if it is known: the element that is read at
    /// position `i` is the one written at `i + distance`. In `a(2:9) = a(1:8)` it is -1.
    Shifted(Vec<Option<i128>>),
    Unknown,
}

/// The variable or a component, with its subscripts. `a(i)%b` has the steps `a(i)` and `b`.
struct Step<'a> {
    declared: &'a Declared,
    /// Its position in its type. The variable has none.
    component: Option<usize>,
    subscripts: Option<&'a [Subscript]>,
}

/// The values of one subscript.
struct Range<'a> {
    start: Linear<'a>,
    end: Linear<'a>,
    stride: Linear<'a>,
    /// Whether it gives the section a dimension, which a single element does not.
    is_axis: bool,
}

/// How two lists of subscripts of one array compare.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Comparison {
    Same,
    MayDiffer,
    Disjoint,
}

/// A variable in a subscript is taken to have the same value in both.
pub fn overlap(program: &Program, written: &Expression, read: &Expression) -> Overlap {
    let (Some(target), Some(source)) = (written.as_designator(), read.as_designator()) else {
        return Overlap::Unknown;
    };
    let by_aliasing = || {
        let target = Object::named(program, target, written.ty);
        let source = Object::named(program, source, read.ty);
        if may_alias(program, target, source) {
            Overlap::Unknown
        } else {
            Overlap::None
        }
    };
    if target.variable != source.variable {
        return by_aliasing();
    }

    let target_steps = steps(program, target);
    let source_steps = steps(program, source);
    // Different pointers may have one target, so `a(1)%p` may be `a(2)%p`, or `a(1)%q`.
    let has_pointer_from = |depth: usize| {
        let target_rest = target_steps.iter().skip(depth);
        let source_rest = source_steps.iter().skip(depth);
        target_rest
            .chain(source_rest)
            .any(|step| step.declared.pointer)
    };
    let mut distances = vec![None; written.rank()];
    let mut has_same_subscripts = true;
    for (depth, (one, other)) in target_steps.iter().zip(&source_steps).enumerate() {
        if one.component != other.component {
            return if has_pointer_from(depth) {
                by_aliasing()
            } else {
                Overlap::None
            };
        }
        match compare_subscripts(one, other, &mut distances) {
            Comparison::Same => {}
            _ if has_pointer_from(depth + 1) => return by_aliasing(),
            Comparison::MayDiffer => has_same_subscripts = false,
            Comparison::Disjoint => return Overlap::None,
        }
    }
    if has_pointer_from(target_steps.len().min(source_steps.len())) {
        return Overlap::Unknown;
    }

    let name_whole_elements = !names_part_of_element(target) && !names_part_of_element(source);
    let is_identical = has_same_subscripts
        && target_steps.len() == source_steps.len()
        && written.ty == read.ty
        && written.rank() == read.rank()
        && (name_whole_elements || same_value(written, read));
    if is_identical {
        Overlap::Identical
    } else {
        Overlap::Shifted(distances)
    }
}

/// Compares two references to one array, and notes the distance along each axis of the first.
fn compare_subscripts(one: &Step, other: &Step, distances: &mut [Option<i128>]) -> Comparison {
    let mut comparison = Comparison::Same;
    // The two may make an axis of different dimensions, as `m(:, 1)` and `m(1, :)` do.
    let mut first_axis = 0;
    let mut second_axis = 0;
    for dimension in 0..one.declared.rank() {
        let first = one.range(dimension);
        let second = other.range(dimension);
        let mut distance = None;
        if let (Some(first), Some(second)) = (&first, &second) {
            if first.is_disjoint_from(second) {
                return Comparison::Disjoint;
            }
            if !first.is_axis || first_axis == second_axis {
                distance = first.distance_to(second);
            }
        }
        if distance != Some(0) {
            comparison = Comparison::MayDiffer;
        }
        // A vector subscript has no range, but is an axis.
        if first.is_none_or(|range| range.is_axis) {
            if let Some(noted) = distances.get_mut(first_axis) {
                *noted = distance;
            }
            first_axis += 1;
        }
        if second.is_none_or(|range| range.is_axis) {
            second_axis += 1;
        }
    }
    comparison
}

/// Whether it ends with a substring or a part of a COMPLEX.
fn names_part_of_element(designator: &Designator) -> bool {
    matches!(
        designator.parts.last(),
        Some(Part::Substring { .. } | Part::Real | Part::Imaginary)
    )
}

fn steps<'a>(program: &'a Program, designator: &'a Designator) -> Vec<Step<'a>> {
    let mut steps = Vec::new();
    let mut current = Step {
        declared: &program[designator.variable].declared,
        component: None,
        subscripts: None,
    };
    for part in &designator.parts {
        match part {
            Part::Subscripts(subscripts) => current.subscripts = Some(subscripts),
            Part::Component(ty, index) => {
                steps.push(current);
                current = Step {
                    declared: &program[*ty].components[*index].declared,
                    component: Some(*index),
                    subscripts: None,
                };
            }
            Part::Substring { .. } | Part::Real | Part::Imaginary => {}
        }
    }
    steps.push(current);
    steps
}

impl<'a> Step<'a> {
    /// `None` for a vector subscript.
    fn range(&self, dimension: usize) -> Option<Range<'a>> {
        let whole = self.whole_range(dimension);
        let Some(subscripts) = self.subscripts else {
            return Some(whole);
        };
        match &subscripts[dimension] {
            Subscript::Triplet { start, end, stride } => Some(Range {
                start: start.as_deref().map_or(whole.start, Linear::of),
                end: end.as_deref().map_or(whole.end, Linear::of),
                stride: stride.as_deref().map_or(whole.stride, Linear::of),
                is_axis: true,
            }),
            Subscript::Element(value) => Some(Range {
                start: Linear::of(value),
                end: Linear::of(value),
                stride: whole.stride,
                is_axis: false,
            }),
            Subscript::Vector(_) => None,
        }
    }

    /// The range of `:`.
    fn whole_range(&self, dimension: usize) -> Range<'a> {
        let (lower, upper) = match &self.declared.bounds {
            Bounds::Explicit(dimensions) => {
                let declared = &dimensions[dimension];
                (Some(&declared.lower), declared.upper.as_ref())
            }
            Bounds::Assumed(lower_bounds) => (Some(&lower_bounds[dimension]), None),
            Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank => (None, None),
        };
        // With `real :: a(n)`, the bound is what `n` was on entry, so it is not compared with `n` now.
        let bound = |declared: Option<&Expression>, unknown| match declared
            .and_then(Expression::as_integer)
        {
            Some(value) => Linear::constant(value),
            None => Linear::term(unknown),
        };
        Range {
            start: bound(lower, Term::LowerBound),
            end: bound(upper, Term::UpperBound),
            stride: Linear::constant(1),
            is_axis: true,
        }
    }
}

impl<'a> Range<'a> {
    fn is_disjoint_from(&self, other: &Range<'a>) -> bool {
        self.lies_below(other) || other.lies_below(self) || self.is_interleaved_with(other)
    }

    /// As `1:n` lies below `n+1:m`.
    fn lies_below(&self, other: &Range<'a>) -> bool {
        let (Some((_, highest)), Some((lowest, _))) = (self.limits(), other.limits()) else {
            return false;
        };
        lowest.minus(highest).is_some_and(|gap| gap > 0)
    }

    /// Limits that all its values lie between, the lower first.
    fn limits(&self) -> Option<(&Linear<'a>, &Linear<'a>)> {
        if self.stride.value()? > 0 {
            Some((&self.start, &self.end))
        } else {
            Some((&self.end, &self.start))
        }
    }

    /// As `1:n:2` is with `2:n:2`.
    fn is_interleaved_with(&self, other: &Range<'a>) -> bool {
        let Some(stride) = self.stride.value() else {
            return false;
        };
        let Some(offset) = other.start.minus(&self.start) else {
            return false;
        };
        other.stride.value() == Some(stride)
            && offset.checked_rem(stride).is_some_and(|rest| rest != 0)
    }

    /// How many strides `other` starts after this one, if they advance alike.
    fn distance_to(&self, other: &Range<'a>) -> Option<i128> {
        if self.is_axis != other.is_axis || self.stride.minus(&other.stride)? != 0 {
            return None;
        }
        match other.start.minus(&self.start)? {
            0 => Some(0),
            offset => offset.checked_div(self.stride.value()?),
        }
    }
}
