//! The keywords that say what kind of statement this is.

/// The keywords that begin a type.
pub(in crate::syntax) const TYPES: &[&str] = &[
    "integer",
    "real",
    "double precision",
    "complex",
    "double complex",
    "logical",
    "character",
    "byte",
    // Each of these comes before the keyword that it begins with.
    "typeof",
    "classof",
    "type",
    "class",
];

/// The keywords besides a type that may come before FUNCTION or SUBROUTINE.
pub(in crate::syntax) const PREFIXES: &[&str] = &[
    "elemental",
    "impure",
    "non_recursive",
    "pure",
    "recursive",
    "simple",
    "module",
];

/// Where in the file a statement stands. In fixed form, only this tells whether `real functionf(x)`
/// begins a function or declares an array.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::syntax) enum Place {
    BetweenUnits,
    /// After CONTAINS, or in an interface block.
    BetweenSubprograms,
    InBody,
    /// After CONTAINS in a derived type.
    AmongBindings,
}

/// The keywords that begin statements, by first letter. A blank in one is optional.
///
/// The longest come first, so that `end do` is tried before `end`.
pub(in crate::syntax) struct Keywords([Vec<&'static str>; 26]);

impl Keywords {
    pub fn new(keywords: impl Iterator<Item = &'static str>) -> Self {
        let mut by_letter: [Vec<&str>; 26] = Default::default();
        for keyword in keywords {
            by_letter[usize::from(keyword.as_bytes()[0] - b'a')].push(keyword);
        }
        for bucket in &mut by_letter {
            bucket.sort_by_key(|&keyword| (std::cmp::Reverse(keyword.len()), keyword));
        }
        Self(by_letter)
    }

    pub fn starting_with(&self, letter: u8) -> &[&'static str] {
        let index = letter.to_ascii_lowercase().wrapping_sub(b'a');
        self.0.get(usize::from(index)).map_or(&[], Vec::as_slice)
    }
}
