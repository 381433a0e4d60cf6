//! Changes to the source that are certain to mend what a diagnostic reports, for an editor to apply.

use super::Diagnostic;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Repair {
    /// For a menu, as in "Write `0.1_8`".
    pub title: String,
    /// They do not overlap, and make sense only together.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self {
            span,
            text: text.into(),
        }
    }

    pub fn before(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span::at(span.start), text)
    }

    pub fn after(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span::at(span.end), text)
    }
}

impl Diagnostic {
    /// Only for a change that no one would want otherwise. A guess, such as a similar name, belongs in the help.
    /// Without edits, there is no repair.
    pub fn repair(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        let repair = Repair {
            title: title.into(),
            edits: edits.into_iter().collect(),
        };
        self.repair = (!repair.edits.is_empty()).then(|| Box::new(repair));
        self
    }
}
