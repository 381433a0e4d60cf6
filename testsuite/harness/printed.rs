//! Fortran types as tests spell them, and the exact values of what list-directed output prints.

use crate::support::Scratch;
use libtest_mimic::Failed;
use rug::Float;

/// The kinds of a type, which is one of the letters I, R, Z (COMPLEX), L and C.
pub fn kinds(ty: char) -> &'static [u32] {
    match ty {
        'I' | 'L' => &[1, 2, 4, 8, 16],
        'C' => &[1],
        _ if cfg!(target_arch = "x86_64") => &[4, 8, 10, 16],
        _ => &[4, 8, 16],
    }
}

pub fn type_keyword(ty: char) -> &'static str {
    match ty {
        'I' => "integer",
        'R' => "real",
        'Z' => "complex",
        'L' => "logical",
        _ => "character",
    }
}

/// Bits in the significand of a REAL.
pub fn precision(kind: u32) -> u32 {
    match kind {
        4 => 24,
        8 => 53,
        10 => 64,
        _ => 113,
    }
}

/// The REALs and COMPLEX parts on a line. Enough digits are printed to give back each one's bits.
pub fn reals(line: &str, kind: u32) -> Option<Vec<Float>> {
    let words = line
        .split([' ', '(', ',', ')'])
        .filter(|word| !word.is_empty());
    words
        .map(|word| Some(Float::with_val(precision(kind), Float::parse(word).ok()?)))
        .collect()
}

/// Builds and runs a program, and returns the records that it printed, each of which starts with `>`.
pub fn records(scratch: &Scratch, source: &str, level: &str) -> Result<Vec<String>, Failed> {
    scratch.write("generated.f90", source);
    scratch
        .fexprc(&[
            "generated.f90",
            "-w",
            "--message-format=short",
            level,
            "-o",
            "generated",
        ])
        .exits(0)?;
    let output = scratch.execute("generated").exits(0)?.stdout;
    Ok(output
        .split('>')
        .skip(1)
        .map(|record| {
            record
                .trim_end_matches(' ')
                .trim_end_matches('\n')
                .to_owned()
        })
        .collect())
}
