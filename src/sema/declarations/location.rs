//! Where in its variable a designator with constant subscripts lies, for DATA and EQUIVALENCE.

use crate::diagnostic::codes::expressions::SUBSCRIPT;
use crate::sema::context::Context;
use crate::sema::queries::count_trips;
use crate::source::Span;
use crate::typed::{Bounds, Declared, Expression, Part, Subscript, VariableId};

/// Byte offsets of the elements of a designator.
#[derive(Default)]
pub struct Location {
    /// What all elements have in common.
    offset: u64,
    /// What each dimension adds, the fastest first.
    dimensions: Vec<Steps>,
    element_size: u64,
    /// The length of a CHARACTER.
    pub length: Option<u64>,
}

/// The byte offsets that one subscript selects.
enum Steps {
    Even {
        first: u64,
        stride: i128,
        count: u64,
    },
    Listed(Vec<u64>),
}

impl Steps {
    const EMPTY: Steps = Steps::Listed(Vec::new());

    fn first(&self) -> Option<u64> {
        match self {
            Steps::Even { first, count, .. } => (*count > 0).then_some(*first),
            Steps::Listed(offsets) => offsets.first().copied(),
        }
    }
}

impl Location {
    /// Visits the offset and element count of each stretch of adjacent elements, in array element order.
    /// Stops when `visit` gives `None`.
    pub fn each_stretch(&self, visit: &mut dyn FnMut(u64, u64) -> Option<()>) -> Option<()> {
        let mut offset = self.offset;
        let mut adjacent = 1_u64;
        let mut outer = self.dimensions.as_slice();
        // A dimension that steps just past what the faster ones cover makes the stretch longer.
        while let [
            Steps::Even {
                first,
                stride,
                count,
            },
            others @ ..,
        ] = outer
            && *stride == i128::from(adjacent) * i128::from(self.element_size)
        {
            offset += first;
            adjacent = adjacent.saturating_mul(*count);
            outer = others;
        }
        if adjacent == 0 {
            return Some(());
        }
        each_offset(outer, offset, &mut |offset| visit(offset, adjacent))
    }

    pub fn first_offset(&self) -> u64 {
        self.offset + self.dimensions.iter().filter_map(Steps::first).sum::<u64>()
    }
}

fn each_offset(
    dimensions: &[Steps],
    offset: u64,
    visit: &mut dyn FnMut(u64) -> Option<()>,
) -> Option<()> {
    let Some((slowest, faster)) = dimensions.split_last() else {
        return visit(offset);
    };
    match slowest {
        Steps::Listed(offsets) => {
            for own in offsets {
                each_offset(faster, offset + own, visit)?;
            }
        }
        Steps::Even {
            first,
            stride,
            count,
        } => {
            for index in 0..*count {
                let start = i128::from(offset + first) + i128::from(index) * stride;
                each_offset(faster, start as u64, visit)?;
            }
        }
    }
    Some(())
}

/// One dimension of an array, or the characters of a string.
#[derive(Clone, Copy)]
struct Axis {
    lower: i128,
    extent: u64,
    /// Bytes from one element to the next.
    stride: u64,
}

impl Axis {
    fn upper(self) -> i128 {
        self.lower + i128::from(self.extent) - 1
    }
}

/// Evaluates subscripts, and reports those that are out of bounds.
#[derive(Clone, Copy)]
pub struct Locator<'l> {
    context: Context<'l>,
    /// The value of each implied-do variable.
    indices: &'l [(VariableId, i128)],
}

impl<'l> Locator<'l> {
    pub fn new(context: Context<'l>, indices: &'l [(VariableId, i128)]) -> Self {
        Self { context, indices }
    }

    pub fn integer(self, value: &Expression) -> Option<i128> {
        self.context.evaluate_at(value, self.indices)?.as_integer()
    }

    pub fn integer_or(self, value: Option<&Expression>, default: i128) -> Option<i128> {
        value.map_or(Some(default), |value| self.integer(value))
    }

    pub fn locate(self, object: &Expression) -> Option<Location> {
        let program = self.context.program;
        let designator = object.as_designator()?;
        let mut location = Location::default();
        let mut declared = &program[designator.variable].declared;
        let mut parts = designator.parts.as_slice();
        while !declared.is_indirect() {
            let mut subscripts: &[Subscript] = &[];
            if let [Part::Subscripts(given), rest @ ..] = parts {
                subscripts = given;
                parts = rest;
            }
            self.select_elements(&mut location, declared, subscripts, object.span)?;
            match parts {
                [] => break,
                [Part::Component(ty, index), rest @ ..] => {
                    let component = &program[*ty].components[*index];
                    location.offset += component.offset;
                    declared = &component.declared;
                    parts = rest;
                }
                [Part::Substring { start, end }, ..] => {
                    self.select_substring(&mut location, object, start.as_deref(), end.as_deref())?;
                    break;
                }
                [complex_part, ..] => {
                    location.element_size /= 2;
                    if matches!(complex_part, Part::Imaginary) {
                        location.offset += location.element_size;
                    }
                    break;
                }
            }
        }
        Some(location)
    }

    /// `subscripts` is empty for a scalar or a whole array.
    fn select_elements(
        self,
        location: &mut Location,
        declared: &Declared,
        subscripts: &[Subscript],
        span: Span,
    ) -> Option<()> {
        location.element_size = self.context.program.element_size(declared)?;
        location.length = declared.constant_length();
        // In an array of no elements the other extents may be of any size, so offsets saturate.
        let mut stride = location.element_size;
        if let Bounds::Explicit(dimensions) = &declared.bounds {
            for (position, dimension) in dimensions.iter().enumerate() {
                let axis = Axis {
                    lower: dimension.lower.as_integer()?,
                    extent: dimension.extent()?,
                    stride,
                };
                match self.steps(subscripts.get(position), axis, span)? {
                    Steps::Even {
                        first, count: 1, ..
                    } => location.offset = location.offset.saturating_add(first),
                    steps => location.dimensions.push(steps),
                }
                stride = stride.saturating_mul(axis.extent);
            }
        }
        if location
            .dimensions
            .iter()
            .any(|steps| steps.first().is_none())
        {
            location.offset = 0;
            location.dimensions = vec![Steps::EMPTY];
        }
        Some(())
    }

    fn select_substring(
        self,
        location: &mut Location,
        object: &Expression,
        start: Option<&Expression>,
        end: Option<&Expression>,
    ) -> Option<()> {
        let program = self.context.program;
        let axis = Axis {
            lower: 1,
            extent: location.length?,
            stride: program.element_bytes(object.ty, 1),
        };
        let start = self.integer_or(start, 1)?;
        let end = self.integer_or(end, axis.upper())?;
        let length = count_trips(start, end, 1)?;
        if length > 0 {
            self.offset_of(end, axis, object.span)?;
            location.offset += self.offset_of(start, axis, object.span)?;
        }
        location.length = Some(length);
        location.element_size = program.element_bytes(object.ty, length);
        Some(())
    }

    fn steps(self, subscript: Option<&Subscript>, axis: Axis, span: Span) -> Option<Steps> {
        match subscript {
            None => Some(Steps::Even {
                first: 0,
                stride: axis.stride.into(),
                count: axis.extent,
            }),
            Some(Subscript::Element(value)) => {
                let first = self.offset_of(self.integer(value)?, axis, value.span)?;
                Some(Steps::Even {
                    first,
                    stride: 0,
                    count: 1,
                })
            }
            Some(Subscript::Vector(vector)) => self.vector_steps(vector, axis),
            Some(Subscript::Triplet { start, end, stride }) => {
                let start = self.integer_or(start.as_deref(), axis.lower)?;
                let end = self.integer_or(end.as_deref(), axis.upper())?;
                let step = self.integer_or(stride.as_deref(), 1)?;
                let Some(count) = count_trips(start, end, step) else {
                    let message = "this section has a zero stride or too many elements";
                    return self.context.reporter.refuse(
                        &SUBSCRIPT,
                        span,
                        message,
                        "check the triplet",
                    );
                };
                if count == 0 {
                    return Some(Steps::EMPTY);
                }
                self.offset_of(start + i128::from(count - 1) * step, axis, span)?;
                Some(Steps::Even {
                    first: self.offset_of(start, axis, span)?,
                    stride: step.saturating_mul(axis.stride.into()),
                    count,
                })
            }
        }
    }

    fn vector_steps(self, vector: &Expression, axis: Axis) -> Option<Steps> {
        let numbers = self.context.evaluate_at(vector, self.indices)?;
        // This also spares listing the elements of a broadcast, which may be beyond counting.
        let most_distinct = match numbers.uniform() {
            Some(_) => 1,
            None => axis.extent,
        };
        if numbers.size() > most_distinct {
            let message = "this vector subscript repeats an element or leaves the bounds";
            return self.context.reporter.refuse(
                &SUBSCRIPT,
                vector.span,
                message,
                "name each element once",
            );
        }
        let offsets = numbers
            .elements()
            .map(|number| self.offset_of(number.integer()?, axis, vector.span));
        offsets.collect::<Option<_>>().map(Steps::Listed)
    }

    /// Bytes from the first element to the one with this subscript.
    fn offset_of(self, number: i128, axis: Axis, span: Span) -> Option<u64> {
        match u64::try_from(number.saturating_sub(axis.lower)) {
            Ok(position) if position < axis.extent => Some(position.saturating_mul(axis.stride)),
            _ => {
                let message = format!(
                    "{number} is outside the bounds {}:{}",
                    axis.lower,
                    axis.upper()
                );
                self.context.reporter.refuse(
                    &SUBSCRIPT,
                    span,
                    message,
                    "keep within the declared bounds",
                )
            }
        }
    }
}
