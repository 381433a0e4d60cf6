//! Semantic analysis across module files, and on inputs too large to keep as files.

use crate::support::{Scratch, in_repository, trial};
use libtest_mimic::{Failed, Trial};

pub fn trials() -> Vec<Trial> {
    vec![
        trial("semantics::module_file_carries_the_whole_interface", module_file_carries_the_whole_interface),
        trial("semantics::long_sum_and_long_lists_compile", long_sum_and_long_lists_compile),
    ]
}

fn module_file_carries_the_whole_interface(scratch: &Scratch) -> Result<(), Failed> {
    for name in ["library.f90", "user.f90"] {
        scratch.write(name, std::fs::read(in_repository(&format!("testsuite/fixtures/interface/{name}")))?);
    }
    scratch.fexprc(&["-c", "library.f90"]).exits(0)?;
    scratch.fexprc(&["user.f90", "library.o", "-o", "user"]).exits(0)?;
    scratch.execute("user").prints("ok\n").map(drop)
}

fn long_sum_and_long_lists_compile(scratch: &Scratch) -> Result<(), Failed> {
    let list = (0..100_000).map(|number| (number % 10).to_string()).collect::<Vec<_>>().join(",");
    let sum = vec!["n"; 20_000].join("+");
    let source = format!(
        "integer, parameter :: n = 3, total = {sum}, a(*) = [{list}]\ninteger b(100000)\ndata b /{list}/\n\
         print '(i0)', total, sum(a), sum(b)\nend\n"
    );
    scratch.write("long.f90", source);
    scratch.fexprc(&["run", "long.f90"]).prints("60000\n450000\n450000\n").map(drop)
}
