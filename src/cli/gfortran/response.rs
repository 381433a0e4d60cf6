//! `@file`: arguments that a build tool has put in a file, as the command line would be too long.

use crate::cli::console::{Outcome, Stop};
use crate::source::reason;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::Path;

/// A response file may name others, and so itself.
const MOST_FILES: usize = 1000;
const MOST_BYTES: u64 = 64 << 20;

#[derive(Default)]
pub struct ResponseFiles {
    files_read: usize,
    bytes_read: u64,
}

impl ResponseFiles {
    /// The words that this one stands for, or `None` if it names no response file.
    pub fn expand(&mut self, word: &OsStr) -> Outcome<Option<Vec<OsString>>> {
        let Some(name) = word.as_bytes().strip_prefix(b"@") else {
            return Ok(None);
        };
        let path = Path::new(OsStr::from_bytes(name));
        // An input's own name may start with `@`.
        if Path::new(word).exists() || !path.exists() {
            return Ok(None);
        }
        let refusal = |why: &str| Stop::Usage(format!("cannot read '{}': {why}", word.display()));
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|error| refusal(&reason(&error)))?;
        self.files_read += 1;
        self.bytes_read += bytes.len() as u64;
        if self.files_read > MOST_FILES {
            return Err(refusal("the response files name each other without end"));
        }
        if self.bytes_read > MOST_BYTES {
            return Err(refusal("the response files hold over 64 MiB"));
        }
        Ok(Some(split(&bytes)))
    }
}

/// White space parts the words. Quotes of either sort keep it in one, and a backslash makes any
/// character plain, within quotes too.
fn split(text: &[u8]) -> Vec<OsString> {
    let mut words = Vec::new();
    // `None` between words, as `""` is a word though an empty one.
    let mut word: Option<Vec<u8>> = None;
    let mut quote = None;
    let mut bytes = text.iter().copied();
    while let Some(byte) = bytes.next() {
        if quote.is_none() && byte.is_ascii_whitespace() {
            words.extend(word.take());
            continue;
        }
        let word = word.get_or_insert_default();
        match byte {
            b'\\' => word.extend(bytes.next()),
            b'\'' | b'"' if quote.is_none() => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => word.push(byte),
        }
    }
    words.extend(word);
    words.into_iter().map(OsString::from_vec).collect()
}
