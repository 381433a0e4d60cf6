//! What is known at compile time about whether the elements of an array are adjacent.

use crate::sema::prelude::*;

impl Analysis<'_> {
    /// Whether the way that an array is written shows that its elements are adjacent.
    pub fn is_simply_contiguous(&self, array: &Expression) -> bool {
        let Some(designator) = array.as_designator() else {
            return self
                .object_declared(array)
                .is_none_or(|result| result.contiguous);
        };
        let Some(declared) = designator.declarations(self.program).last() else {
            return false;
        };
        let is_contiguous =
            declared.contiguous || self.program[designator.variable].role == Role::Associate;
        match designator.parts.last() {
            None | Some(Part::Component(..)) => is_contiguous && declared.rank() > 0,
            Some(Part::Subscripts(subscripts)) => {
                let is_colon = |own: &Subscript| {
                    matches!(
                        own,
                        Subscript::Triplet {
                            start: None,
                            end: None,
                            stride: None
                        }
                    )
                };
                let ranges = subscripts
                    .iter()
                    .take_while(|own| matches!(own, Subscript::Triplet { stride: None, .. }))
                    .count();
                is_contiguous
                    && ranges == array.rank()
                    && subscripts[..ranges.saturating_sub(1)].iter().all(is_colon)
            }
            Some(_) => false,
        }
    }

    /// Whether a section is known to skip elements.
    pub fn has_gaps(&self, section: &Expression) -> bool {
        let Some(designator) = section.as_designator() else {
            return false;
        };
        let (Some(Part::Subscripts(subscripts)), Some(array)) = (
            designator.parts.last(),
            designator.declarations(self.program).last(),
        ) else {
            return false;
        };
        let (mut extents, mut is_partial) = (section.shape.extents().iter().copied(), false);
        for (subscript, &whole) in subscripts.iter().zip(array.shape().extents()) {
            let extent = if matches!(subscript, Subscript::Element(_)) {
                Some(1)
            } else {
                extents.next().flatten()
            };
            let strides = matches!(subscript, Subscript::Triplet { stride: Some(stride), .. }
                if self.known_integer(stride).is_some_and(|stride| stride != 1));
            if strides && extent.is_none_or(|extent| extent > 1) || is_partial && extent > Some(1) {
                return section.shape.size() != Some(0);
            }
            is_partial |= extent
                .zip(whole)
                .is_some_and(|(extent, whole)| extent < whole);
        }
        false
    }
}
