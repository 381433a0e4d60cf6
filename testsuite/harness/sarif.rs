//! `--message-format=sarif`.

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::{Failed, Trial};
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    named!("sarif":
        a_result_has_its_rule_region_and_related_places,
        paths_become_relative_uris,
        each_command_writes_one_log,
    )
}

/// The one run in the log of a command, which must exit with `status`.
fn run_of(scratch: &Scratch, arguments: &[&str], status: i32) -> Result<Value, Failed> {
    let command = [arguments, &["--message-format=sarif"]].concat();
    let outcome = scratch.fexprc(&command).exits(status)?;
    let mut log: Value = serde_json::from_str(&outcome.stderr)?;
    assert_eq!(log["version"], "2.1.0");
    assert_eq!(log["runs"].as_array().map(Vec::len), Some(1));
    Ok(log["runs"][0].take())
}

fn a_result_has_its_rule_region_and_related_places(scratch: &Scratch) -> Verdict {
    let text = "use absent, only: k\ninteger :: total\ncharacter :: c = 'é'; real :: total\nend\n";
    scratch.write("a.f90", text);
    let run = run_of(scratch, &["check", "-w", "a.f90"], 1)?;
    assert_eq!(run["columnKind"], "unicodeCodePoints");
    let result = &run["results"][1];
    assert_eq!(result["ruleId"], "E0202");
    assert_eq!(result["ruleIndex"], 1);
    assert_eq!(result["level"], "error");
    assert_eq!(run["tool"]["driver"]["rules"][1]["id"], "E0202");
    let region = |line, start, end| json!({ "startLine": line, "startColumn": start, "endLine": line, "endColumn": end });
    assert_eq!(
        result["locations"][0]["physicalLocation"]["region"],
        region(3, 31, 36)
    );
    let related = &result["relatedLocations"][0];
    assert_eq!(related["physicalLocation"]["region"], region(2, 12, 17));
    assert_eq!(related["message"]["text"], "`total` is declared here");
    Ok(())
}

fn paths_become_relative_uris(scratch: &Scratch) -> Verdict {
    scratch.write("my src/a#1.f90", "use absent\nend\n");
    let absolute = scratch.path("my src").canonicalize()?;
    for folder in [".", "./my src", &absolute.to_string_lossy()] {
        let run = run_of(scratch, &["check", folder], 1)?;
        let artifact = &run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"];
        assert_eq!(
            *artifact,
            json!({ "uri": "my%20src/a%231.f90", "uriBaseId": "SRCROOT" })
        );
        let base = run["originalUriBaseIds"]["SRCROOT"]["uri"].as_str();
        assert!(base.is_some_and(|uri| uri.starts_with("file:///") && uri.ends_with('/')));
    }
    Ok(())
}

fn each_command_writes_one_log(scratch: &Scratch) -> Verdict {
    scratch.write("fine.f90", "end\n");
    scratch.write("faulty.f90", "use absent\nend\n");
    let cases: [(&[&str], i32, usize); 6] = [
        (&["check", "fine.f90"], 0, 0),
        (&["fine.f90", "-c"], 0, 0),
        (&["run", "fine.f90"], 0, 0),
        (&["check", "faulty.f90", "gone.f90"], 1, 2),
        (&["faulty.f90", "gone.f90"], 1, 2),
        (&["eval", "1/0", "--in", "faulty.f90"], 1, 2),
    ];
    for (arguments, status, results) in cases {
        let run = run_of(scratch, arguments, status)?;
        assert_eq!(
            run["results"].as_array().map(Vec::len),
            Some(results),
            "{arguments:?}"
        );
    }
    Ok(())
}
