//! Where in its variable a designator with constant subscripts lies, for DATA and EQUIVALENCE.

use crate::sema::expressions::trip_count;
use crate::sema::prelude::*;

/// Byte offsets of the elements of a designator.
pub(super) struct Place {
    /// What all elements have in common.
    offset: u64,
    /// What each dimension adds, the fastest first.
    dimensions: Vec<Steps>,
    element_size: u64,
    /// The length of a CHARACTER.
    pub length: Option<u64>,
}

enum Steps {
    Even {
        first: u64,
        stride: i128,
        count: u64,
    },
    Listed(Vec<u64>),
}

impl Steps {
    fn is_empty(&self) -> bool {
        match self {
            Steps::Even { count, .. } => *count == 0,
            Steps::Listed(offsets) => offsets.is_empty(),
        }
    }
}

type Visitor<'v> = &'v mut dyn FnMut(u64, u64) -> Option<()>;

impl Place {
    /// Visits the offset and element count of each stretch of adjacent elements, in array element order.
    pub fn each_stretch(&self, visit: Visitor) -> Option<()> {
        let (mut offset, mut adjacent, mut rest) = (self.offset, 1_u64, self.dimensions.as_slice());
        while let [
            Steps::Even {
                first,
                stride,
                count,
            },
            others @ ..,
        ] = rest
            && *stride == i128::from(adjacent) * i128::from(self.element_size)
        {
            (offset, adjacent, rest) = (offset + first, adjacent.saturating_mul(*count), others);
        }
        if adjacent == 0 {
            Some(())
        } else {
            each_offset(rest, offset, &mut |offset, _| visit(offset, adjacent))
        }
    }

    pub fn first_offset(&self) -> u64 {
        let first = |steps: &Steps| match steps {
            Steps::Even { first, .. } => *first,
            Steps::Listed(offsets) => offsets.first().copied().unwrap_or(0),
        };
        self.offset + self.dimensions.iter().map(first).sum::<u64>()
    }
}

fn each_offset(dimensions: &[Steps], offset: u64, visit: Visitor) -> Option<()> {
    match dimensions {
        [] => visit(offset, 1),
        [inner @ .., Steps::Listed(offsets)] => offsets
            .iter()
            .try_for_each(|own| each_offset(inner, offset + own, visit)),
        [
            inner @ ..,
            Steps::Even {
                first,
                stride,
                count,
            },
        ] => (0..*count).try_for_each(|index| {
            each_offset(
                inner,
                (i128::from(offset + first) + i128::from(index) * stride) as u64,
                visit,
            )
        }),
    }
}

impl Analysis<'_> {
    /// Analyses a designator that is to be located.
    pub(super) fn object_to_locate(&mut self, written: &ast::Expression) -> Expression {
        let outer = std::mem::replace(&mut self.locating, true);
        let object = self.object(written);
        self.locating = outer;
        object
    }

    /// Reports a subscript that is out of bounds.
    pub(super) fn locate(
        &mut self,
        object: &Expression,
        indices: &[(VariableId, i128)],
    ) -> Option<Place> {
        let designator = object.as_designator()?;
        let mut place = Place {
            offset: 0,
            dimensions: Vec::new(),
            element_size: 0,
            length: None,
        };
        let mut parts = designator.parts.iter().peekable();
        let mut component: Option<(DerivedId, usize)> = None;
        loop {
            let declared = component.map_or(
                &self.program[designator.variable].declared,
                |(ty, index)| &self.program[ty].components[index].declared,
            );
            if declared.is_indirect() {
                return Some(place);
            }
            (place.element_size, place.length) = (
                self.program.element_size(declared)?,
                declared.constant_length(),
            );
            let bounds: Vec<(i128, u64)> = match &declared.bounds {
                Bounds::Explicit(dimensions) => dimensions
                    .iter()
                    .map(|dimension| dimension.lower.as_integer().zip(dimension.extent()))
                    .collect::<Option<_>>()?,
                _ => Vec::new(),
            };
            let subscripts = match parts.next_if(|part| matches!(part, Part::Subscripts(_))) {
                Some(Part::Subscripts(subscripts)) => subscripts.as_slice(),
                _ => &[],
            };
            // In an array of no elements the other extents may be of any size, so offsets saturate.
            let mut stride = place.element_size;
            for (position, &(lower, extent)) in bounds.iter().enumerate() {
                match self.steps(
                    subscripts.get(position),
                    (lower, extent),
                    stride,
                    object.span,
                    indices,
                )? {
                    Steps::Even {
                        first, count: 1, ..
                    } => place.offset = place.offset.saturating_add(first),
                    steps => place.dimensions.push(steps),
                }
                stride = stride.saturating_mul(extent);
            }
            if place.dimensions.iter().any(Steps::is_empty) {
                (place.offset, place.dimensions) = (0, vec![Steps::Listed(Vec::new())]);
            }
            match parts.next() {
                Some(Part::Component(ty, index)) => {
                    place.offset += self.program[*ty].components[*index].offset;
                    component = Some((*ty, *index));
                }
                Some(Part::Substring { start, end }) => {
                    let whole = place.element_size;
                    let start = start
                        .as_ref()
                        .map_or(Some(1), |start| self.integer_at(start, indices))?;
                    let end = end
                        .as_ref()
                        .map_or(Some(whole.into()), |end| self.integer_at(end, indices))?;
                    place.element_size = trip_count(start, end, 1)?;
                    if place.element_size > 0 {
                        self.position(end, (1, whole), object.span)?;
                        place.offset += self.position(start, (1, whole), object.span)?;
                    }
                    return Some(Place {
                        length: Some(place.element_size),
                        ..place
                    });
                }
                Some(part) => {
                    place.element_size /= 2;
                    place.offset += if matches!(part, Part::Imaginary) {
                        place.element_size
                    } else {
                        0
                    };
                    return Some(place);
                }
                None => return Some(place),
            }
        }
    }

    fn steps(
        &mut self,
        subscript: Option<&Subscript>,
        bounds: (i128, u64),
        bytes: u64,
        span: Span,
        indices: &[(VariableId, i128)],
    ) -> Option<Steps> {
        let (lower, extent) = bounds;
        Some(match subscript {
            None => Steps::Even {
                first: 0,
                stride: bytes.into(),
                count: extent,
            },
            Some(Subscript::Element(value)) => {
                let number = self.integer_at(value, indices)?;
                Steps::Even {
                    first: self
                        .position(number, bounds, value.span)?
                        .saturating_mul(bytes),
                    stride: 0,
                    count: 1,
                }
            }
            Some(Subscript::Vector(vector)) => {
                let numbers = self.evaluate(vector, indices)?;
                // This also spares listing the elements of a broadcast, which may be beyond counting.
                if numbers.size()
                    > if numbers.uniform().is_some() {
                        1
                    } else {
                        extent
                    }
                {
                    let message = "this vector subscript repeats an element or leaves the bounds";
                    return self.refuse(&SUBSCRIPT, vector.span, message, "name each element once");
                }
                let offset = |number: Scalar| {
                    Some(
                        self.position(number.integer()?, bounds, vector.span)?
                            .saturating_mul(bytes),
                    )
                };
                Steps::Listed(numbers.elements().map(offset).collect::<Option<_>>()?)
            }
            Some(Subscript::Triplet { start, end, stride }) => {
                let mut value = |written: &Option<Box<Expression>>, default| {
                    written
                        .as_ref()
                        .map_or(Some(default), |value| self.integer_at(value, indices))
                };
                let (start, end, step) = (
                    value(start, lower)?,
                    value(end, lower + i128::from(extent) - 1)?,
                    value(stride, 1)?,
                );
                let Some(count) = trip_count(start, end, step) else {
                    return self.refuse(
                        &SUBSCRIPT,
                        span,
                        "this section has a zero stride or too many elements",
                        "check the triplet",
                    );
                };
                if count == 0 {
                    return Some(Steps::Listed(Vec::new()));
                }
                self.position(start + i128::from(count - 1) * step, bounds, span)?;
                Steps::Even {
                    first: self.position(start, bounds, span)?.saturating_mul(bytes),
                    stride: step.saturating_mul(bytes.into()),
                    count,
                }
            }
        })
    }

    /// How far a subscript is from the lower bound.
    fn position(&mut self, number: i128, (lower, extent): (i128, u64), span: Span) -> Option<u64> {
        u64::try_from(number.saturating_sub(lower))
            .ok()
            .filter(|&position| position < extent)
            .or_else(|| {
                let message = format!(
                    "{number} is outside the bounds {lower}:{}",
                    lower + i128::from(extent) - 1
                );
                self.refuse(&SUBSCRIPT, span, message, "keep within the declared bounds")
            })
    }
}
