//! The memory of one variable, temporary or allocation. It is laid out as in generated code, so that sequence
//! association, substrings and EQUIVALENCE need no rules of their own.

use super::machine::Closure;
use super::place::Place;
use super::words::Word;
use crate::value::Kind;
use std::cell::{Cell, Ref, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// The bytes that a storage takes besides its contents, roughly.
const OVERHEAD: u64 = 256;

/// What a pointer or an allocatable holds.
#[derive(Clone)]
pub enum Association {
    /// The data of an allocatable, which ends with it.
    Owned(Place),
    Target(Place),
    Procedure(Closure),
    /// A disassociated pointer.
    Null,
}

/// All of a storage, or a piece that was taken from one.
#[derive(Clone, Default)]
pub struct Contents {
    bytes: Vec<u8>,
    /// Whether each byte has been given a value.
    defined: Vec<bool>,
    /// By offset. An allocatable that is not here is unallocated, and a pointer is undefined.
    pub associations: BTreeMap<u64, Association>,
}

impl Contents {
    pub fn undefined(size: u64) -> Self {
        Self {
            bytes: vec![0; size as usize],
            defined: vec![false; size as usize],
            associations: BTreeMap::new(),
        }
    }

    #[inline]
    fn range(&self, offset: u64, size: u64) -> Option<Range<usize>> {
        // An empty piece may lie anywhere, as the substring `(9:8)` does.
        if size == 0 {
            return Some(0..0);
        }
        let end = offset.checked_add(size)?;
        (end <= self.bytes.len() as u64).then_some(offset as usize..end as usize)
    }

    #[inline]
    fn chunk<const SIZE: usize>(&self, offset: u64) -> Option<[u8; SIZE]> {
        let start = offset as usize;
        let defined = self.defined.get(start..)?.first_chunk()?;
        let bytes = self.bytes.get(start..)?.first_chunk()?;
        (*defined == [true; SIZE]).then_some(*bytes)
    }

    #[inline]
    fn set_chunk<const SIZE: usize>(&mut self, offset: u64, bytes: [u8; SIZE]) -> Option<()> {
        let start = offset as usize;
        *self.bytes.get_mut(start..)?.first_chunk_mut()? = bytes;
        *self.defined.get_mut(start..)?.first_chunk_mut()? = [true; SIZE];
        Some(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Live,
    /// Live, and made by ALLOCATE for a pointer, which may therefore deallocate it.
    AllocatedForPointer,
    /// Its variable has ended or it was deallocated, though a pointer may still lead here.
    Released,
}

/// The bytes that the storages of one fold hold together. A clone shares the count.
#[derive(Clone, Default)]
pub struct Usage(Rc<Cell<u64>>);

impl Usage {
    /// The count with one more storage of this size.
    pub fn with(&self, size: u64) -> u64 {
        let own = size.saturating_mul(2).saturating_add(OVERHEAD);
        self.0.get().saturating_add(own)
    }
}

pub struct Storage {
    contents: RefCell<Contents>,
    pub state: Cell<State>,
    size: u64,
    usage: Usage,
}

impl Storage {
    pub fn new(contents: Contents, usage: &Usage) -> Rc<Self> {
        let size = contents.bytes.len() as u64;
        usage.0.set(usage.with(size));
        Rc::new(Self {
            contents: RefCell::new(contents),
            state: Cell::new(State::Live),
            size,
            usage: usage.clone(),
        })
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// Gives `None` unless every byte is defined.
    #[inline]
    pub fn read<T>(&self, offset: u64, size: u64, read: impl FnOnce(&[u8]) -> T) -> Option<T> {
        let contents = self.contents.borrow();
        let range = contents.range(offset, size)?;
        let is_defined = !contents.defined[range.clone()].contains(&false);
        is_defined.then(|| read(&contents.bytes[range]))
    }

    /// Gives `None` if the bytes lie outside, here and below.
    #[inline]
    pub fn write(&self, offset: u64, bytes: &[u8]) -> Option<()> {
        let mut contents = self.contents.borrow_mut();
        let range = contents.range(offset, bytes.len() as u64)?;
        contents.bytes[range.clone()].copy_from_slice(bytes);
        contents.defined[range].fill(true);
        Some(())
    }

    /// `size` is 1, 2, 4 or 8, here and below.
    #[inline]
    pub fn read_word(&self, offset: u64, size: Kind) -> Option<Word> {
        let contents = self.contents.borrow();
        Some(match size {
            1 => i8::from_le_bytes(contents.chunk(offset)?).into(),
            2 => i16::from_le_bytes(contents.chunk(offset)?).into(),
            4 => i32::from_le_bytes(contents.chunk(offset)?).into(),
            _ => i64::from_le_bytes(contents.chunk(offset)?),
        })
    }

    #[inline]
    pub fn write_word(&self, offset: u64, size: Kind, word: Word) -> Option<()> {
        let mut contents = self.contents.borrow_mut();
        match size {
            1 => contents.set_chunk(offset, (word as i8).to_le_bytes()),
            2 => contents.set_chunk(offset, (word as i16).to_le_bytes()),
            4 => contents.set_chunk(offset, (word as i32).to_le_bytes()),
            _ => contents.set_chunk(offset, word.to_le_bytes()),
        }
    }

    /// The data of an allocatable, without a copy of its place. It lies in another storage, which may thus be written.
    #[inline]
    pub fn look_behind(&self, offset: u64) -> Option<Ref<'_, Place>> {
        let place = Ref::filter_map(self.contents.borrow(), |contents| {
            match contents.associations.get(&offset)? {
                Association::Owned(place) => Some(place),
                _ => None,
            }
        });
        place.ok()
    }

    /// A copy whose allocatables still share their data with the original.
    pub fn piece(&self, offset: u64, size: u64) -> Option<Contents> {
        let contents = self.contents.borrow();
        let range = contents.range(offset, size)?;
        let within = contents.associations.range(offset..offset + size);
        Some(Contents {
            bytes: contents.bytes[range.clone()].to_vec(),
            defined: contents.defined[range].to_vec(),
            associations: within.map(|(at, it)| (at - offset, it.clone())).collect(),
        })
    }

    /// Overwrites a part, and deallocates the allocatables that were there.
    pub fn replace(&self, offset: u64, piece: Contents) -> Option<()> {
        let size = piece.bytes.len() as u64;
        let mut contents = self.contents.borrow_mut();
        let range = contents.range(offset, size)?;
        contents.bytes[range.clone()].copy_from_slice(&piece.bytes);
        contents.defined[range].copy_from_slice(&piece.defined);
        let within = offset..offset + size;
        let old = contents.associations.extract_if(within, |_, _| true);
        let old = old.map(|(_, association)| association).collect();
        for (at, association) in piece.associations {
            contents.associations.insert(offset + at, association);
        }
        drop(contents);
        deallocate(old);
        Some(())
    }

    pub fn association(&self, offset: u64) -> Option<Association> {
        self.contents.borrow().associations.get(&offset).cloned()
    }

    /// Gives back what was there, without deallocating it.
    pub fn exchange(&self, offset: u64, new: Option<Association>) -> Option<Association> {
        let associations = &mut self.contents.borrow_mut().associations;
        match new {
            Some(association) => associations.insert(offset, association),
            None => associations.remove(&offset),
        }
    }

    /// Ends this storage, and those that its allocatables own.
    pub fn release(&self) {
        deallocate(self.empty());
    }

    fn empty(&self) -> Vec<Association> {
        if self.state.replace(State::Released) != State::Released {
            let Usage(count) = &self.usage;
            count.set(count.get() - 2 * self.size - OVERHEAD);
        }
        self.contents.take().associations.into_values().collect()
    }
}

/// Loops rather than recurses, since a linked list may be of any length.
fn deallocate(mut pending: Vec<Association>) {
    while let Some(association) = pending.pop() {
        match association {
            Association::Owned(place) => pending.extend(place.storage.empty()),
            // Nothing else can reach it, so it would be dropped here.
            Association::Target(place) if Rc::strong_count(&place.storage) == 1 => {
                pending.extend(place.storage.empty());
            }
            _ => {}
        }
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        let mut pending = self.empty();
        while let Some(association) = pending.pop() {
            if let Association::Owned(place) | Association::Target(place) = association
                && Rc::strong_count(&place.storage) == 1
            {
                pending.extend(place.storage.empty());
            }
        }
    }
}
