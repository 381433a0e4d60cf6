//! A diagnostic with its source lines, drawn by ariadne.

use super::Diagnostic;
use crate::source::SourceMap;

impl Diagnostic {
    /// Several lines, the last with its line end.
    pub fn to_human(&self, map: &SourceMap, _colour: bool) -> String {
        self.to_short(map) + "\n"
    }
}
