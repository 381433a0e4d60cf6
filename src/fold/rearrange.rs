//! The functions that move elements without computing on them.

use super::line::Lines;
use super::transformational::Call;
use super::{Failure, Folder, cost};
use crate::value::{Constant, Scalar, Type, element_count};

type Outcome = Result<Constant, Failure>;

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
fn filler(folder: &Folder, call: &Call, keyword: &str) -> Result<Option<Constant>, Failure> {
    let (length, filler) = (call.first()?.length(), call.optional(keyword));
    match filler.as_ref().map(Constant::length) {
        Some(other) if other != length => {
            Err(call.refuse(folder, &format!("{} must have length {length}, but has {other}", keyword.to_uppercase())))
        }
        _ => Ok(filler),
    }
}

fn count_true(folder: &mut Folder, call: &Call, mask: &Constant, size: u64) -> Result<u64, Failure> {
    if mask.is_uniform() {
        return Ok(if mask.is_true(0) { size } else { 0 });
    }
    folder.spend(call.node.span, size * cost::KERNEL)?;
    Ok((0..size).filter(|index| mask.is_true(*index)).count() as u64)
}

pub fn transpose(folder: &mut Folder, call: &mut Call) -> Outcome {
    let matrix = call.first()?;
    let [rows, columns] = *matrix.shape() else { return Err(Failure::AlreadyReported) };
    if matrix.is_uniform() {
        return Ok(matrix.broadcast(&[columns, rows]));
    }
    gather(folder, call, &matrix, &[columns, rows], |index| (&matrix, index / columns + index % columns * rows))
}

pub fn spread(folder: &mut Folder, call: &mut Call) -> Outcome {
    let source = call.first()?;
    let dimension = call.dimension(folder, source.rank() + 1)?.ok_or(Failure::AlreadyReported)?;
    let copies = call.integer("ncopies").ok_or(Failure::AlreadyReported)?;
    let mut shape = source.shape().to_vec();
    shape.insert(dimension, copies.clamp(0, i64::MAX.into()) as u64);
    if source.is_uniform() {
        return Ok(source.broadcast(&shape));
    }
    let lines = Lines::new(&shape, Some(dimension));
    gather(folder, call, &source, &shape, |index| (&source, lines.find(index).0))
}

/// CSHIFT if `circular`, else EOSHIFT.
pub fn shift(folder: &mut Folder, call: &mut Call, circular: bool) -> Outcome {
    let (array, shifts) = (call.first()?, call.required("shift")?);
    let lines = Lines::new(array.shape(), call.dimension(folder, array.rank())?.or(Some(0)));
    let boundary = filler(folder, call, "boundary")?.unwrap_or_else(|| match array.ty() {
        Type::Character => Constant::character(b""),
        ty => Constant::scalar(ty, Scalar::zero(ty)),
    });
    [&shifts, &boundary].into_iter().try_for_each(|each| folder.conform(call.node.span, &lines.across, each))?;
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
            (&array, index - position * lines.stride + from as u64 * lines.stride)
        } else {
            (&boundary, line)
        }
    })
}

pub fn pack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (array, mask, vector) = (call.first()?, call.required("mask")?, filler(folder, call, "vector")?);
    folder.conform(call.node.span, array.shape(), &mask)?;
    let count = count_true(folder, call, &mask, array.size())?;
    let size = vector.as_ref().map_or(count, Constant::size);
    if size < count {
        return Err(call.refuse(folder, &format!("MASK selects {count} elements, but VECTOR has only {size}")));
    }
    if size == count && array.is_uniform() {
        return Ok(array.broadcast(&[size]));
    }
    let mut selected = (0..array.size()).filter(|index| mask.is_true(*index)).take(count as usize);
    let vector = vector.as_ref().unwrap_or(&array);
    gather(folder, call, &array, &[size], |index| selected.next().map_or((vector, index), |index| (&array, index)))
}

pub fn unpack(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (vector, mask) = (call.first()?, call.required("mask")?);
    let field = filler(folder, call, "field")?.ok_or(Failure::AlreadyReported)?;
    folder.conform(call.node.span, mask.shape(), &field)?;
    let (count, size) = (count_true(folder, call, &mask, mask.size())?, vector.size());
    if size < count {
        return Err(call.refuse(folder, &format!("MASK selects {count} elements, but VECTOR has only {size}")));
    }
    let mut taken = 0;
    gather(folder, call, &vector, mask.shape(), |index| {
        taken += u64::from(mask.is_true(index));
        if mask.is_true(index) { (&vector, taken - 1) } else { (&field, index) }
    })
}

/// The elements of a SHAPE or ORDER argument, which are no more than a rank can be.
fn short_list(folder: &Folder, call: &Call, list: &Constant) -> Result<Vec<i128>, Failure> {
    if !(1..=15).contains(&list.size()) {
        return Err(call.refuse(folder, &format!("the rank must be from 1 to 15, but is {}", list.size())));
    }
    list.integers().ok_or(Failure::AlreadyReported)
}

pub fn reshape(folder: &mut Folder, call: &mut Call) -> Outcome {
    let (source, extents, pad) = (call.first()?, call.required("shape")?, filler(folder, call, "pad")?);
    let shape: Option<Vec<u64>> =
        short_list(folder, call, &extents)?.into_iter().map(|extent| extent.try_into().ok()).collect();
    let problem = || format!("SHAPE must hold no negative or unreachable extent, but is {}", folder.show(&extents));
    let shape = shape.ok_or_else(|| call.refuse(folder, &problem()))?;
    let (size, available, rank) = (element_count(&shape), source.size(), shape.len());
    let natural: Vec<i128> = (1..=rank as i128).collect();
    let mut order = natural.clone();
    if let Some(given) = call.optional("order") {
        order = short_list(folder, call, &given)?;
        if order.len() != rank || !natural.iter().all(|dimension| order.contains(dimension)) {
            let problem = format!("ORDER must hold each of 1 to {rank} once, but is {}", folder.show(&given));
            return Err(call.refuse(folder, &problem));
        }
    }
    let pad = pad.filter(|pad| pad.size() > 0);
    if size > available && pad.is_none() {
        let problem = format!("SHAPE asks for {size} elements, but SOURCE has {available} and no PAD supplies more");
        return Err(call.refuse(folder, &problem));
    }
    let pad = pad.as_ref().unwrap_or(&source);
    if source.is_uniform() && (size <= available || pad.uniform() == source.uniform()) {
        return Ok(source.broadcast(&shape));
    }
    if size == available && order == natural {
        return Ok(source.reshaped(&shape));
    }
    // How far along the source one step in each dimension goes.
    let (mut strides, mut stride) = (vec![0; rank], 1_u64);
    for dimension in order.into_iter().map(|dimension| dimension as usize - 1) {
        strides[dimension] = stride;
        stride = stride.saturating_mul(shape[dimension]);
    }
    gather(folder, call, &source, &shape, |index| {
        let subscripts = super::failure::subscripts(&shape, index);
        let from: u64 = subscripts.zip(&strides).map(|(subscript, stride)| (subscript - 1) * stride).sum();
        if from < available { (&source, from) } else { (pad, (from - available) % pad.size()) }
    })
}
