//! Fuzzes the source reader with any bytes.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fexprc::fuzzing::source(bytes, &fexprc_fuzz::scratch()));
