//! The initial bytes of a global. Long repetitions and pointer targets are left to start-up code, so
//! that a scalar that fills a huge array costs nothing for each element.

use crate::codegen::Generator;
use crate::codegen::ir::Register;
use crate::typed::Declared;
use crate::value::{Constant, Scalar, TargetId, Type};
use inkwell::module::Linkage;

/// A longer repetition, in bytes, is written when the program starts.
const LONGEST_STORED_REPETITION: u64 = 64 * 1024;
/// An array with more elements is written as a string of bytes, which LLVM reads and prints faster.
const LONGEST_READABLE_ARRAY: u64 = 1024;
/// A longer run of unwritten bytes takes no room in the IR.
const LONGEST_STORED_GAP: u64 = 64;
/// A global with more unwritten bytes than this takes no room in the object file either.
const MOST_STORED_ZEROS: u64 = 1 << 20;

pub struct Image {
    size: u64,
    /// The type of the elements and whether they form an array, if the IR should show them so.
    pub model: Option<(Type, bool)>,
    /// Offsets and bytes. The rest is zero.
    pieces: Vec<(u64, Vec<u8>)>,
    /// The end of the highest piece.
    written: u64,
    pub(super) fixups: Vec<Fixup>,
}

#[derive(Clone)]
pub enum Fixup {
    Write {
        offset: u64,
        bytes: Vec<u8>,
    },
    /// Copies the `size` bytes at `offset` until there are `count` of them.
    Repeat {
        offset: u64,
        size: u64,
        count: u64,
    },
    Point {
        offset: u64,
        pointer: Declared,
        target: TargetId,
    },
}

impl Image {
    pub fn new(size: u64) -> Self {
        Self {
            size,
            model: None,
            pieces: Vec::new(),
            written: 0,
            fixups: Vec::new(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.pieces.is_empty() && self.fixups.is_empty()
    }

    pub(super) fn write(&mut self, offset: u64, bytes: Vec<u8>) {
        let is_fresh = offset >= self.written;
        if is_fresh && bytes.iter().all(|&byte| byte == 0) {
            return;
        }
        let (end, before) = (offset + bytes.len() as u64, self.written);
        (self.size, self.written) = (self.size.max(end), before.max(end));
        match self.pieces.last_mut() {
            Some((start, last))
                if is_fresh
                    && *start + last.len() as u64 == before
                    && offset - before <= LONGEST_STORED_GAP =>
            {
                last.resize((offset - *start) as usize, 0);
                last.extend(bytes);
            }
            _ => self.pieces.push((offset, bytes)),
        }
    }

    /// Paints one element with `paint`, and repeats it.
    pub(super) fn repeat(
        &mut self,
        offset: u64,
        size: u64,
        count: u64,
        paint: impl Fn(&mut Image, u64),
    ) {
        // Over bytes that may have been written, zeros count too.
        let mut first = Image {
            written: if offset < self.written { size } else { 0 },
            ..Image::new(size)
        };
        paint(&mut first, 0);
        if first.is_blank() && offset >= self.written || count == 0 {
            return;
        }
        if count > 1 && size.saturating_mul(count) > LONGEST_STORED_REPETITION {
            self.stamp(&first, offset);
            self.fixups.push(Fixup::Repeat {
                offset,
                size,
                count,
            });
        } else {
            (0..count).for_each(|index| self.stamp(&first, offset + index * size));
        }
    }

    /// Copies another image into this one. Painting it again would double the time with each level of nested types.
    fn stamp(&mut self, element: &Image, start: u64) {
        element
            .pieces
            .iter()
            .for_each(|(offset, bytes)| self.write(start + offset, bytes.clone()));
        for mut fixup in element.fixups.iter().cloned() {
            let (Fixup::Write { offset, .. }
            | Fixup::Repeat { offset, .. }
            | Fixup::Point { offset, .. }) = &mut fixup;
            *offset += start;
            self.fixups.push(fixup);
        }
    }

    /// The pieces in order of address, joined where they are close. Where they overlap, the later wins.
    fn runs(&mut self) -> Vec<(u64, Vec<u8>)> {
        let pieces = std::mem::take(&mut self.pieces);
        if pieces.len() < 2 {
            return pieces;
        }
        let mut ranges: Vec<_> = pieces
            .iter()
            .map(|(offset, bytes)| (*offset, offset + bytes.len() as u64))
            .collect();
        ranges.sort_unstable();
        let mut runs: Vec<(u64, Vec<u8>)> = Vec::new();
        for (offset, end) in ranges {
            match runs.last_mut() {
                Some((start, run)) if offset <= *start + run.len() as u64 + LONGEST_STORED_GAP => {
                    run.resize(run.len().max((end - *start) as usize), 0);
                }
                _ => runs.push((offset, vec![0; (end - offset) as usize])),
            }
        }
        for (offset, bytes) in pieces {
            let holder = runs.partition_point(|(start, _)| *start <= offset) - 1;
            let (start, run) = &mut runs[holder];
            run[(offset - *start) as usize..][..bytes.len()].copy_from_slice(&bytes);
        }
        runs
    }
}

impl Generator<'_> {
    fn initializer(&self, image: &mut Image) -> Register {
        let ir = self.ir;
        let runs = image.runs();
        if let Some((ty, is_array)) = image
            .model
            .filter(|(ty, _)| ty.is_numeric() || matches!(ty, Type::Logical(_)))
        {
            let (element, count) = (self.ir_type(ty), image.size / self.program.size_of(ty));
            if runs.is_empty() {
                return if is_array {
                    ir.array_type(element, count)
                } else {
                    element
                }
                .const_zero();
            }
            if count <= LONGEST_READABLE_ARRAY {
                let mut bytes = vec![0; image.size as usize];
                runs.iter().for_each(|(offset, run)| {
                    bytes[*offset as usize..][..run.len()].copy_from_slice(run)
                });
                let value = Constant::from_bytes(ty, 0, &[count], &bytes);
                let elements: Vec<_> = (0..count)
                    .map(|index| self.stored_constant(ty, &value.element(index)))
                    .collect();
                return if is_array {
                    ir.array(element, &elements)
                } else {
                    elements[0]
                };
            }
        }
        let (mut fields, mut end) = (Vec::new(), 0);
        for (offset, run) in &runs {
            fields.extend((*offset > end).then(|| ir.bytes_type(offset - end).const_zero()));
            fields.push(ir.bytes(run));
            end = offset + run.len() as u64;
        }
        fields.extend(
            (image.size > end || fields.is_empty())
                .then(|| ir.bytes_type(image.size - end).const_zero()),
        );
        if let [only] = fields[..] {
            only
        } else {
            ir.context.const_struct(&fields, true).into()
        }
    }

    fn stored_constant(&self, ty: Type, element: &Scalar) -> Register {
        let ir = self.ir;
        match element {
            Scalar::Integer(bits) | Scalar::Logical(bits) => ir.integer(self.ir_type(ty), *bits),
            Scalar::Real(value) => ir.real(*value),
            Scalar::Complex(real, imaginary) => ir
                .context
                .const_struct(&[ir.real(*real), ir.real(*imaginary)], false)
                .into(),
            _ => self.ir_type(ty).const_zero(),
        }
    }

    /// A private global is a constant.
    pub(super) fn define_global(
        &mut self,
        symbol: &str,
        mut image: Image,
        alignment: u64,
        linkage: Linkage,
    ) -> Register {
        let linkage = if linkage == Linkage::Common && !image.is_blank() {
            Linkage::WeakAny
        } else {
            linkage
        };
        // Vectors load faster from such an address, but a definition in another object need not have one.
        let may_be_replaced = matches!(linkage, Linkage::Common | Linkage::WeakAny);
        let alignment = if image.size >= 16 && !may_be_replaced {
            alignment.max(16)
        } else {
            alignment
        };
        let stored: u64 = image
            .pieces
            .iter()
            .map(|(_, bytes)| bytes.len() as u64)
            .sum();
        let is_sparse = image.size.saturating_sub(stored) > MOST_STORED_ZEROS;
        if is_sparse {
            let writes: Vec<_> = image
                .runs()
                .into_iter()
                .map(|(offset, bytes)| Fixup::Write { offset, bytes })
                .collect();
            image.fixups.splice(..0, writes);
        }
        let initial = self.initializer(&mut image);

        let global = self.ir.global(symbol, initial, alignment, linkage);
        // Zeros take no room in the object file only where they are writable.
        global.set_constant(linkage == Linkage::Private && !is_sparse && image.fixups.is_empty());
        global.set_unnamed_addr(global.is_constant());
        let address = global.as_pointer_value().into();
        self.statics
            .fixups
            .extend(image.fixups.into_iter().map(|fixup| (address, fixup)));
        address
    }

    pub(super) fn define_constant(
        &mut self,
        symbol: &str,
        image: Image,
        alignment: u64,
    ) -> Register {
        self.define_global(symbol, image, alignment, Linkage::Private)
    }

    /// Writes the function that applies the fixups before `main` starts.
    pub fn define_start_up(&mut self) {
        let ir = self.ir;
        if self.statics.fixups.is_empty() {
            return;
        }
        let function = ir.add_function(
            "fexprc.initialize",
            ir.function_type(None, &[], false),
            Linkage::Internal,
        );
        self.define(function, |this, _| {
            // Naming a target may make another global with fixups.
            while !this.statics.fixups.is_empty() {
                for (global, fixup) in std::mem::take(&mut this.statics.fixups) {
                    this.scoped(|this| this.apply_fixup(global, &fixup));
                }
            }
            ir.finish(None);
        });
        let entry: Register = ir
            .context
            .const_struct(&[ir.int(65535), ir.address_of(function), ir.null()], false)
            .into();
        ir.global(
            "llvm.global_ctors",
            ir.array(entry.get_type(), &[entry]),
            0,
            Linkage::Appending,
        );
    }

    fn apply_fixup(&mut self, global: Register, fixup: &Fixup) {
        let ir = self.ir;
        match fixup {
            Fixup::Write { offset, bytes } => ir.copy(
                ir.field(global, *offset, ""),
                self.string(bytes),
                ir.size(bytes.len() as u64),
            ),
            Fixup::Repeat {
                offset,
                size,
                count,
            } => {
                let (first, size) = (ir.field(global, *offset, ""), ir.size(*size));
                self.for_range(ir.index(1), ir.size(*count), "fill", |_, index| {
                    ir.copy(
                        ir.offset(first, ir.multiply(index, size), "element"),
                        first,
                        size,
                    );
                });
            }
            Fixup::Point {
                offset,
                pointer,
                target,
            } => {
                let slot = self.slot_at(
                    ir.field(global, *offset, ""),
                    pointer,
                    None,
                    "pointer".into(),
                );
                self.point_at(&slot, &self.program[*target], &[]);
            }
        }
    }
}
