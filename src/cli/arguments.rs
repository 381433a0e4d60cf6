//! The commands, and the first page of `--help`.

use super::{check, compile, eval, explain, lsp, run};
use clap::{CommandFactory, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  fexprc expr.f90 -o out.ll        LLVM IR
  fexprc -O2 a.f90 b.f90 -o main   an executable
  fexprc run expr.f90              compile in memory and run
  fexprc eval '4*atan(1d0)'        the value of a constant expression
  fexprc explain '-2**2 + 1/3.'    how it groups, converts and folds
  fexprc check --list expr.f90     every expression with its class and value

gfortran's usual spellings work too, such as -std=f95, -Wall, -fPIC and -fcheck=bounds.
For CMake, Meson, fpm and Autoconf, name the compiler fexprc-gfortran.
Exit status: 0 success, 1 errors or a failed check, 2 bad usage, 70 an internal error.";

const GFORTRAN_EXAMPLES: &str = "\
Examples:
  fexprc-gfortran -O2 main.f90 solver.f90 -o main
  FC=fexprc-gfortran cmake -B build
  FC=fexprc-gfortran meson setup build
  fpm build --compiler fexprc-gfortran";

/// A Fortran front end that folds constants exactly, explains itself and emits LLVM IR
#[derive(Parser)]
#[command(name = "fexprc", version, after_help = EXAMPLES, arg_required_else_help = true, args_override_self = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub compile: compile::Arguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile in memory and run
    Run(run::Arguments),
    /// Analyse without generating code: list expressions, test and verify constants
    Check(check::Arguments),
    /// Print the value of a constant expression, or start a prompt
    Eval(eval::Arguments),
    /// Explain an expression, a line of a file or a diagnostic code
    Explain(explain::Arguments),
    /// Serve an editor: diagnostics, hover, hints and definitions
    Lsp(lsp::Arguments),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  fexprc completions bash > ~/.local/share/bash-completion/completions/fexprc"
    )]
    Completions { shell: clap_complete::Shell },
}

/// The same command line, as `fexprc-gfortran` has it.
pub fn as_gfortran() -> clap::Command {
    Arguments::command()
        .about("fexprc behind a command line that is compatible with GNU Fortran's")
        .after_help(GFORTRAN_EXAMPLES)
        // Objects are among the linker's arguments by now, so there may be no file.
        .mut_arg("files", |files| files.required(false))
        .mut_arg("output", |output| {
            output.help("The output: an executable, unless -c, -S or -E is given [default: a.out]")
        })
}
