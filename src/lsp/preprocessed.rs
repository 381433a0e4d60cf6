//! Matches places between a line as it is written and as the compiler read it, which differ where a macro was expanded.

use std::ops::Range;

/// Two versions of one line.
pub struct LinePair<'a> {
    from: &'a [u8],
    to: &'a [u8],
    /// How many bytes they begin and end with alike.
    prefix: usize,
    suffix: usize,
}

impl<'a> LinePair<'a> {
    pub fn new(from: &'a str, to: &'a str) -> Self {
        let from = from.trim_end().as_bytes();
        let to = to.trim_end().as_bytes();
        let is_same = |(one, other): &(&u8, &u8)| one == other;
        let prefix = from.iter().zip(to).take_while(is_same).count();
        let backward = from[prefix..].iter().rev().zip(to[prefix..].iter().rev());
        Self {
            from,
            to,
            prefix,
            suffix: backward.take_while(is_same).count(),
        }
    }

    /// The index in the second line of a byte of the first, unless the byte belongs to a macro or its expansion.
    pub fn byte(&self, index: usize) -> Option<usize> {
        if index < self.prefix {
            Some(index)
        } else if index >= self.from.len() - self.suffix {
            Some(index + self.to.len() - self.from.len())
        } else {
            self.between_macros(index)
        }
    }

    /// Where a range starts in the second line. One that starts within a macro takes in all that differs.
    pub fn start(&self, index: usize) -> usize {
        self.byte(index).unwrap_or(self.prefix)
    }

    pub fn end(&self, index: usize) -> usize {
        let Some(last) = index.checked_sub(1) else {
            return self.start(0);
        };
        let end = self.byte(last).map(|last| last + 1);
        end.unwrap_or(self.to.len() - self.suffix)
    }

    /// The third `x` of one line is the third of the other, if both have as many.
    fn between_macros(&self, index: usize) -> Option<usize> {
        let token = tokens(self.from).find(|token| token.contains(&index))?;
        let spelling = &self.from[token.clone()];
        let starts_in = |line: &[u8]| -> Vec<usize> {
            let alike = tokens(line).filter(|other| &line[other.clone()] == spelling);
            alike.map(|other| other.start).collect()
        };
        let before = starts_in(self.from);
        let after = starts_in(self.to);
        let number = before.iter().position(|&start| start == token.start)?;
        (before.len() == after.len()).then(|| after[number] + index - token.start)
    }
}

/// Each word, and each other byte.
fn tokens(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut end = 0;
    let chunks = line.chunk_by(move |one, next| is_in_word(one) && is_in_word(next));
    chunks.map(move |chunk| {
        end += chunk.len();
        end - chunk.len()..end
    })
}
