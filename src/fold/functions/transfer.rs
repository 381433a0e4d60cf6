//! TRANSFER, through the memory image that generated code would have. Padding and missing bytes are zero.

use super::inquiry::Inquiry;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::limits::Limits;
use crate::typed::{Declared, Expression, Memory, transferred_count};
use crate::value::{Constant, Scalar, TargetId, Type, as_count, element_count};

pub fn transfer(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let program = folder.program;
    let span = inquiry.node.span;
    let ty = inquiry.node.ty;
    let source = folder.value(inquiry.subject)?;
    let mold = inquiry.argument("mold").ok_or(Failure::AlreadyReported)?;
    if mold.ty.is_polymorphic() {
        return Err(Failure::NotConstant(mold.span));
    }
    let length = folder.length_if_text(mold)?;
    let width = program.element_bytes(ty, length);
    let source_width = program.element_bytes(source.ty(), source.length());
    let available = source_width.saturating_mul(source.size());
    let shape = match inquiry.argument("size") {
        Some(size) => vec![requested_size(folder, inquiry, size)?],
        None if mold.rank() == 0 => Vec::new(),
        None => vec![fitting_size(folder, inquiry, available, width)?],
    };
    let count = element_count(&shape);
    folder.budget.reserve(span, ty, length, count)?;
    // Only so much of SOURCE is laid out as the result needs. It may be a huge broadcast scalar.
    let result_bytes = width * count;
    let needed = result_bytes
        .div_ceil(source_width.max(1))
        .min(source.size());
    folder
        .budget
        .reserve(span, source.ty(), source.length(), needed)?;
    let bytes = result_bytes.max(needed * source_width);
    let has_structures = matches!(ty, Type::Derived(_)) || matches!(source.ty(), Type::Derived(_));
    if has_structures {
        // One structure may hold arrays of any size.
        folder.budget.spend(span, bytes)?;
    }
    let mut buffer = Buffer {
        bytes: vec![0; bytes as usize],
        lacks_address: false,
    };
    program.store_elements(&mut buffer, 0, &source, needed);
    if buffer.lacks_address {
        return Err(Failure::NotConstant(span));
    }
    let result = program.load_constant(ty, length, &shape, &buffer.bytes);
    let result = result.ok_or(Failure::NotConstant(span))?;
    hold_components(folder.limits, &result);
    Ok(result)
}

fn requested_size(folder: &mut Folder, inquiry: &Inquiry, size: &Expression) -> Outcome<u64> {
    let size = folder.integer(size)?;
    if size < 0 {
        let problem = format!("SIZE must not be negative, but is {size}");
        return Err(folder.bad_argument(inquiry.node, inquiry.intrinsic, &problem));
    }
    Ok(as_count(size))
}

/// The fewest elements of `width` bytes that hold all that is available.
fn fitting_size(folder: &Folder, inquiry: &Inquiry, available: u64, width: u64) -> Outcome<u64> {
    transferred_count(available, width).ok_or_else(|| {
        let problem = "MOLD's elements take no storage, but SOURCE does";
        folder.bad_argument(inquiry.node, inquiry.intrinsic, problem)
    })
}

/// The components of a structure count toward the limit on memory, though here no node had them as its value.
fn hold_components(limits: &Limits, value: &Constant) {
    if !matches!(value.ty(), Type::Derived(_)) {
        return;
    }
    let distinct = if value.is_uniform() { 1 } else { value.size() };
    for index in 0..distinct {
        if let Scalar::Structure(components) = value.element(index) {
            for component in components.iter() {
                limits.hold(component);
                hold_components(limits, component);
            }
        }
    }
}

/// The bytes of SOURCE.
struct Buffer {
    bytes: Vec<u8>,
    /// SOURCE holds a pointer to a target, and only the linker knows its bytes.
    lacks_address: bool,
}

impl Memory for Buffer {
    fn store_bytes(&mut self, offset: u64, bytes: &[u8]) {
        self.bytes[offset as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    fn store_pointer(&mut self, _: u64, _: &Declared, _: TargetId) {
        self.lacks_address = true;
    }

    fn store_copies(&mut self, offset: u64, size: u64, count: u64, store: &dyn Fn(&mut Self, u64)) {
        if size == 0 || count == 0 {
            return;
        }
        store(self, offset);
        let first = offset as usize..(offset + size) as usize;
        for index in 1..count {
            let destination = (offset + index * size) as usize;
            self.bytes.copy_within(first.clone(), destination);
        }
    }
}
