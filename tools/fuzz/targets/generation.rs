//! Fuzzes code generation. Keeping only valid programs keeps the search there.
#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    if fexprc::fuzzing::generation(&fexprc_fuzz::text(bytes), &fexprc_fuzz::scratch()) {
        Corpus::Keep
    } else {
        Corpus::Reject
    }
});
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    fexprc_fuzz::mutate(data, size, most, seed, 30)
});
