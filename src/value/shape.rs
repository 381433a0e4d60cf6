//! Counting the elements of an array. A count of `u64::MAX` stands for that many or more.

pub fn element_count(shape: &[u64]) -> u64 {
    shape
        .iter()
        .fold(1, |size, extent| size.saturating_mul(*extent))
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

/// The number of values from `start` to `end`. `step` is not zero.
pub fn trip_count(start: i128, end: i128, step: i128) -> u64 {
    let leads_away = start != end && (end < start) != (step < 0);
    if leads_away {
        return 0;
    }
    let steps = end.abs_diff(start) / step.unsigned_abs();
    u64::try_from(steps).map_or(u64::MAX, |steps| steps.saturating_add(1))
}
