//! How the elements of two designators lie against one another.

use super::alias::may_alias;
use crate::typed::linear::{Linear, Term, same_value};
use crate::typed::{Bounds, Declared, Designator, Expression, Part, Program, Subscript};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overlap {
    /// They share no memory.
    None,
    /// They are the same elements in the same order.
    Identical,
    /// Where they share memory, the element read at each position is the one written this many
    /// positions later in each dimension, if that is known.
    Shifted(Vec<Option<i128>>),
    Unknown,
}

/// The variable or a component, with its subscripts.
struct Step<'a> {
    declared: &'a Declared,
    component: Option<usize>,
    subscripts: Option<&'a [Subscript]>,
}

/// The values of one subscript. A single element is a range that is no axis of the section.
struct Range<'a> {
    start: Linear<'a>,
    end: Linear<'a>,
    stride: Linear<'a>,
    is_axis: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subscripts {
    Same,
    MayDiffer,
    Disjoint,
}

pub fn overlap(program: &Program, written: &Expression, read: &Expression) -> Overlap {
    let (Some(target), Some(source)) = (written.as_designator(), read.as_designator()) else {
        return Overlap::Unknown;
    };
    let unrelated = || match may_alias(program, (target, written.ty), (source, read.ty)) {
        true => Overlap::Unknown,
        false => Overlap::None,
    };
    if target.variable != source.variable {
        return unrelated();
    }
    let (target_steps, source_steps) = (steps(program, target), steps(program, source));
    let mut distances = vec![None; written.rank()];
    let mut identical = target_steps.len() == source_steps.len()
        && written.ty == read.ty
        && written.rank() == read.rank();
    for (depth, (one, other)) in target_steps.iter().zip(&source_steps).enumerate() {
        // Different pointers may have the same target, whatever path leads to them.
        let pointer_follows = |from: usize| {
            target_steps
                .iter()
                .skip(from)
                .chain(source_steps.iter().skip(from))
                .any(|step| step.declared.pointer)
        };
        if one.component != other.component {
            return if pointer_follows(depth) {
                unrelated()
            } else {
                Overlap::None
            };
        }
        let comparison = compare_subscripts(one, other, &mut distances);
        if comparison != Subscripts::Same && pointer_follows(depth + 1) {
            return unrelated();
        }

        /// Compares two references to one array, and notes the distance along each axis of the first.
        fn compare_subscripts(
            one: &Step,
            other: &Step,
            distances: &mut [Option<i128>],
        ) -> Subscripts {
            let (mut axis, mut other_axis, mut comparison) = (0, 0, Subscripts::Same);
            for dimension in 0..one.declared.rank() {
                let (first, second) = (range(one, dimension), range(other, dimension));
                let is_axis =
                    |range: &Option<Range>| range.as_ref().is_none_or(|range| range.is_axis);
                let mut distance = None;
                if let (Some(first), Some(second)) = (&first, &second) {
                    if are_disjoint(first, second) {
                        return Subscripts::Disjoint;
                    }
                    distance = steps_between(first, second)
                        .filter(|_| !first.is_axis || axis == other_axis);
                }
                if distance != Some(0) {
                    comparison = Subscripts::MayDiffer;
                }
                if let Some(slot) = distances.get_mut(axis).filter(|_| is_axis(&first)) {
                    *slot = distance;
                }
                axis += usize::from(is_axis(&first));
                other_axis += usize::from(is_axis(&second));
            }
            comparison
        }
        if comparison == Subscripts::Disjoint {
            return Overlap::None;
        }
        identical &= comparison == Subscripts::Same;
    }
    let common = target_steps.len().min(source_steps.len());
    if target_steps
        .iter()
        .skip(common)
        .chain(source_steps.iter().skip(common))
        .any(|step| step.declared.pointer)
    {
        return Overlap::Unknown;
    }
    if identical && (!is_part(target) && !is_part(source) || same_value(written, read)) {
        Overlap::Identical
    } else {
        Overlap::Shifted(distances)
    }
}

/// Whether it ends with a substring or a part of a COMPLEX.
fn is_part(designator: &Designator) -> bool {
    !matches!(
        designator.parts.last(),
        None | Some(Part::Subscripts(_) | Part::Component(..))
    )
}

fn steps<'a>(program: &'a Program, designator: &'a Designator) -> Vec<Step<'a>> {
    let mut steps = vec![Step {
        declared: &program[designator.variable].declared,
        component: None,
        subscripts: None,
    }];
    for part in &designator.parts {
        match (part, steps.last_mut()) {
            (Part::Subscripts(subscripts), Some(last)) => last.subscripts = Some(subscripts),
            (Part::Component(ty, index), _) => {
                steps.push(Step {
                    declared: &program[*ty].components[*index].declared,
                    component: Some(*index),
                    subscripts: None,
                });
            }
            _ => {}
        }
    }
    steps
}

/// `None` for a vector subscript.
fn range<'a>(step: &Step<'a>, dimension: usize) -> Option<Range<'a>> {
    // A bound that is not constant had its value on entry, which the same expression may have lost.
    let (lower, upper) = match &step.declared.bounds {
        Bounds::Explicit(dimensions) => (
            Some(&dimensions[dimension].lower),
            dimensions[dimension].upper.as_ref(),
        ),
        Bounds::Assumed(lower) => (Some(&lower[dimension]), None),
        Bounds::Scalar | Bounds::Deferred(_) => (None, None),
    };
    let bound = |given: Option<&'a Expression>, declared: Option<&Expression>, term| match given {
        Some(given) => Linear::of(given),
        None => declared
            .and_then(Expression::as_integer)
            .map_or_else(|| Linear::term(term), Linear::constant),
    };
    let (start, end, stride, is_axis) =
        match step.subscripts.map(|subscripts| &subscripts[dimension]) {
            None => (None, None, None, true),
            Some(Subscript::Triplet { start, end, stride }) => {
                (start.as_deref(), end.as_deref(), stride.as_deref(), true)
            }
            Some(Subscript::Element(value)) => (Some(value), Some(value), None, false),
            Some(Subscript::Vector(_)) => return None,
        };
    let stride = stride.map_or(Linear::constant(1), Linear::of);
    Some(Range {
        start: bound(start, lower, Term::LowerBound),
        end: bound(end, upper, Term::UpperBound),
        stride,
        is_axis,
    })
}

impl<'a> Range<'a> {
    /// Limits that all its values lie between, the lower first.
    fn limits(&self) -> Option<(&Linear<'a>, &Linear<'a>)> {
        Some(if self.stride.value()? > 0 {
            (&self.start, &self.end)
        } else {
            (&self.end, &self.start)
        })
    }
}

fn are_disjoint<'a>(one: &Range<'a>, other: &Range<'a>) -> bool {
    let apart =
        one.limits()
            .zip(other.limits())
            .is_some_and(|((low, high), (other_low, other_high))| {
                other_low.minus(high).is_some_and(|gap| gap > 0)
                    || low.minus(other_high).is_some_and(|gap| gap > 0)
            });
    let interleaved = || {
        let stride = one
            .stride
            .value()
            .filter(|&stride| other.stride.value() == Some(stride))?;
        Some(other.start.minus(&one.start)?.checked_rem(stride)? != 0)
    };
    apart || interleaved() == Some(true)
}

/// How many strides `other` starts after `one`, if they advance alike.
fn steps_between<'a>(one: &Range<'a>, other: &Range<'a>) -> Option<i128> {
    if one.is_axis != other.is_axis || one.stride.minus(&other.stride)? != 0 {
        return None;
    }
    match other.start.minus(&one.start)? {
        0 => Some(0),
        offset => offset.checked_div(one.stride.value()?),
    }
}

pub(super) fn subscripts(designator: &Designator) -> impl Iterator<Item = &Subscript> {
    designator.parts.iter().flat_map(|part| match part {
        Part::Subscripts(subscripts) => &subscripts[..],
        _ => &[],
    })
}

/// Whether this section of a contiguous array is contiguous: whole dimensions, then at most one range
/// without a stride, then single elements.
pub fn keeps_contiguity(subscripts: &[Subscript]) -> bool {
    let is_whole = |subscript: &&Subscript| {
        matches!(
            subscript,
            Subscript::Triplet {
                start: None,
                end: None,
                stride: None
            }
        )
    };
    let mut rest = subscripts.iter().skip_while(is_whole).peekable();
    rest.next_if(|subscript| matches!(subscript, Subscript::Triplet { stride: None, .. }));
    rest.all(|subscript| matches!(subscript, Subscript::Element(_)))
}
