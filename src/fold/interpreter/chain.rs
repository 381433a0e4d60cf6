//! The calls that led to an error. They are gathered as the error passes out through each, so a call that succeeds
//! pays nothing.

use super::machine::Object;
use crate::diagnostic::Diagnostic;
use crate::fold::folder::Folder;
use crate::source::Span;
use crate::typed::ProcedureId;

/// So many of the innermost calls are shown, and so many of the outermost.
const SHOWN_AT_EACH_END: usize = 3;

/// A larger argument is shown as `...`.
const MOST_SHOWN_BYTES: u64 = 1 << 16;

struct Link {
    /// As in `gcd(12, 0)`.
    call: String,
    span: Span,
}

#[derive(Default)]
pub struct Chain {
    /// Innermost first.
    links: Vec<Link>,
    /// How many calls are left out after the innermost ones.
    skipped: usize,
}

impl Chain {
    /// Forgets the calls of an error that the folder went on from, as it does when a batch of an implied-do fails.
    #[inline]
    pub fn clear(&mut self) {
        self.links.clear();
        self.skipped = 0;
    }

    /// Adds the chain to an error, and moves the error to the outermost call, whose arguments are what led to it.
    pub fn explain(&mut self, error: &mut Diagnostic) {
        let Chain { links, skipped } = std::mem::take(self);
        for (position, Link { call, span }) in links.into_iter().enumerate() {
            if position == SHOWN_AT_EACH_END && skipped > 0 {
                error.message += &format!(", through {skipped} more calls");
            }
            let relation = if position == 0 { "in" } else { "called from" };
            error.message += &format!(", {relation} `{call}`");
            if error.labels.iter().all(|(labelled, _)| *labelled != span) {
                error.labels.push((span, format!("while running `{call}`")));
            }
            error.span = span;
        }
        error.labels.retain(|(span, _)| *span != Span::NOWHERE);
    }
}

impl Folder<'_> {
    /// Notes that an error has ended the innermost call.
    #[cold]
    pub(super) fn add_to_chain(&mut self, span: Span, id: ProcedureId, actuals: &[Object]) {
        let is_at_an_end = self.machine.chain.links.len() < SHOWN_AT_EACH_END
            || self.machine.depth <= SHOWN_AT_EACH_END;
        if is_at_an_end {
            let call = self.describe_call(id, actuals);
            self.machine.chain.links.push(Link { call, span });
        } else {
            self.machine.chain.skipped += 1;
        }
    }

    /// A call as Fortran, with keywords from the first absent argument on. One without a value shows its dummy's name.
    pub(super) fn describe_call(&self, id: ProcedureId, actuals: &[Object]) -> String {
        let procedure = &self.program[id];
        let mut shown = Vec::new();
        for (position, (actual, dummy)) in actuals.iter().zip(&procedure.dummies).enumerate() {
            let Some(dummy) = dummy else { continue };
            let name = self.program[*dummy].name;
            let place = match actual {
                Object::Absent => continue,
                Object::Data(place) => Some(place.clone()),
                Object::Slot(slot) => slot.data(),
                Object::Procedure(_) => None,
            };
            let text = match (actual, place) {
                (Object::Procedure(closure), _) => self.program[closure.procedure].name.to_string(),
                (_, Some(place)) if place.total_bytes() > MOST_SHOWN_BYTES => "...".to_owned(),
                (_, Some(place)) if let Ok(value) = self.peek(&place) => self.show(&value),
                _ => name.to_string(),
            };
            if position == shown.len() {
                shown.push(text);
            } else {
                shown.push(format!("{name}={text}"));
            }
        }
        format!("{}({})", procedure.name, shown.join(", "))
    }
}
