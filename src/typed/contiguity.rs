//! What is known at compile time about whether the elements of an array lie next to one another.

use super::{Declared, Designator, Expression, ExpressionKind, Part, Program, Subscript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contiguity {
    Contiguous,
    /// Has gaps, or is out of order: `a(1:9:2)`, `a(9:1:-1)`.
    Scattered,
    /// Scattered unless it proves to have at most one element in some dimension: `a(1:n:2)`.
    Strided,
    Unknown,
}

impl Contiguity {
    /// The value of IS_CONTIGUOUS, if it is known.
    pub fn answer(self) -> Option<bool> {
        match self {
            Contiguity::Contiguous => Some(true),
            Contiguity::Scattered => Some(false),
            Contiguity::Strided | Contiguity::Unknown => None,
        }
    }
}

/// Gives the value of an INTEGER scalar, if the caller can find one.
type Evaluate<'a> = &'a mut dyn FnMut(&Expression) -> Option<i128>;

/// The one part of an array designator that has a rank: `grid(:, 1)` in `world%grid(:, 1)%height`.
struct RankedPart<'a> {
    declared: &'a Declared,
    /// Empty if the array is whole.
    subscripts: &'a [Subscript],
    /// Whether a component, a substring or a complex part follows.
    is_narrowed: bool,
}

impl Expression {
    /// Whether the way that an array is written shows it to be contiguous (F2018 9.5.4).
    /// `a(:, 2:3)` is simply contiguous, and `a(1:n, 2:3)` is not, whatever `n` is.
    pub fn is_simply_contiguous(&self, program: &Program) -> bool {
        match &self.unfolded().kind {
            ExpressionKind::Designator(designator) => {
                ranked_part(program, designator).is_some_and(|part| {
                    part.declared.contiguous
                        && !part.is_narrowed
                        && is_simply_contiguous_section(part.subscripts)
                })
            }
            ExpressionKind::Call(call) if call.returns_pointer(program) => program
                [call.procedure()]
            .result
            .is_some_and(|result| program[result].declared.contiguous),
            // A value that is no variable is stored without gaps.
            _ => true,
        }
    }

    /// What the declaration and the subscripts of an array designator tell.
    pub fn contiguity(&self, program: &Program, evaluate: Evaluate) -> Contiguity {
        let array = self.unfolded();
        let Some(designator) = array.as_designator() else {
            return Contiguity::Unknown;
        };
        let Some(part) = ranked_part(program, designator) else {
            return Contiguity::Unknown;
        };
        if designator.has_vector_subscript() {
            return Contiguity::Scattered;
        }
        let size = array.shape.size();
        if size.is_some_and(|size| size <= 1) {
            return Contiguity::Contiguous;
        }
        let of_whole_elements = section_contiguity(array, &part, evaluate);
        if !part.is_narrowed {
            return of_whole_elements;
        }
        let whole = program.element_size(part.declared);
        let taken = program.known_element_bytes(array.ty, array.length);
        match (taken, whole) {
            (Some(taken), Some(whole)) if taken == whole => of_whole_elements,
            (Some(1..), Some(_)) if size.is_some() => Contiguity::Scattered,
            _ => Contiguity::Unknown,
        }
    }
}

/// Whether these subscripts leave a contiguous array simply contiguous: first whole dimensions, then
/// at most one range without a stride, then single elements, as in `(:, 2:3, 1)`.
pub fn is_simply_contiguous_section(subscripts: &[Subscript]) -> bool {
    let mut rest = subscripts.iter().skip_while(|own| is_colon(own)).peekable();
    rest.next_if(|own| matches!(own, Subscript::Triplet { stride: None, .. }));
    rest.all(|own| matches!(own, Subscript::Element(_)))
}

fn is_colon(subscript: &Subscript) -> bool {
    matches!(
        subscript,
        Subscript::Triplet {
            start: None,
            end: None,
            stride: None
        }
    )
}

fn ranked_part<'a>(program: &'a Program, designator: &'a Designator) -> Option<RankedPart<'a>> {
    let mut declared = &program[designator.variable].declared;
    let mut parts = designator.parts.as_slice();
    loop {
        let mut subscripts: &[Subscript] = &[];
        if let [Part::Subscripts(given), rest @ ..] = parts {
            subscripts = given;
            parts = rest;
        }
        let elements = subscripts
            .iter()
            .filter(|own| matches!(own, Subscript::Element(_)));
        if declared.rank() > elements.count() {
            return Some(RankedPart {
                declared,
                subscripts,
                is_narrowed: !parts.is_empty(),
            });
        }
        let [Part::Component(ty, position), rest @ ..] = parts else {
            return None;
        };
        declared = &program[*ty].components[*position].declared;
        parts = rest;
    }
}

/// A dimension with two or more elements must have stride 1, and follow only whole dimensions.
fn section_contiguity(section: &Expression, part: &RankedPart, evaluate: Evaluate) -> Contiguity {
    let mut result = match part.declared.contiguous {
        true => Contiguity::Contiguous,
        false => Contiguity::Unknown,
    };
    // Whether an earlier dimension leaves elements out. `None` if that is not known.
    let mut follows_partial = Some(false);
    let mut extents = section.shape.extents().iter().copied();
    let array_shape = part.declared.shape();
    for (subscript, &whole) in part.subscripts.iter().zip(array_shape.extents()) {
        let (extent, stride) = match subscript {
            Subscript::Triplet { stride, .. } => {
                let stride = stride.as_deref().map_or(Some(1), &mut *evaluate);
                (extents.next().flatten(), stride)
            }
            _ => (Some(1), Some(1)),
        };
        // A pointer may itself run backward, so that `p(n:1:-1)` is in order again.
        let stride = stride.filter(|&stride| stride != -1 || part.declared.contiguous);
        match (extent, stride, follows_partial) {
            (Some(1), ..) | (_, Some(1), Some(false)) => {}
            (Some(_), Some(..1 | 2..), _) | (Some(_), _, Some(true)) => {
                return Contiguity::Scattered;
            }
            (None, Some(..1 | 2..), _) => result = Contiguity::Strided,
            _ if result == Contiguity::Contiguous => result = Contiguity::Unknown,
            _ => {}
        }
        if !is_colon(subscript) && follows_partial != Some(true) {
            follows_partial = match extent.zip(whole) {
                Some((extent, whole)) if extent < whole => Some(true),
                Some(_) => follows_partial,
                None => None,
            };
        }
    }
    result
}
