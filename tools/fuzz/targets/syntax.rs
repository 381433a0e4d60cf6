//! Fuzzes the parser.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fexprc::fuzzing::syntax(&fexprc_fuzz::text(bytes)));
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    fexprc_fuzz::mutate(data, size, most, seed, 2)
});
