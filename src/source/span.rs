//! Places in the source.

/// A range of bytes in a [`SourceMap`](super::SourceMap). Every file has its own range of offsets,
/// so a span also says which file it is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of something that no file holds, such as an intrinsic module's constant.
    pub const NOWHERE: Span = Span { start: 0, end: 0 };

    /// The empty span at an offset.
    pub fn at(offset: u32) -> Span {
        Span {
            start: offset,
            end: offset,
        }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }
}
