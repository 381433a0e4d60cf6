//! Modules and included files: found without a build, and followed through edits.

use super::NONE;
use super::client::Editor;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use serde_json::json;

const SIZES: &str = "module sizes\ninteger, parameter :: n = 3\nend module\n";
const GRID: &str = "module grid\nuse sizes\ninteger, parameter :: cells = n*n\nend module\n";
const MAIN: &str =
    "use grid, only: cells\ninteger :: a(cells) = [1, 2, 3, 4, 5, 6, 7, 8, 9]\nend\n";

pub fn trials() -> Vec<Trial> {
    named!["lsp":
        an_edit_of_a_module_reaches_its_users,
        a_module_comes_and_goes_on_disk,
        a_module_that_was_never_saved,
        errors_in_a_module_stay_there,
        a_module_that_cannot_be_had,
        a_file_outside_the_folders,
        folders_and_options,
        included_files,
        a_file_that_comes_to_be_included,
        functions_are_folded_on_request,
    ]
}

fn an_edit_of_a_module_reaches_its_users(scratch: &Scratch) -> Verdict {
    scratch.write("café lib/sizes.f90", SIZES);
    scratch.write("src/grid.F90", GRID);
    let mut editor = Editor::start(scratch);
    editor.open("app/main.f90", MAIN);
    assert_eq!(editor.marks("app/main.f90"), NONE);
    editor.open("café lib/sizes.f90", SIZES);
    editor.edit("café lib/sizes.f90", "3", "4");
    assert_eq!(editor.next_diagnostics("app/main.f90").len(), 1);
    assert!(
        editor
            .hover("app/main.f90", "(^cells)")
            .contains("Value  16")
    );

    // Closing drops the unsaved edit.
    editor.close("café lib/sizes.f90");
    assert_eq!(editor.next_diagnostics("app/main.f90").len(), 0);
    assert_eq!(scratch.files(), ["café lib", "src"], "nothing is written");
    Ok(())
}

fn a_module_comes_and_goes_on_disk(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::spawn(scratch, |_| {});
    let workspace = json!({
        "didChangeWatchedFiles": { "dynamicRegistration": true },
        "inlayHint": { "refreshSupport": true },
    });
    editor.initialize(
        json!({ "rootUri": editor.uri(""), "capabilities": { "workspace": workspace } }),
    );
    editor.open("grid.f90", GRID);
    assert_eq!(editor.marks("grid.f90"), ["E0010 sizes"]);

    scratch.write("new/sizes.f90", SIZES);
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.next_diagnostics("grid.f90").len(), 0);
    assert!(editor.hinted("grid.f90").contains("n*n{= 9}"));
    assert_eq!(
        editor.asked,
        ["client/registerCapability", "workspace/inlayHint/refresh"]
    );

    // Not every editor watches files.
    scratch.write("new/sizes.f90", SIZES.replace('3', "10"));
    assert!(editor.hinted("grid.f90").contains("n*n{= 100}"));
    std::fs::remove_file(scratch.path("new/sizes.f90"))?;
    editor.edit("grid.f90", "n*n", "1");
    assert_eq!(editor.marks("grid.f90"), ["E0010 sizes"]);
    Ok(())
}

fn a_module_that_was_never_saved(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    editor.open("grid.f90", GRID);
    assert_eq!(editor.marks("grid.f90"), ["E0010 sizes"]);
    editor.open("untitled:Untitled-1", "");
    assert_eq!(editor.marks("untitled:Untitled-1"), NONE);
    editor.rewrite("untitled:Untitled-1", SIZES);
    assert_eq!(editor.next_diagnostics("grid.f90").len(), 0);
    editor.edit("untitled:Untitled-1", "sizes", "other");
    assert_eq!(editor.next_diagnostics("grid.f90").len(), 1);
    Ok(())
}

fn errors_in_a_module_stay_there(scratch: &Scratch) -> Verdict {
    let broken = "module sizes\ninteger, parameter :: n = 3\nreal :: x(\ncontains\nsubroutine s\nx = = 1\n\
        end subroutine\nend module\nprogram own\nend\n";
    scratch.write("sizes.f90", broken);
    scratch.write("grid.f90", GRID);
    let mut editor = Editor::start(scratch);
    editor.open("main.f90", MAIN);
    assert_eq!(editor.marks("main.f90"), NONE);
    assert!(editor.hover("main.f90", "(^cells)").contains("Value  9"));
    Ok(())
}

fn a_module_that_cannot_be_had(scratch: &Scratch) -> Verdict {
    scratch.write("grid.f90", GRID);
    let mut editor = Editor::start(scratch);
    editor.open("main.f90", "use grid\nprint *, n\nend\n");
    let mut assert_reason = |reason: &str| {
        editor.notify("textDocument/didSave", editor.about("main.f90"));
        editor.edit("main.f90", "print", "print");
        let marks = editor.marks("main.f90");
        assert!(marks.len() == 1 && marks[0].ends_with(" grid"), "{marks:?}");
        let message = editor.diagnostics("main.f90")[0]["message"].to_string();
        assert!(message.contains(reason), "{message}");
    };
    assert_reason("cannot find module `sizes`");
    scratch.write(
        "a/sizes.f90",
        "module sizes\ninclude 'lost.inc'\nend module\n",
    );
    assert_reason("cannot find the included file `lost.inc`");
    scratch.write("a/sizes.f90", "module sizes\nuse grid\nend module\n");
    assert_reason("uses itself");
    scratch.write("a/sizes.f90", SIZES);
    scratch.write("b/sizes.f90", SIZES);
    assert_reason("is defined both in");
    Ok(())
}

fn a_file_outside_the_folders(scratch: &Scratch) -> Verdict {
    scratch.write("grid.f90", GRID);
    scratch.write("below/sizes.f90", SIZES);
    let mut editor = Editor::spawn(scratch, |_| {});
    editor.initialize(json!({ "rootUri": null, "capabilities": {} }));
    editor.open("main.f90", MAIN);
    assert_eq!(
        editor.definitions("main.f90", "^grid"),
        ["grid.f90: module [grid]"]
    );
    assert_eq!(editor.marks("main.f90"), ["E0010 grid"]);

    let event =
        json!({ "added": [{ "uri": editor.uri("below"), "name": "below" }], "removed": [] });
    editor.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": event }),
    );
    assert_eq!(editor.next_diagnostics("main.f90").len(), 0);
    Ok(())
}

fn folders_and_options(scratch: &Scratch) -> Verdict {
    scratch.write("build/dependencies/sizes.F90", SIZES.replace('3', "SIDE"));
    let mut editor = Editor::start_with(scratch, |command| {
        command.args(["--stdio", "--std=f95", "-DSIDE=5", "build/dependencies"]);
    });
    editor.open(
        "grid.f90",
        &GRID.replace("end module", "real*8 x\nend module"),
    );
    assert!(editor.hinted("grid.f90").contains("n*n{= 25}"));
    assert_eq!(editor.marks("grid.f90").len(), 1);
    Ok(())
}

fn included_files(scratch: &Scratch) -> Verdict {
    let main =
        "implicit none\ninteger, parameter :: k = 2\n  include 'part.inc'\nprint *, m\nend\n";
    scratch.write("main.f90", main);
    scratch.write("part.inc", "integer, parameter :: m = k + lost\n");
    let mut editor = Editor::start(scratch);
    editor.open("main.f90", main);
    assert_eq!(editor.marks("main.f90"), ["E0201 include 'part.inc'"]);
    let related = editor.diagnostics("main.f90")[0]["relatedInformation"].clone();
    let place = "part.inc: integer, parameter :: m = k + [lost]";
    assert_eq!(editor.show(&related[0]["location"]), place);

    // By itself it would lack `k` and an END.
    editor.open("part.inc", &scratch.read("part.inc"));
    assert_eq!(editor.marks("part.inc"), ["E0201 lost"]);
    editor.edit("part.inc", "lost", "40");
    assert_eq!(editor.next_diagnostics("main.f90").len(), 0);
    assert_eq!(
        editor.hinted("part.inc"),
        "integer, parameter :: m = k + 40{= 42}\n"
    );
    assert_eq!(
        editor.definitions("part.inc", "^k"),
        ["main.f90: integer, parameter :: [k] = 2"]
    );
    Ok(())
}

fn a_file_that_comes_to_be_included(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    editor.open("main.f90", "print *, m\nend\n");
    editor.open("part.inc", "parameter (m = 2)\n");
    assert_eq!(editor.marks("part.inc").len(), 1, "it has no END");
    editor.edit("main.f90", "print", "include 'part.inc'\nprint");
    editor.notify("textDocument/didSave", editor.about("main.f90"));
    assert_eq!(editor.next_diagnostics("part.inc").len(), 0);
    editor.edit("main.f90", "include 'part.inc'", "");
    assert_eq!(editor.next_diagnostics("part.inc").len(), 1);
    Ok(())
}

/// Only then are the statements of another file needed.
fn functions_are_folded_on_request(scratch: &Scratch) -> Verdict {
    let module = "module m\ncontains\npure integer function cube(k)\nintent(in) k\ncube = k**3\nend function\nend\n";
    scratch.write("m.f90", module);
    let mut editor = Editor::start_with(scratch, |command| {
        command.arg("--fold-functions");
    });
    editor.open("main.f90", "use m\nparameter (n = cube(3))\nend\n");
    assert_eq!(
        editor.hinted("main.f90"),
        "use m\nparameter (n = cube(3){= 27})\nend\n"
    );
    Ok(())
}
