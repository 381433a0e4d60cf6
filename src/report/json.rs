//! The JSON documents of `check` and `eval`. docs/json.md describes every field.

use super::Report;
use super::bits::hexadecimal;
use super::listing::class_name;
use crate::diagnostic::with_place;
use crate::fold;
use crate::sema::{Reason, Record};
use crate::source::Span;
use crate::value::{Constant, Real, Scalar, Text, Type};
use serde_json::{Value, json};

/// Changes only if a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// An array that one scalar fills is given as that scalar, past so many elements or bytes.
const MOST_REPEATS: u64 = 4096;
const MOST_REPEATED_BYTES: u64 = 1 << 20;

/// `line_break` goes around each expression and diagnostic, and may be empty. `others` are the fields that options add.
pub fn document(
    expressions: &[String],
    diagnostics: &[String],
    others: Vec<(&str, String)>,
    line_break: &str,
) -> String {
    let mut fields = vec![
        ("expressions", array(expressions, line_break)),
        ("diagnostics", array(diagnostics, line_break)),
    ];
    fields.extend(others);
    with_fields(&json!({ "version": VERSION }), fields) + "\n"
}

/// Joins items that are JSON text already.
pub(super) fn array(items: &[String], line_break: &str) -> String {
    if items.is_empty() {
        return "[]".to_owned();
    }
    let items = items.join(&format!(",{line_break}"));
    format!("[{line_break}{items}{line_break}]")
}

/// Adds fields that are JSON text already. As a `Value`, a large constant would take ten times the
/// memory.
fn with_fields<'a>(object: &Value, fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let mut text = object.to_string();
    // This takes off the closing brace.
    text.pop();
    for (name, value) in fields {
        if text != "{" {
            text.push(',');
        }
        text += &json!(name).to_string();
        text.push(':');
        text += &value;
    }
    text + "}"
}

impl Report<'_> {
    pub fn record_json(self, record: &Record) -> String {
        let Record {
            expression,
            classification,
            ..
        } = record;
        let reason = |reason: Option<&Reason>| json!(reason.map(|reason| self.reason_json(reason)));
        let (ty, derived) = match expression.ty {
            Type::Integer(_) => ("integer", None),
            Type::Real(_) => ("real", None),
            Type::Complex(_) => ("complex", None),
            Type::Logical(_) => ("logical", None),
            Type::Character(_) => ("character", None),
            Type::Unlimited | Type::Assumed => ("derived", None),
            Type::Derived(id) | Type::Class(id) => {
                ("derived", Some(self.program[id].name.as_str()))
            }
            Type::Boz => ("boz", None),
            Type::Procedure => ("procedure", None),
            Type::Error => ("unknown", None),
        };
        let mut object = self.place_json(expression.span);
        object["source"] = json!(self.source(expression.span));
        object["context"] = json!(record.context);
        object["entity"] = json!(record.entity.as_deref());
        object["class"] = json!(class_name(classification.class));
        object["not_initialization"] = reason(classification.not_initialization.as_ref());
        object["not_specification"] = reason(classification.not_specification.as_ref());
        object["type"] = json!(ty);
        object["derived_type"] = json!(derived);
        object["kind"] = json!(expression.ty.kind());
        object["length"] = json!(expression.length);
        object["shape"] = json!(expression.shape.extents());
        let value = expression
            .value()
            .map_or("null".to_owned(), |value| self.constant_json(value));
        with_fields(&object, [("value", value)])
    }

    fn reason_json(self, reason: &Reason) -> Value {
        let mut object = self.place_json(reason.span);
        object["message"] = json!(reason.message);
        object["rule"] = json!(reason.rule);
        object["declaration"] = reason.declaration.map(|span| self.place_json(span)).into();
        object["allowed_in_f2018"] = json!(reason.allowed_later);
        object
    }

    pub(super) fn place_json(self, span: Span) -> Value {
        with_place(json!({}), span, self.sources)
    }

    fn constant_json(self, value: &Constant) -> String {
        let element_bytes = self
            .program
            .element_bytes(value.ty(), value.length().max(1));
        let bytes = element_bytes.saturating_mul(value.size());
        let is_large =
            value.size() > MOST_REPEATS || value.size() > 1 && bytes > MOST_REPEATED_BYTES;
        let uniform = is_large && value.is_uniform();
        let object = json!({
            "text": fold::display(self.program, value, 100),
            "shape": value.shape(),
            "uniform": uniform,
        });
        let count = if uniform { 1 } else { value.size() };
        let mut elements = String::from("[");
        for index in 0..count {
            if index > 0 {
                elements.push(',');
            }
            elements += &self.element_json(value, index);
        }
        with_fields(&object, [("elements", elements + "]")])
    }

    /// Numbers are strings, as most readers of JSON would round them to 53 bits.
    fn element_json(self, value: &Constant, index: u64) -> String {
        let real = |real: Real| {
            json!({
                "decimal": real.to_string(),
                "bits": hexadecimal(real.bits, real.kind),
            })
        };
        let element = match (value.element(index), value.ty()) {
            (Scalar::Integer(number), _) => json!(number.to_string()),
            (Scalar::Real(number), _) => real(number),
            (Scalar::Complex(re, im), _) => json!({ "re": real(re), "im": real(im) }),
            (Scalar::Logical(bits), _) => json!(bits != 0),
            (Scalar::Character(text), _) => text_json(&text),
            (Scalar::Structure(values), Type::Derived(id)) => {
                let names = self.program[id]
                    .components
                    .iter()
                    .map(|component| component.name.as_str());
                let values = values.iter().map(|value| self.constant_json(value));
                return with_fields(&json!({}), names.zip(values));
            }
            (Scalar::Target(_), _) => json!({ "target": self.element(value, index) }),
            (Scalar::Structure(_) | Scalar::Null, _) => Value::Null,
        };
        element.to_string()
    }
}

/// A string if the text is valid Unicode, and else the code of each character.
fn text_json(text: &Text) -> Value {
    let string = match text.kind() {
        1 => String::from_utf8(text.bytes().to_vec()).ok(),
        _ => text.codes().map(char::from_u32).collect(),
    };
    match string {
        Some(string) => Value::from(string),
        None => text.codes().collect(),
    }
}
