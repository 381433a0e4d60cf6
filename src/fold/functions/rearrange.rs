//! The functions that move elements without computing on them. Where it can, a broadcast scalar stays one value.

use super::call::Call;
use super::line::Lines;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::value::{Constant, Scalar, Type, as_count, element_count, subscripts};

/// Makes an array of elements like those of `model`. `source` gives the array and index that each comes from.
fn gather<'a>(
    folder: &mut Folder,
    call: &Call,
    model: &Constant,
    shape: &[u64],
    mut source: impl FnMut(u64) -> (&'a Constant, u64),
) -> Outcome {
    let size = element_count(shape);
    let mut result = folder.budget.builder_like(call.node.span, model, size)?;
    for index in 0..size {
        let (array, index) = source(index);
        result.copy(array, index, 1);
    }
    Ok(result.finish(shape))
}

/// An optional argument that supplies elements, and so must have the length of the first.
fn filler(folder: &Folder, call: &Call, keyword: &str) -> Outcome<Option<Constant>> {
    let length = call.first()?.length();
    let filler = call.optional(keyword);
    if let Some(own) = filler.as_ref().map(Constant::length)
        && own != length
    {
        let problem = format!(
            "{} must have length {length}, but has {own}",
            keyword.to_uppercase()
        );
        return Err(call.bad_argument(folder, &problem));
    }
    Ok(filler)
}

pub fn transpose(folder: &mut Folder, call: &mut Call) -> Outcome {
    let matrix = call.first()?;
    let [rows, columns] = *matrix.shape() else {
        return Err(Failure::AlreadyReported);
    };
    if matrix.is_uniform() {
        return Ok(matrix.broadcast(&[columns, rows]));
    }
    gather(folder, call, &matrix, &[columns, rows], |index| {
        let row = index / columns;
        let column = index % columns;
        (&matrix, row + column * rows)
    })
}

pub fn spread(folder: &mut Folder, call: &mut Call) -> Outcome {
    let source = call.first()?;
    let dimension = call.dimension(folder, source.rank() + 1)?;
    let dimension = dimension.ok_or(Failure::AlreadyReported)?;
    let copies = call.integer("ncopies").ok_or(Failure::AlreadyReported)?;
    let mut shape = source.shape().to_vec();
    shape.insert(dimension, as_count(copies));
    if source.is_uniform() {
        return Ok(source.broadcast(&shape));
    }
    // Each line along the new dimension holds the copies of one element.
    let lines = Lines::new(&shape, Some(dimension));
    gather(folder, call, &source, &shape, |index| {
        (&source, lines.line_of(index))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Shift {
    /// What leaves at one end comes in at the other.
    Circular,
    /// The boundary comes in.
    EndOff,
}

pub fn cshift(folder: &mut Folder, call: &mut Call) -> Outcome {
    shift(folder, call, Shift::Circular)
}

pub fn eoshift(folder: &mut Folder, call: &mut Call) -> Outcome {
    shift(folder, call, Shift::EndOff)
}

fn shift(folder: &mut Folder, call: &mut Call, sort: Shift) -> Outcome {
    let array = call.first()?;
    let amounts = call.required("shift")?;
    let dimension = call.dimension(folder, array.rank())?.unwrap_or(0);
    let lines = Lines::new(array.shape(), Some(dimension));
    let boundary =
        filler(folder, call, "boundary")?.unwrap_or_else(|| default_boundary(array.ty()));
    folder.conform(call.node.span, &lines.across, &amounts)?;
    folder.conform(call.node.span, &lines.across, &boundary)?;
    if array.is_uniform() && (sort == Shift::Circular || array.uniform() == boundary.uniform()) {
        return Ok(array);
    }
    let extent = i128::from(lines.extent);
    gather(folder, call, &array, array.shape(), |index| {
        let line = lines.line_of(index);
        let position = lines.position_of(index);
        let amount = amounts.element(line).integer().unwrap_or(0);
        let from = match sort {
            Shift::Circular => (i128::from(position) + amount % extent).rem_euclid(extent),
            Shift::EndOff => amount.saturating_add(position.into()),
        };
        if !(0..extent).contains(&from) {
            return (&boundary, line);
        }
        let start_of_line = index - position * lines.stride;
        (&array, start_of_line + from as u64 * lines.stride)
    })
}

/// Zero, false, or an empty text that is then padded with blanks.
fn default_boundary(ty: Type) -> Constant {
    Constant::scalar(ty, Scalar::zero(ty))
}

/// How many of `size` elements a mask selects. It may be a scalar.
fn count_true(folder: &mut Folder, call: &Call, mask: &Constant, size: u64) -> Outcome<u64> {
    if mask.is_uniform() {
        return Ok(if mask.is_true(0) { size } else { 0 });
    }
    folder.budget.spend(call.node.span, size * cost::KERNEL)?;
    Ok((0..size).filter(|index| mask.is_true(*index)).count() as u64)
}

/// VECTOR, which has `size` elements, must have one for each of the `count` that MASK selects.
fn check_vector(folder: &Folder, call: &Call, size: u64, count: u64) -> Outcome<()> {
    if size < count {
        let problem = format!("MASK selects {count} elements, but VECTOR has only {size}");
        return Err(call.bad_argument(folder, &problem));
    }
    Ok(())
}

pub fn pack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let array = call.first()?;
    let mask = call.required("mask")?;
    let vector = filler(folder, call, "vector")?;
    folder.conform(call.node.span, array.shape(), &mask)?;
    let count = count_true(folder, call, &mask, array.size())?;
    let size = vector.as_ref().map_or(count, Constant::size);
    check_vector(folder, call, size, count)?;
    if size == count && array.is_uniform() {
        return Ok(array.broadcast(&[size]));
    }
    let selected = (0..array.size()).filter(|index| mask.is_true(*index));
    // Stopping at the count saves going through a huge array whose mask is false throughout.
    let mut selected = selected.take(count as usize);
    // Without VECTOR, the selected elements fill the result.
    let vector = vector.as_ref().unwrap_or(&array);
    gather(folder, call, &array, &[size], |index| {
        match selected.next() {
            Some(selected) => (&array, selected),
            None => (vector, index),
        }
    })
}

pub fn unpack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let vector = call.first()?;
    let mask = call.required("mask")?;
    let field = filler(folder, call, "field")?.ok_or(Failure::AlreadyReported)?;
    folder.conform(call.node.span, mask.shape(), &field)?;
    let count = count_true(folder, call, &mask, mask.size())?;
    check_vector(folder, call, vector.size(), count)?;
    let mut taken = 0;
    gather(folder, call, &vector, mask.shape(), |index| {
        if !mask.is_true(index) {
            return (&field, index);
        }
        taken += 1;
        (&vector, taken - 1)
    })
}

/// The elements of a SHAPE or ORDER argument, which has one for each dimension.
fn per_dimension(folder: &Folder, call: &Call, list: &Constant) -> Outcome<Vec<i128>> {
    if !(1..=15).contains(&list.size()) {
        let problem = format!("the rank must be from 1 to 15, but is {}", list.size());
        return Err(call.bad_argument(folder, &problem));
    }
    list.integers().ok_or(Failure::AlreadyReported)
}

fn requested_shape(folder: &Folder, call: &Call) -> Outcome<Vec<u64>> {
    let given = call.required("shape")?;
    let extents = per_dimension(folder, call, &given)?;
    let shape: Result<_, _> = extents.into_iter().map(u64::try_from).collect();
    shape.map_err(|_| {
        let given = folder.show(&given);
        let problem = format!("SHAPE must hold no negative or unreachable extent, but is {given}");
        call.bad_argument(folder, &problem)
    })
}

/// The dimensions, counted from zero, with the one that varies fastest first.
fn requested_order(folder: &Folder, call: &Call, rank: usize) -> Outcome<Vec<usize>> {
    let Some(given) = call.optional("order") else {
        return Ok((0..rank).collect());
    };
    let order = per_dimension(folder, call, &given)?;
    let has_each = (1..=rank as i128).all(|dimension| order.contains(&dimension));
    if order.len() != rank || !has_each {
        let given = folder.show(&given);
        let problem = format!("ORDER must hold each of 1 to {rank} once, but is {given}");
        return Err(call.bad_argument(folder, &problem));
    }
    Ok(order.into_iter().map(|it| it as usize - 1).collect())
}

/// How far along the source one step in each dimension of the result goes.
fn strides_in_source(shape: &[u64], order: &[usize]) -> Vec<u64> {
    let mut strides = vec![0; shape.len()];
    let mut stride = 1_u64;
    for &dimension in order {
        strides[dimension] = stride;
        stride = stride.saturating_mul(shape[dimension]);
    }
    strides
}

pub fn reshape(folder: &mut Folder, call: &mut Call) -> Outcome {
    let source = call.first()?;
    let shape = requested_shape(folder, call)?;
    let pad = filler(folder, call, "pad")?.filter(|pad| pad.size() > 0);
    let order = requested_order(folder, call, shape.len())?;
    let size = element_count(&shape);
    let available = source.size();
    if size > available && pad.is_none() {
        let problem = format!(
            "SHAPE asks for {size} elements, but SOURCE has {available} and no PAD supplies more"
        );
        return Err(call.bad_argument(folder, &problem));
    }
    // Without PAD, nothing is taken from it.
    let pad = pad.as_ref().unwrap_or(&source);
    if source.is_uniform() && (size <= available || pad.uniform() == source.uniform()) {
        return Ok(source.broadcast(&shape));
    }
    if size == available && order.is_sorted() {
        return Ok(source.reshaped(&shape));
    }
    let strides = strides_in_source(&shape, &order);
    gather(folder, call, &source, &shape, |index| {
        let steps = subscripts(&shape, index).zip(&strides);
        let from: u64 = steps
            .map(|(subscript, stride)| (subscript - 1) * stride)
            .sum();
        match from.checked_sub(available) {
            None => (&source, from),
            Some(beyond) => (pad, beyond % pad.size()),
        }
    })
}
