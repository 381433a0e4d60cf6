//! A statement as one line of text, and the way from that text back to the file.

use super::span::Span;
use smallvec::SmallVec;
use std::ops::Range;

/// How the characters of a literal become the bytes that the program sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    /// Any file that is not Unicode. Each byte has a character of its own, so all come back unchanged.
    Windows1252,
}

impl Encoding {
    pub fn encode(self, text: &str) -> Box<[u8]> {
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::Windows1252 => encoding_rs::WINDOWS_1252.encode(text).0.into(),
        }
    }
}

/// One statement, with its continuation lines joined and its comments gone.
#[derive(Default)]
pub struct LogicalStatement {
    /// Its place among the texts of its source. See [`Source::text`](super::Source::text).
    pub(super) text: Range<u32>,
    /// Where its text holds Hollerith constants, each from its count to its last character.
    pub holleriths: Vec<Range<usize>>,
    pub encoding: Encoding,
    /// A problem with it was reported, so a syntax error would only repeat that.
    pub damaged: bool,
    pieces: SmallVec<[Piece; 2]>,
}

/// A stretch of the text that is also one stretch of a file.
#[derive(Clone, Copy)]
struct Piece {
    text_start: u32,
    source: Span,
}

impl LogicalStatement {
    /// Notes that the text from `text_start` on stands for `source`.
    pub(super) fn add_piece(&mut self, text_start: u32, source: Span) {
        if let Some(last) = self.pieces.last_mut() {
            let is_adjacent = last.source.end == source.start;
            // Padding and a replaced character make the text longer or shorter than its source.
            let is_verbatim = last.source.end - last.source.start == text_start - last.text_start;
            if is_adjacent && is_verbatim {
                last.source.end = source.end;
                return;
            }
        }
        self.pieces.push(Piece { text_start, source });
    }

    /// Where a part of the text came from.
    pub fn span(&self, range: Range<usize>) -> Span {
        // Most statements are one piece, and every token asks for its span.
        if let [Piece { source, .. }] = self.pieces[..] {
            let place = |position: usize| (source.start + position as u32).min(source.end);
            return Span {
                start: place(range.start),
                end: place(range.end),
            };
        }
        let start = self.offset(range.start, range.start);
        let end = self.offset(range.end.saturating_sub(1), range.end);
        Span {
            start,
            end: end.max(start),
        }
    }

    /// The offset in the map of `position`, by the piece that holds the byte at `within`.
    fn offset(&self, within: usize, position: usize) -> u32 {
        let count = self
            .pieces
            .partition_point(|piece| piece.text_start as usize <= within);
        let place = |piece: &Piece| {
            (piece.source.start + position as u32 - piece.text_start).min(piece.source.end)
        };
        self.pieces[..count].last().map_or(0, place)
    }
}
