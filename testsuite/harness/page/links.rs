//! Which instructions the page gives to each operator, read from the data that it holds.

use crate::programs::sources;
use crate::support::{Scratch, Verdict, in_repository, named};
use libtest_mimic::{Failed, Trial};
use serde_json::Value;

const UNFOLDED: usize = 0;
const FOLDED: usize = 1;
const OPTIMIZED: usize = 2;

pub fn trials() -> Vec<Trial> {
    named!["page":
        each_operator_has_its_own_instruction,
        array_operations_keep_theirs_inside_loops,
        inlined_code_belongs_to_its_operator_and_to_the_call,
        entry_and_exit_belong_to_the_first_statement_of_a_procedure,
        a_part_is_classified_where_it_stands,
        listings_are_those_of_ordinary_compilations,
    ]
}

/// The JSON that src/report/page/assets/model.js describes.
pub struct Data(pub Value);

fn list(value: &Value) -> &[Value] {
    value.as_array().expect("a list")
}

fn text(value: &Value) -> &str {
    value.as_str().expect("a text")
}

impl Data {
    pub fn in_page(html: &str) -> Result<Self, Failed> {
        let (_, rest) = html.split_once("id=\"data\">").ok_or("no data")?;
        let (json, _) = rest.split_once("</script>").ok_or("no end of the data")?;
        Ok(Self(serde_json::from_str(json)?))
    }

    fn of(scratch: &Scratch, lines: &[&str]) -> Result<Self, Failed> {
        scratch.write("a.f90", lines.join("\n"));
        Self::in_page(&scratch.fexprc(&["a.f90", "--emit=html"]).exits(0)?.stdout)
    }

    /// The node of the first token on a line that is spelt so.
    fn node(&self, line: usize, token: &str) -> usize {
        let pieces = list(&self.0["source"]["files"][0]["lines"][line - 1][0]);
        let piece = pieces.iter().find(|piece| piece[0] == token);
        piece
            .and_then(|piece| piece[1].as_u64())
            .expect("a token with a node") as usize
    }

    fn parent(&self, node: usize) -> usize {
        self.0["nodes"][node][1].as_u64().expect("a parent") as usize
    }

    fn facts(&self, node: usize) -> &Value {
        &self.0["facts"][self.0["nodes"][node][2].as_u64().expect("facts") as usize]
    }

    /// The operations of a node's own instructions, between blanks. A call is named for what it calls.
    fn instructions(&self, listing: usize, node: usize) -> String {
        let rows = list(&self.0["listings"][listing]["rows"]).iter();
        let own = rows.filter(|row| list(row)[1..].iter().any(|owner| *owner == node));
        let operations: Vec<_> = own.map(|row| operation(text(&row[0]))).collect();
        operations.join(" ")
    }
}

fn operation(line: &str) -> &str {
    let instruction = line.split_once(" = ").map_or(line, |(_, rest)| rest).trim();
    match instruction.split_once('@') {
        Some((before, callee)) if before.contains("call ") => callee.split('(').next(),
        _ => instruction.split(' ').next(),
    }
    .expect("a first word")
}

fn each_operator_has_its_own_instruction(scratch: &Scratch) -> Verdict {
    let lines = [
        "subroutine s(x, y, n)",
        "  x = sqrt(y)*(1.0 - 0.25) + &",
        "      n/3",
        "end",
    ];
    let data = Data::of(scratch, &lines)?;
    let division = data.node(3, "/");
    let expected = [
        (data.node(2, "y"), "load"),
        (data.node(2, "sqrt"), "llvm.sqrt.f32"),
        (data.node(2, "*"), "fmul"),
        (data.node(3, "n"), "load"),
        (division, "sdiv"),
        (data.parent(division), "sitofp"),
        (data.node(2, "+"), "fadd"),
        (data.node(2, "="), "store"),
        (data.node(1, "subroutine"), "ret"),
    ];
    for listing in [UNFOLDED, FOLDED, OPTIMIZED] {
        for (node, instructions) in expected {
            assert_eq!(
                data.instructions(listing, node),
                instructions,
                "in listing {listing}"
            );
        }
    }
    let subtraction = data.node(2, "-");
    assert_eq!(data.instructions(UNFOLDED, subtraction), "freeze fsub");
    assert_eq!(data.instructions(FOLDED, subtraction), "");
    Ok(())
}

fn array_operations_keep_theirs_inside_loops(scratch: &Scratch) -> Verdict {
    let lines = [
        "subroutine s(a, b, c, x, y)",
        "  real :: a(64), b(64), c(64)",
        "  a = b*c - x/y",
        "  x = sum(b/c)",
        "  y = product(b)",
        "  where (b > 0)",
        "    a = -c",
        "  end where",
        "  c = cshift(b, 1) + pack(a, a > 0, b)",
        "end",
    ];
    let data = Data::of(scratch, &lines)?;
    let of = |listing, line, token| data.instructions(listing, data.node(line, token));
    for listing in [UNFOLDED, FOLDED] {
        assert_eq!(of(listing, 3, "b"), "getelementptr load");
        assert_eq!(of(listing, 3, "*"), "fmul");
        assert_eq!(of(listing, 3, "-"), "fsub");
        assert_eq!(of(listing, 3, "/"), "fdiv");
        assert!(of(listing, 3, "=").contains("phi"));
        assert_eq!(of(listing, 4, "/"), "fdiv");
        assert_eq!(of(listing, 6, ">"), "fcmp");
        assert_eq!(of(listing, 7, "-"), "fneg");
        assert_eq!(of(listing, 7, "="), "getelementptr store");
        assert_eq!(of(listing, 9, "+"), "fadd");
        assert_eq!(of(listing, 9, "b"), "getelementptr load");
        assert!(of(listing, 9, "cshift").contains("select"));
        assert!(of(listing, 9, "pack").contains("alloca"));
    }
    // With optimization the two reductions may share a loop.
    for listing in [UNFOLDED, FOLDED, OPTIMIZED] {
        let sum = of(listing, 4, "sum");
        assert!(sum.contains("fadd") && !sum.contains("fmul"), "{sum}");
        let product = of(listing, 5, "product");
        assert!(
            product.contains("fmul") && !product.contains("fadd"),
            "{product}"
        );
    }
    let vectorized = of(OPTIMIZED, 3, "*");
    assert!(vectorized.split(' ').all(|it| it == "fmul"), "{vectorized}");
    Ok(())
}

fn inlined_code_belongs_to_its_operator_and_to_the_call(scratch: &Scratch) -> Verdict {
    let lines = [
        "subroutine s(x, y)",
        "  f(t) = t*t",
        "  x = f(x)",
        "  y = g(y)",
        "contains",
        "  function g(t)",
        "    g = 1.0/t",
        "  end",
        "end",
    ];
    let data = Data::of(scratch, &lines)?;
    let of = |listing, line, token| data.instructions(listing, data.node(line, token));
    assert_eq!(of(FOLDED, 2, "*"), "fmul");
    assert!(of(FOLDED, 3, "f").contains("fmul"));
    assert!(!of(FOLDED, 4, "g").contains("fdiv"));
    assert_eq!(of(OPTIMIZED, 7, "/"), "fdiv");
    assert!(of(OPTIMIZED, 4, "g").contains("fdiv"));
    Ok(())
}

fn entry_and_exit_belong_to_the_first_statement_of_a_procedure(scratch: &Scratch) -> Verdict {
    let lines = ["x = 1", "end", "subroutine s", "entry t", "end"];
    let data = Data::of(scratch, &lines)?;
    let of = |line, token| data.instructions(FOLDED, data.node(line, token));
    assert_eq!(of(1, "="), "store");
    assert!(of(3, "subroutine").ends_with("ret"));
    assert!(of(4, "entry").ends_with("ret"));
    Ok(())
}

fn a_part_is_classified_where_it_stands(scratch: &Scratch) -> Verdict {
    let lines = [
        "subroutine s(n, v)",
        "  integer :: v(9), k",
        "  v(n - 1) = k/(n + 2*3)",
        "  v = k + [(i**2, i = 1, 9)]",
        "  block",
        "    v(k + 1) = size(v)",
        "  end block",
        "end",
    ];
    let data = Data::of(scratch, &lines)?;
    let expected = [
        (3, "-", "specification", None),
        (3, "/", "run-time", None),
        (3, "+", "specification", None),
        (3, "*", "initialization", Some("6")),
        (4, "**", "initialization", None),
        // To a BLOCK, `k` is not local.
        (6, "+", "specification", None),
        (6, "size", "initialization", Some("9")),
    ];
    for (line, token, class, value) in expected {
        let facts = data.facts(data.node(line, token));
        assert_eq!(facts["class"], class, "`{token}` on line {line}");
        assert_eq!(facts["value"].as_str(), value, "`{token}` on line {line}");
    }
    Ok(())
}

/// With origins, LLVM's inliner gives each copy of a loop metadata of its own, and that changes the numbers.
fn without_metadata<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let code = lines.iter().filter(|line| !line.starts_with('!'));
    code.filter_map(|line| line.split(", !").next()).collect()
}

/// Without optimization, no instruction of a procedure may lack its part of the source.
fn listings_are_those_of_ordinary_compilations(scratch: &Scratch) -> Verdict {
    for path in sources(&in_repository("testsuite/examples")) {
        scratch.write("a.f90", std::fs::read(&path)?);
        let page = scratch.fexprc(&["a.f90", "--emit=html"]).exits(0)?;
        let data = Data::in_page(&page.stdout)?;
        assert_eq!(list(&data.0["listings"]).len(), 3);
        for listing in list(&data.0["listings"]) {
            let ordinary = scratch
                .fexprc(&["a.f90", text(&listing["options"])])
                .exits(0)?;
            let is_header = |line: &&str| !line.starts_with("; ModuleID");
            let ordinary: Vec<_> = ordinary.stdout.lines().skip_while(is_header).collect();
            let shown: Vec<_> = list(&listing["rows"])
                .iter()
                .map(|row| text(&row[0]))
                .collect();
            assert_eq!(
                without_metadata(&shown),
                without_metadata(&ordinary),
                "{}",
                path.display()
            );
        }
        let rows = list(&data.0["listings"][FOLDED]["rows"]).iter();
        let main = rows.skip_while(|row| !text(&row[0]).contains("void @MAIN__"));
        let body = main.take_while(|row| row[0] != "}");
        let instructions: Vec<_> = body.filter(|row| text(&row[0]).starts_with("  ")).collect();
        assert!(!instructions.is_empty());
        assert_eq!(instructions.iter().find(|row| row[1].is_null()), None);
    }
    Ok(())
}
