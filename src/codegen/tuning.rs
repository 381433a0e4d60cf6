//! Settings of LLVM's optimizer that it takes only as options for a whole process.

use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use std::ffi::CStr;
use std::sync::Once;

/// LLVM ends the process on an option that it does not know, so each must be in every version that is offered.
const OPTIONS: &[&CStr] = &[
    // Before it vectorizes `a(:,j) = a(:,j) - a(:,k)`, LLVM tests that the columns do not overlap. By default it
    // tests once for all values of `j`. Those always overlap, and the vector loop would never run.
    c"-hoist-runtime-checks=false",
    // Two vectors in each iteration, as for the baseline. The four that AVX would get run no faster, and take
    // longer to compile.
    c"-force-target-max-vector-interleave=2",
];

/// Comes before the first optimization.
pub fn tune_llvm() {
    static TUNED: Once = Once::new();
    TUNED.call_once(|| {
        let words = std::iter::once(&c"fexprc").chain(OPTIONS);
        let words: Vec<_> = words.map(|word| word.as_ptr()).collect();
        // SAFETY: there are that many C strings, and they last for ever.
        unsafe { LLVMParseCommandLineOptions(words.len() as i32, words.as_ptr(), c"".as_ptr()) };
    });
}
