//! The questions by which build tools recognize GNU Fortran, and the answers of `fexprc-gfortran`.

use super::words::Word;
use crate::cli::console::{self, Outcome};
use crate::codegen::Target;
use crate::driver::{GFORTRAN_VERSION, triple};

const OWN_VERSION: &str = env!("CARGO_PKG_VERSION");

/// The answer to the first question among the words. gfortran then compiles nothing.
pub fn answer(words: &[Word]) -> Option<Outcome> {
    words.iter().find_map(|word| {
        let text = match word.option_text().as_str() {
            "--version" => version(),
            "-dumpversion" | "-dumpfullversion" => format!("{GFORTRAN_VERSION}\n"),
            "-dumpmachine" => format!("{}\n", triple(Target::default())),
            _ => return None,
        };
        Some(console::print_bytes(text.as_bytes()))
    })
}

/// Meson looks for the words "GNU Fortran". Other tools take the first version number that they
/// find, so the first line has only gfortran's.
fn version() -> String {
    format!(
        "fexprc, compatible with GNU Fortran (GCC) {GFORTRAN_VERSION}\n\
         This is fexprc {OWN_VERSION}, a separate compiler that takes gfortran's command line.\n"
    )
}

/// Whether an option such as `-print-search-dirs` asks where the linker or a library is. `cc` does
/// the linking, so its answer is the true one.
pub fn is_question_for_cc(option: &str) -> bool {
    option.starts_with("-print-") || option.starts_with("--print-")
}

pub fn is_verbose(option: &str) -> bool {
    option == "-v" || option == "--verbose"
}

/// What `-v` prints first, on standard error. Scripts look for "gcc version".
pub fn introduce() {
    let target = triple(Target::default());
    console::print_aside(&format!(
        "Target: {target}\n\
         fexprc version {OWN_VERSION}, compatible with GNU Fortran of gcc version {GFORTRAN_VERSION}\n"
    ));
}
