//! C's escapes in character literals, which `-fbackslash` switches on.

/// What a backslash in a character literal is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backslash {
    /// A character like any other, as the standard has it.
    #[default]
    Ordinary,
    /// The start of an escape such as `\n` or `\x1b`.
    Escape,
}

impl Backslash {
    /// The codes of the characters that a literal stands for. `written` are those in the source.
    pub fn interpret(self, written: Vec<u32>) -> Vec<u32> {
        if self == Backslash::Ordinary {
            return written;
        }
        let mut codes = Vec::with_capacity(written.len());
        let mut rest = &written[..];
        while let Some((&first, after)) = rest.split_first() {
            rest = after;
            // A backslash that starts no escape stays, as in 'C:\work'.
            if first == u32::from(b'\\')
                && let Some((code, length)) = escape(rest)
            {
                codes.push(code);
                rest = &rest[length..];
            } else {
                codes.push(first);
            }
        }
        codes
    }

    /// The same for a literal of bytes. Fails with the code of an escape that fits in no byte.
    pub fn interpret_bytes(self, written: Box<[u8]>) -> Result<Box<[u8]>, u32> {
        if self == Backslash::Ordinary {
            return Ok(written);
        }
        let codes = self.interpret(written.iter().map(|&byte| byte.into()).collect());
        let narrow = |code| u8::try_from(code).map_err(|_| code);
        codes.into_iter().map(narrow).collect()
    }
}

/// The character code that `text` stands for after a backslash, and how much of it is taken.
fn escape(text: &[u32]) -> Option<(u32, usize)> {
    let code = match u8::try_from(*text.first()?).ok()? {
        b'0' => 0,
        b'a' => 7,
        b'b' => 8,
        b't' => 9,
        b'n' => 10,
        b'v' => 11,
        b'f' => 12,
        b'r' => 13,
        b'\\' => u32::from(b'\\'),
        b'x' => return hexadecimal(text, 2),
        b'u' => return hexadecimal(text, 4),
        b'U' => return hexadecimal(text, 8),
        _ => return None,
    };
    Some((code, 1))
}

/// Reads exactly `count` digits after the letter that opens `text`.
fn hexadecimal(text: &[u32], count: usize) -> Option<(u32, usize)> {
    let mut code = 0;
    for &digit in text.get(1..=count)? {
        code = code * 16 + char::from_u32(digit)?.to_digit(16)?;
    }
    Some((code, count + 1))
}
