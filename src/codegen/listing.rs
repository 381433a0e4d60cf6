//! The text of the IR, with the parts of the source that each line was written for.

use super::build;
use super::ir::{Builder, Origin};
use super::options::{Error, Options};
use crate::source::SourceMap;
use crate::typed::Program;
use inkwell::context::Context;

pub struct Line {
    pub text: String,
    /// The innermost first. More follow if it was inlined. Empty for a line that is no instruction.
    pub origins: Vec<Origin>,
}

/// The lines are those of an ordinary compilation with the same options, but without `-g`.
pub fn listing(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
) -> Result<Vec<Line>, Error> {
    let options = Options {
        keeps_origins: true,
        // An instruction has room for only one location.
        debug: false,
        no_avx2: true,
        ..options.clone()
    };
    let context = Context::create();
    let (ir, _) = build(&context, program, sources, &options)?;
    let origins = origins_in_order(&ir);
    ir.module.strip_debug_info();
    annotate(&ir.module.print_to_string().to_string_lossy(), origins)
}

fn origins_in_order(ir: &Builder) -> Vec<Vec<Origin>> {
    let functions = ir.module.get_functions();
    let blocks = functions.flat_map(|function| function.get_basic_block_iter());
    let instructions = blocks.flat_map(|block| block.get_instructions());
    instructions.map(|it| ir.origins_of(it)).collect()
}

/// LLVM indents only instructions. A `switch` goes on with its cases, further in, and a closing bracket.
fn annotate(text: &str, origins: Vec<Vec<Origin>>) -> Result<Vec<Line>, Error> {
    let mismatch = || Error::Internal("the IR's lines do not match its instructions".to_owned());
    let mut instructions = origins.into_iter();
    let mut lines: Vec<Line> = Vec::new();
    for text in text.lines() {
        let origins = match (text.strip_prefix("  "), lines.last()) {
            (Some(rest), Some(last)) if rest.starts_with([' ', ']']) => last.origins.clone(),
            (Some(_), _) => instructions.next().ok_or_else(mismatch)?,
            (None, _) => Vec::new(),
        };
        let text = text.to_owned();
        lines.push(Line { text, origins });
    }
    match instructions.next() {
        Some(_) => Err(mismatch()),
        None => Ok(lines),
    }
}
