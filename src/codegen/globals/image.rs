//! The initial bytes of a global, as they are worked out at compile time.
//!
//! Long repetitions and pointer targets are left to start-up code as [`Fixup`]s, so that
//! `real :: a(10**8) = 1` costs the compiler nothing for each element.

use crate::typed::{Declared, Memory, Program, Variable};
use crate::value::{TargetId, Type};

/// A longer repetition, in bytes, is written when the program starts.
const LONGEST_STORED_REPETITION: u64 = 64 * 1024;
/// A longer run of unwritten bytes takes no room in the IR.
const LONGEST_STORED_GAP: u64 = 64;

pub struct Image {
    size: u64,
    /// In the order in which they were written. All other bytes are zero.
    pieces: Vec<Piece>,
    /// The end of the highest piece.
    written: u64,
    fixups: Vec<Fixup>,
}

/// Consecutive bytes.
#[derive(Clone)]
pub struct Piece {
    pub offset: u64,
    pub bytes: Vec<u8>,
}

impl Piece {
    pub fn end(&self) -> u64 {
        self.offset + self.bytes.len() as u64
    }
}

/// Something that is done to a global when the program starts, at an offset in bytes.
#[derive(Clone)]
pub struct Fixup {
    pub offset: u64,
    pub action: Action,
}

#[derive(Clone)]
pub enum Action {
    Write(Vec<u8>),
    /// Copies the `size` bytes there until there are `count` of them.
    Repeat {
        size: u64,
        count: u64,
    },
    /// Associates a pointer with its initial target.
    Point {
        pointer: Declared,
        target: TargetId,
    },
}

impl Image {
    /// All zeros.
    pub fn new(size: u64) -> Self {
        Self {
            size,
            pieces: Vec::new(),
            written: 0,
            fixups: Vec::new(),
        }
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn is_blank(&self) -> bool {
        self.pieces.is_empty() && self.fixups.is_empty()
    }

    /// Stores what a variable starts as: its initial values or, without any, its default initialization.
    pub fn store_variable(&mut self, program: &Program, offset: u64, variable: &Variable) {
        let declared = &variable.declared;
        if variable.initial.is_empty() {
            self.store_defaults_of(program, offset, declared);
        }
        for initial in &variable.initial {
            program.store_declared(self, offset + initial.offset, declared, &initial.value);
        }
    }

    /// Stores the default initialization of `count` elements.
    pub fn store_defaults(&mut self, program: &Program, offset: u64, ty: Type, count: u64) {
        let Type::Derived(id) = ty else { return };
        if !program.has_default_initialization(ty) {
            return;
        }
        self.repeat(offset, program[id].size, count, |image, start| {
            for component in &program[id].components {
                let offset = start + component.offset;
                match &component.default {
                    Some(value) => {
                        program.store_declared(image, offset, &component.declared, value)
                    }
                    None => image.store_defaults_of(program, offset, &component.declared),
                }
            }
        });
    }

    fn store_defaults_of(&mut self, program: &Program, offset: u64, declared: &Declared) {
        if !declared.is_indirect() {
            let count = declared.shape().size().unwrap_or(0);
            self.store_defaults(program, offset, declared.ty, count);
        }
    }

    fn write(&mut self, offset: u64, bytes: &[u8]) {
        let written_before = self.written;
        let is_fresh = offset >= written_before;
        if is_fresh && bytes.iter().all(|&byte| byte == 0) {
            return;
        }
        let end = offset + bytes.len() as u64;
        self.size = self.size.max(end);
        self.written = written_before.max(end);
        if is_fresh
            && let Some(last) = self.pieces.last_mut()
            && last.end() == written_before
            && offset - written_before <= LONGEST_STORED_GAP
        {
            last.bytes.resize((offset - last.offset) as usize, 0);
            last.bytes.extend(bytes);
        } else {
            let bytes = bytes.to_vec();
            self.pieces.push(Piece { offset, bytes });
        }
    }

    /// Stores `count` elements of `size` bytes that are all like the one that `store` writes.
    fn repeat(&mut self, offset: u64, size: u64, count: u64, store: impl Fn(&mut Image, u64)) {
        // Over bytes that may have been written, zeros count too.
        let overwrites = offset < self.written;
        let mut element = Image::new(size);
        if overwrites {
            element.written = size;
        }
        store(&mut element, 0);
        if count == 0 || element.is_blank() && !overwrites {
            return;
        }
        if count > 1 && size.saturating_mul(count) > LONGEST_STORED_REPETITION {
            self.copy_from(&element, offset);
            let action = Action::Repeat { size, count };
            self.fixups.push(Fixup { offset, action });
            return;
        }
        for index in 0..count {
            self.copy_from(&element, offset + index * size);
        }
    }

    /// Copies another image into this one. Working it out again would double the time with each level of
    /// nested types.
    fn copy_from(&mut self, element: &Image, start: u64) {
        for piece in &element.pieces {
            self.write(start + piece.offset, &piece.bytes);
        }
        for fixup in &element.fixups {
            self.fixups.push(Fixup {
                offset: start + fixup.offset,
                action: fixup.action.clone(),
            });
        }
    }

    /// How many bytes have not been written, if none was written twice.
    pub fn unwritten(&self) -> u64 {
        let stored = self.pieces.iter().map(|piece| piece.bytes.len() as u64);
        self.size.saturating_sub(stored.sum())
    }

    /// The bytes in order of address, and the fixups.
    pub fn finish(self) -> (Vec<Piece>, Vec<Fixup>) {
        (join(self.pieces), self.fixups)
    }
}

/// Sorts pieces, and joins those that are close. Where they overlap, the later wins.
fn join(pieces: Vec<Piece>) -> Vec<Piece> {
    if pieces.len() < 2 {
        return pieces;
    }
    let mut ranges: Vec<_> = pieces
        .iter()
        .map(|piece| (piece.offset, piece.end()))
        .collect();
    ranges.sort_unstable();
    let mut runs: Vec<Piece> = Vec::new();
    for (offset, end) in ranges {
        match runs.last_mut() {
            Some(run) if offset <= run.end() + LONGEST_STORED_GAP => {
                let length = end.max(run.end()) - run.offset;
                run.bytes.resize(length as usize, 0);
            }
            _ => {
                let bytes = vec![0; (end - offset) as usize];
                runs.push(Piece { offset, bytes });
            }
        }
    }
    for piece in pieces {
        let holder = runs.partition_point(|run| run.offset <= piece.offset) - 1;
        let start = (piece.offset - runs[holder].offset) as usize;
        runs[holder].bytes[start..][..piece.bytes.len()].copy_from_slice(&piece.bytes);
    }
    runs
}

impl Memory for Image {
    fn store_bytes(&mut self, offset: u64, bytes: &[u8]) {
        self.write(offset, bytes);
    }

    fn store_pointer(&mut self, offset: u64, pointer: &Declared, target: TargetId) {
        let pointer = pointer.clone();
        let action = Action::Point { pointer, target };
        self.fixups.push(Fixup { offset, action });
    }

    fn store_copies(&mut self, offset: u64, size: u64, count: u64, store: &dyn Fn(&mut Self, u64)) {
        match count {
            1 => store(self, offset),
            _ => self.repeat(offset, size, count, store),
        }
    }
}
