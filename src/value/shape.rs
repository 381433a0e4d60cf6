//! Counting the elements of an array. A count of `u64::MAX` stands for that many or more.

pub fn element_count(shape: &[u64]) -> u64 {
    shape.iter().fold(1, |size, extent| size.saturating_mul(*extent))
}

/// An extent or a length that a program asks for. A negative one is zero.
pub fn as_count(number: i128) -> u64 {
    number.clamp(0, u64::MAX.into()) as u64
}

/// The subscripts, counted from one, of the element at `index` in array element order.
pub fn subscripts(shape: &[u64], mut index: u64) -> impl Iterator<Item = u64> {
    shape.iter().map(move |extent| {
        let subscript = index % extent.max(&1) + 1;
        index /= extent.max(&1);
        subscript
    })
}
