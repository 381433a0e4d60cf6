//! How the page is asked for, and when it is written.

use super::SMOOTH;
use super::links::Data;
use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    named!["page":
        extension_chooses_the_page,
        options_choose_the_first_listing,
        errors_fail_the_command_but_leave_a_page,
        shows_standard_input_and_included_files,
    ]
}

fn extension_chooses_the_page(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", format!("module m\nend module\n{SMOOTH}"));
    scratch
        .fexprc(&["a.f90", "-o", "a.html"])
        .prints("")?
        .stays_quiet()?;
    scratch
        .fexprc(&["a.f90", "--emit=html"])
        .prints(&scratch.read("a.html"))?;
    assert_eq!(
        scratch.files(),
        ["a.f90", "a.html"],
        "no module file is written"
    );

    // Nothing is linked, so the target may be any.
    scratch
        .fexprc(&["a.f90", "--target=aarch64", "-o", "a.html"])
        .exits(0)?;
    assert!(scratch.read("a.html").contains("aarch64-unknown-linux-gnu"));
    scratch
        .fexprc(&["a.f90", "--emit=ast", "-o", "a.html"])
        .exits(0)?;
    assert!(scratch.read("a.html").starts_with("module m"));
    scratch
        .fexprc(&["a.f90", "--emit=html", "-o", "a.f90"])
        .exits(1)?;
    assert!(scratch.read("a.f90").starts_with("module m"));
    Ok(())
}

fn options_choose_the_first_listing(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", SMOOTH);
    let mut folded = Vec::new();
    for (option, first) in [("-O0", "-O0"), ("--no-fold", "--no-fold"), ("-O3", "-O3")] {
        let outcome = scratch.fexprc(&["a.f90", "--emit=html", option]).exits(0)?;
        let Data(data) = Data::in_page(&outcome.stdout)?;
        let position = data["firstListing"].as_u64().ok_or("no first listing")?;
        assert_eq!(data["listings"][position as usize]["options"], first);
        folded.push(data["listings"][1].clone());
    }
    assert!(folded.iter().all(|listing| *listing == folded[0]));
    Ok(())
}

fn errors_fail_the_command_but_leave_a_page(scratch: &Scratch) -> Verdict {
    scratch.write("a.f90", "x = 1 + .true.\nend\n");
    scratch
        .fexprc(&["a.f90", "-o", "a.html"])
        .exits(1)?
        .stderr_has("E0301")?;
    let Data(data) = Data::in_page(&scratch.read("a.html"))?;
    assert_eq!(
        data["source"]["files"][0]["lines"][0][1][0]["code"],
        "E0301"
    );
    assert_eq!(data["listings"], json!([]));

    // With no source, there is nothing to show.
    scratch.fexprc(&["missing.f90", "-o", "b.html"]).exits(1)?;
    assert_eq!(scratch.files(), ["a.f90", "a.html"]);
    Ok(())
}

fn shows_standard_input_and_included_files(scratch: &Scratch) -> Verdict {
    scratch.write("k.inc", "integer, parameter :: k = 2**5 ! é\n");
    scratch.write("a.f90", "include 'k.inc'\nprint *, k\nend\n");
    let outcome = scratch.shell("fexprc - --emit=html < a.f90").exits(0)?;
    let Data(data) = Data::in_page(&outcome.stdout)?;
    let first_line = |file: &Value| -> String {
        let pieces = file["lines"][0][0].as_array().into_iter().flatten();
        pieces.filter_map(|piece| piece[0].as_str()).collect()
    };
    let files = &data["source"]["files"];
    assert_eq!(first_line(&files[0]), "include 'k.inc'");
    assert_eq!(first_line(&files[1]), "integer, parameter :: k = 2**5 ! é");
    assert_eq!(data["listings"][0]["name"], "Unfolded");
    Ok(())
}
