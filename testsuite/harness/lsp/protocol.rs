//! The life of a server, its diagnostics, and what it must outlive.

use super::client::{Editor, position};
use super::{DRAWING, NONE, SHAPES};
use crate::random::Random;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use serde_json::{Value, json};
use std::fs::{self, File};

pub fn trials() -> Vec<Trial> {
    let mut trials = named!["lsp":
        from_initialize_to_exit,
        leaving_without_shutdown,
        wrong_messages,
        diagnostics_follow_edits,
        columns_count_utf16,
        broken_text,
        memory_is_steady,
    ];
    // Only a debug build can be made to panic.
    if cfg!(debug_assertions) {
        trials.extend(named!["lsp": an_internal_error]);
    }
    trials
}

fn from_initialize_to_exit(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::spawn(scratch, |_| {});
    assert_eq!(
        editor.request("textDocument/hover", json!({}))["error"]["code"],
        -32002
    );
    let result = editor.initialize(json!({ "capabilities": {} }));
    assert_eq!(result["serverInfo"]["name"], "fexprc");
    for provider in ["hover", "definition", "inlayHint"] {
        assert_eq!(result["capabilities"][format!("{provider}Provider")], true);
    }
    assert_eq!(
        editor.request("shutdown", Value::Null).get("result"),
        Some(&Value::Null)
    );
    assert_eq!(
        editor.request("textDocument/hover", json!({}))["error"]["code"],
        -32600
    );
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait()?.code(), Some(0));
    Ok(())
}

fn leaving_without_shutdown(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait()?.code(), Some(1));
    assert_eq!(Editor::start(scratch).leave(), Some(1));
    Ok(())
}

fn wrong_messages(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    editor.send_text("{ not JSON");
    assert_eq!(editor.receive()["error"]["code"], -32700);
    assert_eq!(
        editor.request("textDocument/rename", json!({}))["error"]["code"],
        -32601
    );
    assert_eq!(
        editor.request("textDocument/hover", json!(7))["error"]["code"],
        -32602
    );
    for method in [
        "textDocument/didOpen",
        "textDocument/didChange",
        "$/cancelRequest",
    ] {
        editor.notify(method, json!([]));
    }

    let mut parameters = editor.about("a.f90");
    parameters["position"] = json!({ "line": u64::MAX, "character": u64::MAX });
    let response = editor.request("textDocument/hover", parameters.clone());
    assert_eq!(
        response.get("result"),
        Some(&Value::Null),
        "the file is not open"
    );
    editor.open("a.f90", "i = 1\nend");
    let response = editor.request("textDocument/hover", parameters);
    assert_eq!(response.get("result"), Some(&Value::Null), "{response}");
    assert!(editor.hover("a.f90", "^i").contains("INTEGER(4)"));
    Ok(())
}

fn diagnostics_follow_edits(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "what is on the disk does not count");
    let mut editor = Editor::start(scratch);
    editor.open("a.f90", "real(8) :: x\nx = 0.1\nend\n");
    let warning = editor.diagnostics("a.f90").remove(0);
    assert_eq!(warning["code"], "W0801");
    assert_eq!(warning["severity"], 2);
    assert_eq!(warning["source"], "fexprc");
    assert!(
        warning["message"]
            .to_string()
            .contains("help: give the literal its kind")
    );

    editor.edit("a.f90", "x = 0.1", "type x\nend type");
    let error = editor.diagnostics("a.f90").remove(0);
    assert_eq!(error["severity"], 1);
    let earlier = editor.show(&error["relatedInformation"][0]["location"]);
    assert_eq!(earlier, "a.f90: real(8) :: [x]");

    editor.close("a.f90");
    assert_eq!(editor.next_diagnostics("a.f90").len(), 0);
    Ok(())
}

fn columns_count_utf16(scratch: &Scratch) -> Verdict {
    let mut editor = Editor::start(scratch);
    // In UTF-16 the face has two units, and each of the other two has one.
    editor.open(
        "a.f90",
        "\u{feff}implicit none; print *, 'é€😀', lost\r\nend\r\n",
    );
    let range = editor.diagnostics("a.f90")[0]["range"].clone();
    assert_eq!(range["start"], json!({ "line": 0, "character": 33 }));
    assert_eq!(range["end"], json!({ "line": 0, "character": 37 }));
    editor.edit("a.f90", "lost", "'😀', 6*7");
    assert_eq!(editor.marks("a.f90"), NONE);
    assert!(editor.hover("a.f90", "6^*7").contains("Value  42"));
    Ok(())
}

/// Cuts pieces out and types others in. The client checks that each range that it gets lies in its text.
fn broken_text(scratch: &Scratch) -> Verdict {
    const TYPED: [&str; 10] = [
        "",
        "(",
        "'",
        "&\n",
        "\r\n",
        "😀",
        "end\n",
        "%",
        "\t",
        "contains\n",
    ];
    scratch.write("shapes.f90", SHAPES);
    let mut editor = Editor::start(scratch);
    let mut random = Random(16);
    for (name, original) in [
        ("drawing.f90", DRAWING),
        ("shapes.f90", SHAPES),
        ("fixed.f", SHAPES),
    ] {
        editor.open(name, original);
        for round in 0..30 {
            let mut text = if round % 3 == 0 {
                original
            } else {
                editor.text(name)
            }
            .to_owned();
            let start = text.floor_char_boundary(random.below(text.len()));
            let end = text.floor_char_boundary(start + random.below(20));
            text.replace_range(start..end, TYPED[random.below(TYPED.len())]);
            let text = text.replace("\r\n", "\n").replace('\r', "");
            editor.rewrite(name, &text);
            let marks = editor.marks(name);
            assert!(
                !marks.iter().any(|mark| mark.starts_with('-')),
                "an internal error in:\n{text}"
            );
            editor.hinted(name);
            editor.repaired(name);
            for method in ["textDocument/hover", "textDocument/definition"] {
                let mut parameters = editor.about(name);
                parameters["position"] =
                    position(&text, text.floor_char_boundary(start.saturating_sub(2)));
                let response = editor.request(method, parameters);
                assert!(response["error"].is_null(), "{response} in:\n{text}");
            }
        }
        editor.rewrite(name, "end\n");
    }
    editor.rewrite("shapes.f90", SHAPES);
    editor.rewrite("drawing.f90", DRAWING);
    assert_eq!(editor.marks("drawing.f90"), NONE);
    Ok(())
}

/// The panic comes while the tree of `shapes` is in use, which the next analysis needs again.
fn an_internal_error(scratch: &Scratch) -> Verdict {
    scratch.write("shapes.f90", SHAPES);
    let log = File::create(scratch.path("log"))?;
    let mut editor = Editor::start_with(scratch, |command| {
        command.env("FEXPRC_PANIC_AT", "boom").stderr(log);
    });
    editor.open("drawing.f90", DRAWING);
    editor.open("other.f90", "use shapes\nprint *, pi\nend\n");
    editor.edit("drawing.f90", "i, j", "i, j, boom");
    let diagnostics = editor.diagnostics("drawing.f90");
    assert_eq!(diagnostics.len(), 1);
    assert!(
        diagnostics[0]["message"]
            .to_string()
            .contains("internal error: FEXPRC_PANIC_AT")
    );
    assert!(scratch.read("log").contains("(at src/sema/"));
    assert_eq!(editor.hover("drawing.f90", "2*^pi"), "");
    assert!(
        editor
            .hover("other.f90", "^pi")
            .contains("3.141592653589793")
    );

    editor.edit("drawing.f90", ", boom", "");
    assert_eq!(editor.marks("drawing.f90"), NONE);
    assert!(
        editor
            .hover("drawing.f90", "2*^pi")
            .contains("3.141592653589793")
    );
    editor.request("shutdown", Value::Null);
    assert_eq!(editor.leave(), Some(0));
    Ok(())
}

/// Each edit makes a new version of a module, which its user then needs.
fn memory_is_steady(scratch: &Scratch) -> Verdict {
    const EDITS: usize = 200;
    const WARM_UP: usize = 50;
    const COMMENT_BYTES: usize = 100_000;
    /// Half of what one copy of each text would take, if they were kept.
    const MOST_GROWTH: usize = (EDITS - WARM_UP) * COMMENT_BYTES / 2;
    let comment = "x".repeat(COMMENT_BYTES);
    let mut editor = Editor::start(scratch);
    editor.open(
        "m.f90",
        &format!("module m\ninteger, parameter :: n = 0\nend\n!{comment}"),
    );
    editor.open("main.f90", "use m\nprint *, n\nend\n");
    let mut after_warm_up = 0;
    for number in 1..=EDITS {
        editor.edit(
            "m.f90",
            &format!("= {}", number - 1),
            &format!("= {number}"),
        );
        editor.diagnostics("m.f90");
        assert!(
            editor
                .hover("main.f90", ", ^n")
                .contains(&format!("Value  {number}\n"))
        );
        if number == WARM_UP {
            after_warm_up = resident_bytes(editor.server.id());
        }
    }
    let growth = resident_bytes(editor.server.id()).saturating_sub(after_warm_up);
    assert!(growth < MOST_GROWTH, "memory grew by {growth} bytes");
    Ok(())
}

fn resident_bytes(process: u32) -> usize {
    let status = fs::read_to_string(format!("/proc/{process}/status")).expect("a process");
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"));
    let kilobytes = line.and_then(|line| line.split_whitespace().next()?.parse::<usize>().ok());
    kilobytes.expect("a size") * 1024
}
