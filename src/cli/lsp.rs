//! `fexprc lsp`: serves an editor.

use super::console::{Outcome, Stop};
use super::crash;
use super::options::Analysis;
use crate::lsp::{Ending, serve};
use clap::Args;
use std::path::PathBuf;

const EXAMPLES: &str = "\
An editor starts this, and talks to it over standard input and output.

Examples:
  fexprc lsp
  fexprc lsp --std=f2018 -DMPI -Iinclude build/dependencies";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// More folders whose sources define modules, beside the editor's own
    #[arg(value_name = "FOLDER")]
    folders: Vec<PathBuf>,
    // Some editors pass this to every server.
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    analysis: Analysis,
}

pub fn lsp(arguments: &Arguments) -> Outcome {
    crash::survive_panics();
    let mut options = arguments.analysis.options();
    options.limits.progress = None;
    let folders = arguments.folders.iter();
    let folders = folders.filter_map(|folder| std::path::absolute(folder).ok());
    match serve(options, folders.collect()) {
        Ok(Ending::AfterShutdown) => Ok(()),
        // The protocol asks for status 1 here.
        Ok(Ending::WithoutShutdown) | Err(_) => Err(Stop::Failed),
    }
}
