//! The rows of the trees and of the IR, each with its nodes.

use super::nodes::Nodes;
use crate::codegen::{Line, Origin};
use crate::report::style::{printable, shorten};
use crate::report::tree::{Role, Tree};
use serde_json::{Value, json};

/// A large constant takes a line of megabytes.
const LONGEST_TEXT: usize = 1000;

pub fn of_trees(trees: &[Tree], nodes: &Nodes) -> Value {
    let mut rows = Vec::new();
    for tree in trees {
        let heading = tree.span.and_then(|span| nodes.of(Origin::Procedure(span)));
        add_rows(tree, 0, heading, nodes, &mut rows);
    }
    rows.into()
}

fn add_rows(tree: &Tree, depth: usize, node: Option<usize>, nodes: &Nodes, rows: &mut Vec<Value>) {
    let role = match tree.role {
        Role::Operand => "operand",
        Role::Operation | Role::Statement => "operation",
        Role::Implicit => "implicit",
    };
    let label = shown(&tree.label);
    let detail = shown(&tree.detail);
    rows.push(json!([node, depth, role, label, detail, tree.value]));
    for child in &tree.children {
        let own = match (child.span, child.role) {
            (None, _) => node,
            (Some(span), Role::Implicit) => nodes.of(Origin::Conversion(span)),
            (Some(span), _) => nodes.around(span),
        };
        add_rows(child, depth + 1, own, nodes, rows);
    }
}

pub fn of_listing(lines: &[Line], nodes: &Nodes) -> Value {
    let row = |line: &Line| {
        let mut row = vec![json!(shown(&line.text))];
        let owners = line.origins.iter().filter_map(|origin| nodes.of(*origin));
        row.extend(owners.map(Value::from));
        Value::from(row)
    };
    lines.iter().map(row).collect()
}

fn shown(text: &str) -> String {
    printable(&shorten(text, LONGEST_TEXT))
}
