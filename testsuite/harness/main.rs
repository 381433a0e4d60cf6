//! The one test binary. `cargo test -- NAME` runs the tests whose names hold NAME.

mod codes;
mod programs;
mod support;

fn main() -> std::process::ExitCode {
    let mut trials = Vec::new();
    trials.extend(codes::trials());
    trials.extend(programs::trials());
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit_code()
}
