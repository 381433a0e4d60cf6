//! TRANSFER, through the memory image that generated code would have. Padding and missing bytes are zero.

use super::inquiry::Question;
use crate::fold::{Failure, Folder, Outcome};
use crate::typed::{Declared, Memory, transferred_count};
use crate::value::{TargetId, Type, as_count, element_count};

pub fn transfer(folder: &mut Folder, question: &Question) -> Outcome {
    let (node, source) = (question.node, folder.value(question.subject)?);
    let mold = question.argument("mold").ok_or(Failure::AlreadyReported)?;
    let (width, source_width) = (
        folder.element_size(mold)?,
        folder.program.element_bytes(source.ty(), source.length()),
    );
    let available = source_width.saturating_mul(source.size());
    let refuse =
        |folder: &Folder, problem: &str| Err(folder.refuse(node, question.intrinsic, problem));
    let shape = match question
        .argument("size")
        .map(|size| folder.integer(size))
        .transpose()?
    {
        Some(size @ ..0) => {
            return refuse(folder, &format!("SIZE must not be negative, but is {size}"));
        }
        Some(size) => vec![as_count(size)],
        None if mold.rank() == 0 => Vec::new(),
        None => match transferred_count(available, width) {
            Some(count) => vec![count],
            None => return refuse(folder, "MOLD's elements take no storage, but SOURCE does"),
        },
    };
    let (length, count) = (
        if node.ty.is_character() { width } else { 0 },
        element_count(&shape),
    );
    folder.reserve(node.span, node.ty, length, count)?;
    let needed = (width * count)
        .div_ceil(source_width.max(1))
        .min(source.size());
    folder.reserve(node.span, source.ty(), source.length(), needed)?;
    let bytes = (needed * source_width).max(width * count);
    if [node.ty, source.ty()]
        .iter()
        .any(|ty| matches!(ty, Type::Derived(_)))
    {
        // One structure may hold arrays of any size.
        folder.spend(node.span, bytes)?;
    }
    let mut buffer = Buffer {
        bytes: vec![0; bytes as usize],
        lacks_address: false,
    };
    folder
        .program
        .store_elements(&mut buffer, 0, &source, needed);
    if buffer.lacks_address {
        return Err(Failure::NotConstant(node.span));
    }
    let result = folder
        .program
        .load_constant(node.ty, length, &shape, &buffer.bytes);
    result.ok_or(Failure::NotConstant(node.span))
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
            self.bytes
                .copy_within(first.clone(), (offset + index * size) as usize);
        }
    }
}
