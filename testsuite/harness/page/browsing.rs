//! The page in headless Chromium, under a real pointer and real keys. An exception in its script fails any test.

use super::SMOOTH;
use super::browser::Browser;
use crate::other_tools::needing;
use crate::support::{Scratch, Verdict};
use libtest_mimic::{Failed, Trial};
use serde_json::json;

pub fn trials() -> Vec<Trial> {
    vec![
        needing("chromium", "page/pointer", pointer),
        needing("chromium", "page/keyboard", keyboard),
        needing("chromium", "page/errors_and_markup", errors_and_markup),
        needing("chromium", "page/appearance", appearance),
        needing("chromium", "page/long_source", long_source),
    ]
}

fn browse(scratch: &Scratch, source: &str, status: i32) -> Result<Browser, Failed> {
    scratch.write("a.f90", source);
    scratch.fexprc(&["a.f90", "-o", "a.html"]).exits(status)?;
    let mut browser = Browser::start(scratch)?;
    browser.open(scratch, "a.html")?;
    Ok(browser)
}

fn pointer(scratch: &Scratch) -> Verdict {
    let mut page = browse(scratch, SMOOTH, 0)?;

    // An operator lights up in every pane.
    page.point_at("probe.token(9, '+')")?;
    page.expect("probe.litSource()", json!("a(1:n-2) + a(3:n)"))?;
    page.expect("probe.seen('#syntax .own')", json!(["+"]))?;
    page.expect("probe.seen('#typed .own')", json!(["+ REAL(4) [:]"]))?;
    page.expect("probe.opcodes('own')", json!(["fadd"]))?;
    page.expect_text("#facts", "Type REAL(4) Shape [:]")?;
    page.expect_text(
        "#facts",
        "not an initialization expression: a is a dummy argument",
    )?;
    page.expect_text("#loops", "copies the temporary to the target, since")?;

    // An instruction leads back to its operator, even to one that was not written.
    page.point_at("probe.token(8, 'n')")?;
    page.expect_text("#facts", "specification expression: can be evaluated once")?;
    page.expect_text("#loops", "No temporary")?;
    page.point_at("probe.find('#ir .row', 'sitofp')")?;
    page.expect("probe.litSource()", json!("n/2"))?;
    page.expect("probe.seen('#typed .own')", json!(["convert to REAL(4)"]))?;

    // What is clicked comes back when the pointer leaves.
    page.click("probe.token(6, '*')")?;
    page.point_at("probe.token(10, 'sum')")?;
    page.expect("probe.litSource()", json!("sum(edge)"))?;
    page.point_at("probe.find('#facts')")?;
    page.expect("probe.litSource()", json!("4*atan(1.0)"))?;
    page.expect_text(
        "#value",
        "3.1415927 0 sign 10000000 exponent 10010010000111111011011 significand",
    )?;
    page.expect_text("#value", "Hex 0x40490fdb Exactly 3.1415927410125732421875")?;

    // A folded operator has an instruction only in the unfolded IR.
    page.click("probe.token(8, '/')")?;
    page.expect("probe.opcodes('own')", json!([]))?;
    page.click("probe.find('#listings button', 'Unfolded')")?;
    page.expect("probe.opcodes('own')", json!(["fdiv"]))?;
    page.click("probe.find('#fold-next')")?;
    page.expect("probe.text('#fold-text')", json!("1.4142135/3*pi"))?;

    assert_eq!(page.requests(), 1, "the page asks for nothing but itself");
    Ok(())
}

fn keyboard(scratch: &Scratch) -> Verdict {
    let source = "subroutine s(x, n)\n  x = (1 - 4)**2*x + n\nend\n";
    let mut page = browse(scratch, source, 0)?;
    // Six buttons come before the source.
    page.press(&["Tab"; 7])?;
    page.expect("document.activeElement.ariaLabel", json!("Source"))?;
    page.press(&["ArrowDown", "ArrowDown", "End", "ArrowLeft"])?;
    page.expect("probe.opcodes('own')", json!(["fadd"]))?;
    page.press(&["Shift+ArrowUp"])?;
    page.expect("probe.opcodes('own')", json!(["store"]))?;

    let steps = [
        ("n", "(-3)**2", "1 - 4"),
        ("n", "9", "(1 - 4)**2"),
        ("n", "9.0", "(1 - 4)**2"),
        ("p", "9", "(1 - 4)**2"),
        ("p", "(-3)**2", "1 - 4"),
    ];
    for (key, reduced, lit) in steps {
        page.press(&[key])?;
        page.expect("probe.text('#fold-text')", json!(reduced))?;
        page.expect("probe.litSource()", json!(lit))?;
    }
    page.press(&["1"])?;
    page.expect("probe.opcodes('own').at(-1)", json!("sub"))?;

    page.press(&["Tab", "ArrowDown"])?;
    page.expect("probe.seen('#syntax .own')", json!(["1 integer"]))?;
    page.press(&["3"])?;
    page.expect_text("#listings [aria-pressed=true]", "Optimized")?;
    page.press(&["?"])?;
    page.expect_text("#keys", "next step of a fold")?;
    page.press(&["Escape", "Escape"])?;
    page.expect(
        "[probe.text('#keys'), probe.litSource()]",
        json!([null, ""]),
    )
}

fn errors_and_markup(scratch: &Scratch) -> Verdict {
    let markup = "</script><img src=x onerror=alert(1)><!-- &amp; /* scripts */";
    let lines = [
        &format!("print *, '{markup}' ! {markup}"),
        "x = 2*(n +",
        "x = 1 + .true.",
        "x = 6*7",
        "end",
    ];
    let mut page = browse(scratch, &lines.join("\n"), 1)?;
    page.expect(
        "probe.all('.line').map(line => line.textContent)",
        json!(lines),
    )?;
    page.point_at("probe.find('.line span', 'script')")?;
    page.expect_text("#value", markup)?;
    page.expect("probe.all('img').length", json!(0))?;

    page.expect_text("#next-diagnostic", "2 errors")?;
    page.expect_text("[data-number=\"2\"] + .diagnostic", "error E0112")?;
    page.expect_text("[data-number=\"3\"] + .diagnostic", "error E0301")?;
    page.expect("probe.seen('[data-number=\"3\"] .error')", json!(["+"]))?;
    page.press(&["e", "e"])?;
    page.expect_text(":focus", "E0301")?;

    // The faulty statement has a syntax tree, and a sound one both trees.
    page.point_at("probe.token(3, '+')")?;
    page.expect("probe.seen('#syntax .own')", json!(["+"]))?;
    page.expect("probe.seen('#typed .own')", json!([]))?;
    page.point_at("probe.token(4, '*')")?;
    page.expect("probe.seen('#typed .own')", json!(["* INTEGER(4) = 42"]))?;
    page.expect_text("#ir", "No code is generated")
}

fn appearance(scratch: &Scratch) -> Verdict {
    let mut page = browse(scratch, SMOOTH, 0)?;
    let lines_below = "[probe.token(6, '*'), probe.token(5, '*'), probe.token(8, '+')]
        .map(token => probe.style(token).borderBottomStyle)";
    let in_legend = "probe.all('#legend li').map(entry => probe.style(entry).borderBottomStyle)";
    page.expect(lines_below, json!(["solid", "double", "dotted"]))?;
    page.expect(in_legend, json!(["solid", "double", "dotted"]))?;

    let is_light = "probe.style(document.body).backgroundColor.match(/\\d+/)[0] > 128";
    for (scheme, expected) in [("light", true), ("dark", false)] {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        page.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": features }),
        )?;
        page.expect(is_light, json!(expected))?;
    }
    page.click("probe.find('#theme')")?;
    page.expect(is_light, json!(true))?;

    page.resize(380, 760)?;
    scratch.shell("cp a.html narrow.html").exits(0)?;
    page.open(scratch, "narrow.html#8:30")?;
    let shown = "probe.all('section').filter(it => it.checkVisibility()).map(it => it.id)";
    page.expect(shown, json!(["source", "ir"]))?;
    page.expect("probe.opcodes('own')", json!(["fadd"]))?;
    page.expect("document.documentElement.scrollWidth", json!(380))?;
    page.click("probe.find('#toggles button', 'Typed')")?;
    page.expect("probe.seen('#typed .own')", json!(["+ REAL(4)"]))
}

/// It stays quick by drawing only the rows that are in sight.
fn long_source(scratch: &Scratch) -> Verdict {
    let statements = "  x = x*y + 1\n".repeat(2000);
    let source = format!("subroutine s(x, y)\n{statements}  x = x/y\nend\n");
    let mut page = browse(scratch, &source, 0)?;
    page.click("probe.token(2, '+')")?;
    page.press(&["End", "ArrowLeft"])?;
    page.expect("probe.seen('#source .own')", json!(["/"]))?;
    page.expect("probe.seen('#syntax .own')", json!(["/"]))?;
    page.expect("probe.seen('#typed .own')", json!(["/ REAL(4)"]))?;
    page.expect("probe.opcodes('own')", json!(["fdiv"]))?;
    page.expect("probe.all('.row').length < 500", json!(true))
}
