//! Names that are copied, compared and hashed as one word.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::num::NonZeroU64;
use std::sync::{Mutex, PoisonError};

/// A name in lower case, or the text of a literal.
///
/// Most are short enough to be held in the word itself, after a first byte that is odd and gives the length.
/// For a longer one the word is the address of its only [`Entry`], which is even. Interning crates put every
/// name in a table, whose cache misses slow the compilation of a large program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(NonZeroU64);

const LONGEST_HELD: usize = 7;
const _: () = assert!(
    cfg!(target_endian = "little"),
    "the first byte of a word must be its lowest"
);

struct Entry {
    text: &'static str,
    /// That of the text, so that the order of a hash table does not depend on addresses.
    hash: u64,
}

static LONG_NAMES: Mutex<FxHashMap<&'static str, Name>> =
    Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

impl Name {
    /// The name that `text` is in any letter case.
    pub fn lower_case(text: &str) -> Self {
        match text.len() {
            0..=LONGEST_HELD => Self::held(text, |byte| byte.to_ascii_lowercase()),
            _ if text.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                Self::interned(&text.to_ascii_lowercase())
            }
            _ => Self::interned(text),
        }
    }

    /// `change` may only turn one ASCII character into another.
    fn held(text: &str, change: impl Fn(u8) -> u8) -> Self {
        let bytes = text
            .bytes()
            .rfold(0, |word, byte| word << 8 | u64::from(change(byte)));
        Name(NonZeroU64::MIN | (bytes << 8 | (2 * text.len()) as u64))
    }

    fn entry(self) -> Option<&'static Entry> {
        let word = self.0.get();
        // SAFETY: `interned` makes every even word, from an entry that is never freed or changed.
        word.is_multiple_of(2)
            .then(|| unsafe { &*std::ptr::with_exposed_provenance(word as usize) })
    }

    pub fn as_str(&self) -> &str {
        self.entry()
            .map_or_else(|| self.held_text(), |entry| entry.text)
    }

    fn held_text(&self) -> &str {
        // SAFETY: a word is eight bytes, and `held` copied a whole string into those after the first.
        unsafe {
            let bytes = &*std::ptr::from_ref(&self.0).cast::<[u8; 8]>();
            std::str::from_utf8_unchecked(&bytes[1..][..usize::from(bytes[0] / 2) & LONGEST_HELD])
        }
    }

    fn interned(text: &str) -> Self {
        let mut names = LONG_NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        names.get(text).copied().unwrap_or_else(|| {
            let text = &*String::from(text).leak();
            let entry = Box::into_raw(Box::new(Entry {
                text,
                hash: FxBuildHasher.hash_one(text),
            }));
            let name = Name(
                NonZeroU64::new(entry.expose_provenance() as u64).expect("a box has an address"),
            );
            names.insert(text, name);
            name
        })
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        if text.len() > LONGEST_HELD {
            Self::interned(text)
        } else {
            Self::held(text, |byte| byte)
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
        self.as_str() == other
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Name {
    fn hash<State: Hasher>(&self, state: &mut State) {
        state.write_u64(self.entry().map_or(self.0.get(), |entry| entry.hash));
    }
}

/// Alphabetical.
impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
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
