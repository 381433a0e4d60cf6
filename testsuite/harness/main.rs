//! The one test binary. `cargo test -- NAME` runs the tests whose names hold NAME.

mod arithmetic_model;
mod build_tools;
mod codes;
mod compiling;
mod conventions;
mod debugger;
mod documents;
mod folding;
mod generated_code;
mod gfortran_command;
mod gfortran_options;
mod ieee;
mod inspecting;
mod intrinsics;
mod labs;
mod layout;
mod limits;
mod modules;
mod mutants;
mod mutator;
mod other_tools;
mod preprocessor;
mod printed;
mod programs;
mod random;
mod random_arrays;
mod random_expressions;
mod random_objects;
mod source_files;
mod steady_memory;
mod support;
mod terminal;
mod verifier;

fn main() -> std::process::ExitCode {
    let mut trials = Vec::new();
    trials.extend(codes::trials());
    trials.extend(folding::trials());
    trials.extend(generated_code::trials());
    trials.extend(other_tools::trials());
    trials.extend(random_arrays::trials());
    trials.extend(intrinsics::trials());
    trials.extend(compiling::trials());
    trials.extend(conventions::trials());
    trials.extend(debugger::trials());
    trials.extend(documents::trials());
    trials.extend(build_tools::trials());
    trials.extend(gfortran_command::trials());
    trials.extend(gfortran_options::trials());
    trials.extend(ieee::trials());
    trials.extend(inspecting::trials());
    trials.extend(labs::trials());
    trials.extend(layout::trials());
    trials.extend(limits::trials());
    trials.extend(modules::trials());
    trials.extend(mutants::trials());
    trials.extend(preprocessor::trials());
    trials.extend(programs::trials());
    trials.extend(random_expressions::trials());
    trials.extend(random_objects::trials());
    trials.extend(source_files::trials());
    trials.extend(steady_memory::trials());
    trials.extend(terminal::trials());
    trials.extend(verifier::trials());
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit_code()
}
