//! The server under a real editor, set up by the very lines of the manual.

use super::{DRAWING, SHAPES};
use crate::other_tools::needing;
use crate::support::{Scratch, Verdict};
use libtest_mimic::Trial;

const MANUAL: &str = include_str!("../../../docs/editors.md");

const EXPECTED: &str = "\
at first: 0 diagnostics
hover: Value  6.283185307179586
definition: shapes.f90:55:13
typed: W0801 on 0.1
fixed:   print *, '😀é', total*0.1_8
module edited: 1 diagnostics
undone: 0 diagnostics
";

pub fn trials() -> Vec<Trial> {
    let with_line_end = |name, line_end| needing("nvim", name, move |it| edits(it, line_end));
    vec![
        with_line_end("lsp", "\n"),
        with_line_end("lsp_with_crlf", "\r\n"),
    ]
}

fn edits(scratch: &Scratch, line_end: &str) -> Verdict {
    let block = MANUAL
        .split("```lua\n")
        .nth(1)
        .ok_or("no Lua in the manual")?;
    scratch.write("init.lua", block.split("```").next().unwrap_or(block));
    scratch.write(
        "session.lua",
        include_str!("../../fixtures/editor/session.lua"),
    );
    scratch.write("lib/shapes.f90", SHAPES.replace('\n', line_end));
    scratch.write("app/drawing.f90", DRAWING.replace('\n', line_end));
    let homes = "XDG_CONFIG_HOME=$PWD XDG_CACHE_HOME=$PWD XDG_DATA_HOME=$PWD XDG_STATE_HOME=$PWD";
    let script =
        format!("{homes} nvim --headless -n -i NONE -u init.lua -S session.lua app/drawing.f90");
    scratch.shell(&script).prints(EXPECTED)?;
    Ok(())
}
