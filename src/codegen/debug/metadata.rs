//! Metadata nodes, written as LLVM assembly.
//!
//! LLVM's C interface cannot make what Fortran needs most: strings, bounds that are read at run
//! time, and COMMON blocks. Its parser can, and the text is what `fexprc -g a.f90` shows.

use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Write};

/// Displays as a reference, such as `!7`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node(pub usize);

impl Display for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "!{}", self.0)
    }
}

#[derive(Default)]
pub struct Metadata {
    definitions: Vec<String>,
    by_text: FxHashMap<String, Node>,
}

impl Metadata {
    /// The node with this text, which is added if it is new.
    pub fn shared(&mut self, text: String) -> Node {
        if let Some(&node) = self.by_text.get(&text) {
            return node;
        }
        let node = self.add(text.clone());
        self.by_text.insert(text, node);
        node
    }

    pub fn add(&mut self, text: String) -> Node {
        self.definitions.push(text);
        Node(self.definitions.len() - 1)
    }

    /// A node to [`define`](Self::define) later, since its own parts refer to it.
    pub fn reserve(&mut self) -> Node {
        self.add(String::new())
    }

    pub fn define(&mut self, node: Node, text: String) {
        self.definitions[node.0] = text;
    }

    /// A whole LLVM module, in which the named metadata `index` lists every node in order.
    pub fn to_assembly(&self, index: &str) -> String {
        let nodes = (0..self.definitions.len()).map(Node);
        let mut text = format!("!{index} = {}\n", list(nodes.clone()));
        for (node, definition) in nodes.zip(&self.definitions) {
            text += &format!("{node} = {definition}\n");
        }
        text
    }
}

/// As in `!{!3, !4}`.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("!{{{}}}", items.join(", "))
}

/// A string in quotes, with any unusual byte in hexadecimal.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for byte in text.bytes() {
        if byte.is_ascii_graphic() && byte != b'"' && byte != b'\\' {
            quoted.push(byte.into());
        } else {
            let _ = write!(quoted, "\\{byte:02X}");
        }
    }
    quoted + "\""
}
