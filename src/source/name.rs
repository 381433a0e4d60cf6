//! Interned names.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

/// An interned name, in lower case. Copying, comparing and hashing cost one word.
///
/// Interning crates reserve megabytes at their first use, which takes longer than parsing a small program.
#[derive(Clone, Copy)]
pub struct Name(&'static Entry);

struct Entry {
    text: &'static str,
    /// That of the text, so that the order of a hash table does not depend on addresses.
    hash: u64,
}

/// Most names fit in a word, which is compared without following a pointer.
struct Names {
    short: FxHashMap<u64, Name>,
    long: FxHashMap<&'static str, Name>,
}

static NAMES: Mutex<Names> =
    Mutex::new(Names { short: FxHashMap::with_hasher(FxBuildHasher), long: FxHashMap::with_hasher(FxBuildHasher) });

impl Name {
    pub fn as_str(&self) -> &'static str {
        self.0.text
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || {
            let text = &*String::from(text).leak();
            Name(Box::leak(Box::new(Entry { text, hash: FxBuildHasher.hash_one(text) })))
        };
        if text.len() < size_of::<u64>() {
            // The leading one tells lengths apart.
            return *names
                .short
                .entry(text.bytes().fold(1, |word, byte| word << 8 | u64::from(byte)))
                .or_insert_with(new);
        }
        names.long.get(text).copied().unwrap_or_else(|| {
            let name = new();
            names.long.insert(name.as_str(), name);
            name
        })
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

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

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
        state.write_u64(self.0.hash);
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
