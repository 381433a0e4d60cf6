//! Holds a fold to its limits: each step asks for its room and pays for its work.

use super::limits::{Limits, Need};
use super::{Failure, Folder, Outcome, cost};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::{CONSTANT_TOO_LARGE, TOO_MUCH_WORK};
use crate::source::Span;
use crate::value::{Builder, Constant, Scalar, Type};

/// The work of an expression is added to the total, and shown as progress, in whole lots of two to this power.
/// So a file may hold any number of small expressions, and they pay nothing for the count.
const LOT_BITS: u32 = 16;

/// What one expression may take.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub work: u64,
    pub bytes: u64,
    pub elements: u64,
    pub need: Need,
}

impl Allowance {
    pub fn new(limits: &Limits, need: Need) -> Self {
        let Limits {
            work,
            constant_size: bytes,
            ..
        } = *limits;
        match need {
            Need::Required => Self {
                work,
                bytes,
                elements: u64::MAX,
                need,
            },
            // Beyond these, code that computes a value is better than the value.
            Need::Optional => Self {
                work: work.min(1 << 24),
                bytes: bytes.min(1 << 20),
                elements: 1 << 15,
                need,
            },
        }
    }
}

impl Folder<'_> {
    /// Lowers the limit on the work of each expression.
    pub fn spend_at_most(&mut self, work: u64) {
        self.allowance.work = self.allowance.work.min(work);
    }

    /// Fails at once if so much more work would pass the limit.
    #[inline]
    pub(super) fn afford(&self, span: Span, work: u64) -> Outcome<()> {
        if self.work.saturating_add(work) > self.allowance.work {
            return Err(too_much_work(
                span,
                "this expression takes more than",
                self.allowance.work,
            ));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn spend(&mut self, span: Span, work: u64) -> Outcome<()> {
        self.afford(span, work)?;
        let before = self.work;
        self.work = before.saturating_add(work);
        match (self.work >> LOT_BITS) - (before >> LOT_BITS) {
            0 => Ok(()),
            lots => self.add_to_total(span, lots << LOT_BITS),
        }
    }

    #[cold]
    fn add_to_total(&self, span: Span, work: u64) -> Outcome<()> {
        if !self.limits.charge(self.allowance.need, work) {
            return Err(too_much_work(
                span,
                "all constants together takes more than four times",
                self.limits.work,
            ));
        }
        if let Some(progress) = self.limits.progress {
            progress(work);
        }
        Ok(())
    }

    /// Fails unless there is room to spell out every element, though one value may stand for them all.
    /// Each takes `overhead` bytes more than it does in memory.
    pub fn room_to_expand(
        &self,
        span: Span,
        value: &Constant,
        overhead: u64,
    ) -> Result<(), Box<Diagnostic>> {
        let width = self
            .footprint(value.ty(), value.length())
            .saturating_add(overhead);
        let limit = self.limits.constant_size;
        if width.saturating_mul(value.size()) <= limit {
            return Ok(());
        }
        let message =
            format!("spelling out this constant takes more than the limit of {limit} bytes");
        let help = "ask for a part of it, or raise the limit with --max-constant-size=BYTES";
        Err(Diagnostic::error(&CONSTANT_TOO_LARGE, span, message)
            .label(span, "too large")
            .help(help)
            .into())
    }

    /// The bytes that the folder needs for one element.
    fn footprint(&self, ty: Type, length: u64) -> u64 {
        match ty {
            Type::Character(_) => length.max(1),
            Type::Derived(id) => {
                let own =
                    size_of::<Scalar>() + size_of::<Constant>() * self.program[id].components.len();
                self.program[id].size.saturating_add(own as u64)
            }
            _ => self.program.size_of(ty),
        }
    }

    /// Fails unless there is room for so many elements.
    pub(super) fn make_room(&self, span: Span, ty: Type, length: u64, count: u64) -> Outcome<()> {
        let (bytes, limit) = (
            self.footprint(ty, length).saturating_mul(count),
            self.allowance.bytes,
        );
        let message = if bytes > limit
            || bytes > isize::MAX as u64
            || count > self.allowance.elements
        {
            let what = match count {
                1 if ty.is_character() => format!("a constant of {length} characters"),
                u64::MAX => "a constant of 2**64 or more elements".to_owned(),
                _ => format!("a constant of {count} elements"),
            };
            format!("{what} is larger than the limit of {limit} bytes")
        } else if bytes >= 1 << 20
            && Constant::bytes_held().saturating_add(bytes) > limit.saturating_mul(8)
        {
            format!("all constants together take more than eight times the limit of {limit} bytes")
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(&CONSTANT_TOO_LARGE, span, message)
            .label(span, "too large to fold")
            .help("compute it at run time, or raise the limit with --max-constant-size=BYTES")
            .into())
    }

    /// Checks the room for so many elements, and pays for writing them one by one.
    pub(super) fn reserve(&mut self, span: Span, ty: Type, length: u64, count: u64) -> Outcome<()> {
        self.make_room(span, ty, length, count)?;
        self.spend(span, count.saturating_mul(cost::ELEMENT + length / 8))
    }

    /// A builder for `count` elements like those of `model`, paid for.
    pub(super) fn builder_like(
        &mut self,
        span: Span,
        model: &Constant,
        count: u64,
    ) -> Outcome<Builder> {
        self.reserve(span, model.ty(), model.length(), count)?;
        Ok(Builder::new(model.ty(), model.length(), count))
    }
}

#[cold]
fn too_much_work(span: Span, excess: &str, limit: u64) -> Failure {
    Diagnostic::error(
        &TOO_MUCH_WORK,
        span,
        format!("folding {excess} the limit of {limit} units of work"),
    )
    .label(span, "the limit is passed here")
    .help("compute it at run time, or raise the limit with --max-fold-work=N")
    .into()
}

/// Whether an error says only that a limit was passed, and nothing against the program.
pub fn is_limit(diagnostic: &Diagnostic) -> bool {
    [CONSTANT_TOO_LARGE.id, TOO_MUCH_WORK.id].contains(&diagnostic.code.id)
}
