//! Fuzzes the reader of module files, and the code that uses what it read.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fexprc::fuzzing::module_file(&fexprc_fuzz::text(bytes), &fexprc_fuzz::scratch());
});
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    fexprc_fuzz::mutate(data, size, most, seed, 8)
});
