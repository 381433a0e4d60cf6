//! What the targets share: the mutator of the test suite, and a scratch folder.

#[path = "../../../testsuite/harness/mutator.rs"]
mod mutator;
#[path = "../../../testsuite/harness/random.rs"]
mod random;

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Mutex;

/// `run` makes it and removes it.
pub fn scratch() -> PathBuf {
    std::env::var_os("FEXPRC_FUZZ_SCRATCH").expect("a folder in FEXPRC_FUZZ_SCRATCH").into()
}

/// Saves the input first, as libFuzzer cannot when another thread's stack overflows.
pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    std::fs::write(scratch().join("last"), bytes).expect("a writable scratch folder");
    String::from_utf8_lossy(bytes)
}

/// Changes tokens, except one time in `bytes_every`, when libFuzzer changes bytes.
pub fn mutate(data: &mut [u8], size: usize, most: usize, seed: u32, bytes_every: usize) -> usize {
    static DONOR: Mutex<String> = Mutex::new(String::new());
    let mut mutator = mutator::Mutator::new(seed.into());
    let text = String::from_utf8_lossy(&data[..size]).into_owned();
    let mut donor = DONOR.lock().expect("no earlier panic");
    let mutant = mutator.mutate(&text, &donor);
    if mutator.below(8) == 0 {
        *donor = text;
    }
    if mutant.len() > most || mutator.below(bytes_every) == 0 {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    }
    data[..mutant.len()].copy_from_slice(mutant.as_bytes());
    mutant.len()
}
