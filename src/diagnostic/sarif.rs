//! Diagnostics as one log in SARIF 2.1.0, the format that code-scanning services read.

use super::{Code, Diagnostic};
use crate::source::{SourceMap, Span};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// The name by which a relative URI refers to the current folder.
const BASE: &str = "SRCROOT";

/// All that has a meaning in a URI, or no place there, but for the `/` between folders.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

pub struct SarifLog {
    current_folder: Option<PathBuf>,
    /// The code of each result, once.
    rules: Vec<&'static Code>,
    results: Vec<Value>,
}

impl SarifLog {
    pub fn new(current_folder: Option<PathBuf>) -> Self {
        Self {
            current_folder,
            rules: Vec::new(),
            results: Vec::new(),
        }
    }

    pub fn add(&mut self, diagnostic: &Diagnostic, map: &SourceMap) {
        let mut result = json!({
            "ruleId": diagnostic.code.id,
            "ruleIndex": self.rule_index(diagnostic.code),
            "level": diagnostic.severity.as_str(),
            "message": message(&whole_text(diagnostic)),
        });
        let mut locations = Vec::from_iter(self.location(diagnostic.span, map));
        let mut related = Vec::new();
        for (span, label) in &diagnostic.labels {
            if let Some(main) = locations.first_mut()
                && *span == diagnostic.span
                && main.get("message").is_none()
            {
                main["message"] = message(label);
            } else if let Some(mut location) = self.location(*span, map) {
                location["id"] = json!(related.len());
                location["message"] = message(label);
                related.push(location);
            }
        }
        result["locations"] = locations.into();
        result["relatedLocations"] = related.into();
        self.results.push(result);
    }

    fn rule_index(&mut self, code: &'static Code) -> usize {
        let known = self.rules.iter().position(|rule| rule.id == code.id);
        known.unwrap_or_else(|| {
            self.rules.push(code);
            self.rules.len() - 1
        })
    }

    fn location(&self, span: Span, map: &SourceMap) -> Option<Value> {
        let start = map.position(span)?;
        // A statement may end in another file than it starts in.
        let end = map.position(Span::at(span.end));
        let end = end.filter(|end| end.file == start.file && end.line >= start.line);
        let end = end.unwrap_or(start);
        Some(json!({
            "physicalLocation": {
                "artifactLocation": self.artifact(Path::new(start.file)),
                "region": {
                    "startLine": start.line.max(1),
                    "startColumn": start.column,
                    "endLine": end.line.max(1),
                    "endColumn": end.column,
                },
            },
        }))
    }

    /// Relative to the current folder, unless the user gave an absolute path that leads elsewhere.
    fn artifact(&self, path: &Path) -> Value {
        let folder = self.current_folder.as_deref();
        let below = folder.and_then(|folder| path.strip_prefix(folder).ok());
        let path = below.unwrap_or(path);
        if path.is_absolute() {
            return json!({ "uri": format!("file://{}", escaped(path)) });
        }
        let path = path.strip_prefix(".").unwrap_or(path);
        json!({ "uri": escaped(path), "uriBaseId": BASE })
    }

    pub fn to_json(&self) -> Value {
        let rules: Vec<_> = self.rules.iter().map(|code| rule(code)).collect();
        let mut run = json!({
            "tool": {
                "driver": {
                    "name": "fexprc",
                    "version": env!("CARGO_PKG_VERSION"),
                    "rules": rules,
                },
            },
            "columnKind": "unicodeCodePoints",
            "results": self.results,
        });
        if let Some(folder) = &self.current_folder {
            let uri = format!("file://{}/", escaped(folder).trim_end_matches('/'));
            run["originalUriBaseIds"] = json!({ BASE: { "uri": uri } });
        }
        json!({ "$schema": SCHEMA, "version": "2.1.0", "runs": [run] })
    }
}

fn rule(code: &Code) -> Value {
    json!({
        "id": code.id,
        "name": code.name,
        "shortDescription": message(&code.name.replace('-', " ")),
        "fullDescription": message(code.rule),
        "help": message(&format!("`fexprc explain {}` says more.", code.id)),
    })
}

/// SARIF has no field for notes or advice, so they follow the message on lines of their own.
fn whole_text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    for note in &diagnostic.notes {
        text += &format!("\nnote: {note}");
    }
    if let Some(help) = &diagnostic.help {
        text += &format!("\nhelp: {help}");
    }
    text
}

/// A single brace would begin a placeholder, as in `{0}`.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn escaped(path: &Path) -> String {
    percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED).to_string()
}
