//! The functions that move elements without computing on them.

use super::line::Lines;
use super::transformational::Call;
use crate::fold::{Failure, Folder, Outcome, cost};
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
    let mut result = folder.builder_like(call.node.span, model, size)?;
    for index in 0..size {
        let (array, index) = source(index);
        result.copy(array, index, 1);
    }
    Ok(result.finish(shape))
}

/// An optional argument that must have the length of the first.
fn filler(folder: &Folder, call: &Call, keyword: &str) -> Outcome<Option<Constant>> {
    let (length, filler) = (call.first()?.length(), call.optional(keyword));
    match filler.as_ref().map(Constant::length) {
        Some(other) if other != length => Err(call.refuse(
            folder,
            &format!(
                "{} must have length {length}, but has {other}",
                keyword.to_uppercase()
            ),
        )),
        _ => Ok(filler),
    }
}

fn count_true(folder: &mut Folder, call: &Call, mask: &Constant, size: u64) -> Outcome<u64> {
    if mask.is_uniform() {
        return Ok(if mask.is_true(0) { size } else { 0 });
    }
    folder.spend(call.node.span, size * cost::KERNEL)?;
    Ok((0..size).filter(|index| mask.is_true(*index)).count() as u64)
}

/// VECTOR, which has `size` elements, must have one for each of the `count` that MASK selects.
fn require_vector(folder: &Folder, call: &Call, size: u64, count: u64) -> Outcome<()> {
    if size < count {
        return Err(call.refuse(
            folder,
            &format!("MASK selects {count} elements, but VECTOR has only {size}"),
        ));
    }
    Ok(())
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
        (&matrix, index / columns + index % columns * rows)
    })
}

pub fn spread(folder: &mut Folder, call: &mut Call) -> Outcome {
    let source = call.first()?;
    let dimension = call
        .dimension(folder, source.rank() + 1)?
        .ok_or(Failure::AlreadyReported)?;
    let copies = call.integer("ncopies").ok_or(Failure::AlreadyReported)?;
    let mut shape = source.shape().to_vec();
    shape.insert(dimension, as_count(copies));
    if source.is_uniform() {
        return Ok(source.broadcast(&shape));
    }
    let lines = Lines::new(&shape, Some(dimension));
    gather(folder, call, &source, &shape, |index| {
        (&source, lines.find(index).0)
    })
}

/// CSHIFT if `circular`, else EOSHIFT.
pub fn shift(folder: &mut Folder, call: &mut Call, circular: bool) -> Outcome {
    let (array, shifts) = (call.first()?, call.required("shift")?);
    let lines = Lines::new(
        array.shape(),
        call.dimension(folder, array.rank())?.or(Some(0)),
    );
    let boundary = filler(folder, call, "boundary")?.unwrap_or_else(|| match array.ty() {
        Type::Character(_) => Constant::character(b""),
        ty => Constant::scalar(ty, Scalar::zero(ty)),
    });
    [&shifts, &boundary]
        .into_iter()
        .try_for_each(|each| folder.conform(call.node.span, &lines.across, each))?;
    if array.is_uniform() && (circular || array.uniform() == boundary.uniform()) {
        return Ok(array);
    }
    let extent = i128::from(lines.extent);
    gather(folder, call, &array, array.shape(), |index| {
        let (line, position) = lines.find(index);
        let shift = shifts.element(line).integer().unwrap_or(0);
        let from = match circular {
            true => (i128::from(position) + shift % extent).rem_euclid(extent),
            false => shift.saturating_add(position.into()),
        };
        if (0..extent).contains(&from) {
            (
                &array,
                index - position * lines.stride + from as u64 * lines.stride,
            )
        } else {
            (&boundary, line)
        }
    })
}

pub fn pack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (array, mask, vector) = (
        call.first()?,
        call.required("mask")?,
        filler(folder, call, "vector")?,
    );
    folder.conform(call.node.span, array.shape(), &mask)?;
    let count = count_true(folder, call, &mask, array.size())?;
    let size = vector.as_ref().map_or(count, Constant::size);
    require_vector(folder, call, size, count)?;
    if size == count && array.is_uniform() {
        return Ok(array.broadcast(&[size]));
    }
    let mut selected = (0..array.size())
        .filter(|index| mask.is_true(*index))
        .take(count as usize);
    let vector = vector.as_ref().unwrap_or(&array);
    gather(folder, call, &array, &[size], |index| {
        selected
            .next()
            .map_or((vector, index), |index| (&array, index))
    })
}

pub fn unpack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (vector, mask) = (call.first()?, call.required("mask")?);
    let field = filler(folder, call, "field")?.ok_or(Failure::AlreadyReported)?;
    folder.conform(call.node.span, mask.shape(), &field)?;
    let (count, size) = (count_true(folder, call, &mask, mask.size())?, vector.size());
    require_vector(folder, call, size, count)?;
    let mut taken = 0;
    gather(folder, call, &vector, mask.shape(), |index| {
        taken += u64::from(mask.is_true(index));
        if mask.is_true(index) {
            (&vector, taken - 1)
        } else {
            (&field, index)
        }
    })
}

/// The elements of a SHAPE or ORDER argument, which are no more than a rank can be.
fn short_list(folder: &Folder, call: &Call, list: &Constant) -> Outcome<Vec<i128>> {
    if !(1..=15).contains(&list.size()) {
        return Err(call.refuse(
            folder,
            &format!("the rank must be from 1 to 15, but is {}", list.size()),
        ));
    }
    list.integers().ok_or(Failure::AlreadyReported)
}

fn requested_shape(folder: &Folder, call: &Call) -> Outcome<Vec<u64>> {
    let given = call.required("shape")?;
    let extents = short_list(folder, call, &given)?
        .into_iter()
        .map(|extent| extent.try_into().ok());
    let problem = || {
        format!(
            "SHAPE must hold no negative or unreachable extent, but is {}",
            folder.show(&given)
        )
    };
    extents
        .collect::<Option<_>>()
        .ok_or_else(|| call.refuse(folder, &problem()))
}

/// The dimensions, counted from zero, with the one that varies fastest first.
fn requested_order(folder: &Folder, call: &Call, rank: usize) -> Outcome<Vec<usize>> {
    let Some(given) = call.optional("order") else {
        return Ok((0..rank).collect());
    };
    let order = short_list(folder, call, &given)?;
    if order.len() != rank || !(1..=rank as i128).all(|dimension| order.contains(&dimension)) {
        let problem = format!(
            "ORDER must hold each of 1 to {rank} once, but is {}",
            folder.show(&given)
        );
        return Err(call.refuse(folder, &problem));
    }
    Ok(order
        .into_iter()
        .map(|dimension| dimension as usize - 1)
        .collect())
}

pub fn reshape(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (source, shape, pad) = (
        call.first()?,
        requested_shape(folder, call)?,
        filler(folder, call, "pad")?,
    );
    let order = requested_order(folder, call, shape.len())?;
    let (size, available) = (element_count(&shape), source.size());
    let pad = pad.filter(|pad| pad.size() > 0);
    if size > available && pad.is_none() {
        let problem = format!(
            "SHAPE asks for {size} elements, but SOURCE has {available} and no PAD supplies more"
        );
        return Err(call.refuse(folder, &problem));
    }
    let pad = pad.as_ref().unwrap_or(&source);
    if source.is_uniform() && (size <= available || pad.uniform() == source.uniform()) {
        return Ok(source.broadcast(&shape));
    }
    if size == available && order.is_sorted() {
        return Ok(source.reshaped(&shape));
    }
    // How far along the source one step in each dimension goes.
    let (mut strides, mut stride) = (vec![0; shape.len()], 1_u64);
    for dimension in order {
        strides[dimension] = stride;
        stride = stride.saturating_mul(shape[dimension]);
    }
    gather(folder, call, &source, &shape, |index| {
        let from: u64 = subscripts(&shape, index)
            .zip(&strides)
            .map(|(subscript, stride)| (subscript - 1) * stride)
            .sum();
        if from < available {
            (&source, from)
        } else {
            (pad, (from - available) % pad.size())
        }
    })
}
