//! The value of one CHARACTER, of either kind.

use super::Kind;
use memchr::memmem;
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

/// Kind 1 has a byte for each character, and kind 4 a code point of ISO 10646.
pub const CHARACTER_KINDS: &[Kind] = &[1, 4];

pub const BLANK: u32 = b' ' as u32;

/// What a character of kind 4 becomes in kind 1 if its code is over 255.
pub const UNREPRESENTABLE: u8 = b'?';

/// Characters, held as their image in memory. Cloning shares them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text {
    kind: Kind,
    bytes: Arc<[u8]>,
}

impl Text {
    /// `bytes` is a little-endian memory image.
    pub fn from_bytes(kind: Kind, bytes: impl Into<Arc<[u8]>>) -> Self {
        let bytes = bytes.into();
        Text { kind, bytes }
    }

    pub fn from_codes(kind: Kind, codes: impl Iterator<Item = u32>) -> Self {
        let narrow = |code| u8::try_from(code).unwrap_or(UNREPRESENTABLE);
        let bytes: Arc<[u8]> = match kind {
            1 => codes.map(narrow).collect(),
            _ => codes.flat_map(u32::to_le_bytes).collect(),
        };
        Text { kind, bytes }
    }

    /// The greatest code that a character of this kind can have.
    pub fn greatest_code(kind: Kind) -> u32 {
        match kind {
            1 => u8::MAX.into(),
            _ => u32::MAX,
        }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Bytes in one character.
    fn width(&self) -> usize {
        self.kind.into()
    }

    /// The number of characters.
    pub fn length(&self) -> usize {
        self.bytes.len() / self.width()
    }

    pub fn codes(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        let code = |character: &[u8]| match character.first_chunk() {
            Some(wide) => u32::from_le_bytes(*wide),
            None => character[0].into(),
        };
        self.bytes.chunks_exact(self.width()).map(code)
    }

    /// The characters at these positions, counted from 0.
    pub fn slice(&self, positions: Range<usize>) -> Self {
        let width = self.width();
        let bytes = &self.bytes[positions.start * width..positions.end * width];
        Self::from_bytes(self.kind, bytes)
    }

    /// LEN_TRIM, which drops trailing blanks and no other white space.
    pub fn trimmed_length(&self) -> usize {
        let last = self.codes().rposition(|code| code != BLANK);
        last.map_or(0, |last| last + 1)
    }

    pub fn trimmed(&self) -> Self {
        self.slice(0..self.trimmed_length())
    }

    /// As assignment makes it: in another kind, and cut or padded with blanks to `length`.
    pub fn converted(&self, kind: Kind, length: usize) -> Self {
        let endless = self.codes().chain(std::iter::repeat(BLANK));
        Self::from_codes(kind, endless.take(length))
    }

    /// Appends exactly `width` bytes to a memory image, cutting the text or padding it with blanks.
    pub(super) fn write(&self, width: usize, image: &mut Vec<u8>) {
        let end = image.len() + width;
        image.extend_from_slice(&self.bytes[..width.min(self.bytes.len())]);
        if self.kind == 1 {
            return image.resize(end, b' ');
        }
        while image.len() < end {
            image.extend_from_slice(&BLANK.to_le_bytes());
        }
    }

    /// `other` has the same kind, here and in the methods below.
    pub fn concatenated(&self, other: &Self) -> Self {
        Self::from_bytes(self.kind, [self.bytes(), other.bytes()].concat())
    }

    pub fn repeated(&self, copies: usize) -> Self {
        Self::from_bytes(self.kind, self.bytes.repeat(copies))
    }

    /// Moves the first `count` characters to the end.
    pub fn rotated(&self, count: usize) -> Self {
        let (first, rest) = self.bytes.split_at(count * self.width());
        Self::from_bytes(self.kind, [rest, first].concat())
    }

    /// Orders by code. The shorter text counts as padded with blanks, so `'a' == 'a '`.
    pub fn compare(&self, other: &Self) -> Ordering {
        let length = self.length().max(other.length());
        let own = self.codes().chain(std::iter::repeat(BLANK));
        let others = other.codes().chain(std::iter::repeat(BLANK));
        own.take(length).cmp(others.take(length))
    }

    /// The position, from 0, at which `wanted` first occurs.
    pub fn find(&self, wanted: &Self) -> Option<usize> {
        let found = memmem::find(&self.searchable(), &wanted.searchable())?;
        Some(found / self.searchable_width())
    }

    /// The position, from 0, at which `wanted` last occurs.
    pub fn find_last(&self, wanted: &Self) -> Option<usize> {
        let found = memmem::rfind(&self.searchable(), &wanted.searchable())?;
        Some(found / self.searchable_width())
    }

    /// Bytes in which a match can only begin at a character. In the image of kind 4 one could begin
    /// within a character, so each is spelled in digits after a mark.
    fn searchable(&self) -> Arc<[u8]> {
        if self.kind == 1 {
            return self.bytes.clone();
        }
        let spelled = |code| format!("U{code:08x}").into_bytes();
        self.codes().flat_map(spelled).collect()
    }

    fn searchable_width(&self) -> usize {
        match self.kind {
            1 => 1,
            _ => "U00000000".len(),
        }
    }
}
