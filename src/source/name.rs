//! Names, held inline so that they can be copied and belong to no table.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A Fortran name, in lower case.
///
/// Text of over [`Name::LONGEST`] bytes is an error, which the lexer reports. So that checking can
/// go on, such text still makes a `Name`: one that no valid name or other long text is equal to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    length: u8,
    /// Zero past the length, so that whole arrays can be compared.
    bytes: [u8; Name::LONGEST],
}

impl Name {
    /// The standard's limit on the characters of a name.
    pub const LONGEST: usize = 63;

    /// The name that `text` is in any letter case.
    pub fn lower_case(text: &str) -> Self {
        if text.len() > Self::LONGEST {
            return Self::abbreviated(&text.to_ascii_lowercase());
        }
        let mut name = Self::from(text);
        name.bytes[..text.len()].make_ascii_lowercase();
        name
    }

    /// The start of `text`, then `...` and a 64-bit hash of the whole. No valid name has dots.
    fn abbreviated(text: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let ending = format!("...{:016x}", hasher.finish());
        let start = &text[..text.floor_char_boundary(Self::LONGEST - ending.len())];
        Self::from(format!("{start}{ending}"))
    }

    /// Whether this stands for text that is too long.
    pub fn is_abbreviated(&self) -> bool {
        self.contains("...")
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length)]
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(self.as_bytes()).expect("a name is copied from a whole string")
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        if text.len() > Self::LONGEST {
            return Self::abbreviated(text);
        }
        let mut bytes = [0; Self::LONGEST];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Name {
            length: text.len() as u8,
            bytes,
        }
    }
}

impl From<&String> for Name {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl From<String> for Name {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl Default for Name {
    fn default() -> Self {
        "".into()
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq<str> for Name {
    fn eq(&self, other: &str) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl Hash for Name {
    fn hash<State: Hasher>(&self, state: &mut State) {
        state.write(self.as_bytes());
    }
}

/// Alphabetical.
impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other.as_bytes())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.as_str(), formatter)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), formatter)
    }
}
