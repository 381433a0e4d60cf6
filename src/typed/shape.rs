//! What is known at compile time of the shape of an array.

use std::sync::Arc;

/// A rank, and each extent that is known at compile time. Every expression has one, so a scalar's
/// takes no memory of its own and an array's is shared.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape(Option<Arc<[Option<u64>]>>);

impl Shape {
    pub const SCALAR: Shape = Shape(None);

    pub fn known(extents: &[u64]) -> Self {
        extents.iter().copied().map(Some).collect()
    }

    pub fn unknown(rank: usize) -> Self {
        std::iter::repeat_n(None, rank).collect()
    }

    pub fn extents(&self) -> &[Option<u64>] {
        self.0.as_deref().unwrap_or(&[])
    }

    pub fn rank(&self) -> usize {
        self.extents().len()
    }

    /// The extents, if all are known.
    pub fn constant(&self) -> Option<Vec<u64>> {
        self.extents().iter().copied().collect()
    }

    /// The number of elements, if it is known and can be counted.
    pub fn size(&self) -> Option<u64> {
        if self.extents().contains(&Some(0)) {
            return Some(0);
        }
        self.extents()
            .iter()
            .try_fold(1_u64, |size, extent| size.checked_mul((*extent)?))
    }

    /// The shape of an elemental operation on the two, or `None` if they are known not to conform.
    pub fn conform(&self, other: &Shape) -> Option<Shape> {
        match (self.extents(), other.extents()) {
            ([], _) => Some(other.clone()),
            (_, []) => Some(self.clone()),
            (left, right) if left == right => Some(self.clone()),
            (left, right) if left.len() == right.len() => {
                let agree = |pair| match pair {
                    (&Some(left), &Some(right)) if left != right => None,
                    (&left, &right) => Some(left.or(right)),
                };
                left.iter().zip(right).map(agree).collect()
            }
            _ => None,
        }
    }
}

impl FromIterator<Option<u64>> for Shape {
    fn from_iter<Extents: IntoIterator<Item = Option<u64>>>(extents: Extents) -> Self {
        let mut extents = extents.into_iter().peekable();
        Shape(extents.peek().is_some().then(|| extents.collect()))
    }
}

/// `scalar`, or the extents as in `[3, :]`.
impl std::fmt::Display for Shape {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.rank() == 0 {
            return formatter.write_str("scalar");
        }
        let spell = |extent: &Option<u64>| match extent {
            Some(known) => known.to_string(),
            None => ":".to_owned(),
        };
        let extents: Vec<_> = self.extents().iter().map(spell).collect();
        write!(formatter, "[{}]", extents.join(", "))
    }
}
