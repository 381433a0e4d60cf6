//! The limits on the size of a constant and on the work of finding it.

use super::{Failure, Folder};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::{CONSTANT_TOO_LARGE, TOO_MUCH_WORK};
use crate::source::Span;
use crate::value::{Builder, Constant, Scalar, Type};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Bytes in one constant. All constants together may take eight times as many.
    pub constant_size: u64,
    /// Units of work in one expression. Adding two elements of default kind is one unit.
    pub work: u64,
    /// Whether the target has REAL(10), for SELECTED_REAL_KIND.
    pub extended_real: bool,
    /// Told now and then how much work the present expression has taken.
    pub progress: Option<fn(u64)>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { constant_size: 1 << 28, work: 1 << 30, extended_real: true, progress: None }
    }
}

/// Units of work, in rough proportion to time.
pub mod cost {
    use crate::value::Type;

    /// One element of a whole-array kernel, or eight bytes copied.
    pub const KERNEL: u64 = 1;
    /// One element handled by itself.
    pub const ELEMENT: u64 = 8;
    /// One visit to a node of the tree.
    pub const NODE: u64 = 12;
    /// A mathematical function in kind 4 or 8, or an operation that MPFR does.
    pub const FUNCTION: u64 = 64;
    /// A mathematical function that only MPFR or MPC can do.
    pub const SLOW_FUNCTION: u64 = 1024;

    /// One element of `+`, `-`, `*` or `/`.
    pub fn of_operator(ty: Type) -> u64 {
        if matches!(ty, Type::Real(10 | 16) | Type::Complex(_)) { FUNCTION } else { ELEMENT }
    }
}

/// Progress is reported each time the work passes a multiple of two to this power.
const PROGRESS_BITS: u32 = 20;

impl Folder<'_> {
    /// Fails at once if so much more work would pass the limit.
    #[inline]
    pub(super) fn afford(&self, span: Span, work: u64) -> Result<(), Failure> {
        if self.work.saturating_add(work) > self.limits.work { Err(self.too_much_work(span)) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn spend(&mut self, span: Span, work: u64) -> Result<(), Failure> {
        self.afford(span, work)?;
        let before = self.work;
        self.work = before.saturating_add(work);
        if before >> PROGRESS_BITS != self.work >> PROGRESS_BITS
            && let Some(progress) = self.limits.progress
        {
            progress(self.work);
        }
        Ok(())
    }

    #[cold]
    fn too_much_work(&self, span: Span) -> Failure {
        let message =
            format!("folding this expression takes more than the limit of {} units of work", self.limits.work);
        Diagnostic::error(&TOO_MUCH_WORK, span, message)
            .label(span, "the limit is passed here")
            .help("compute it at run time, or raise the limit with --max-fold-work=N")
            .into()
    }

    /// The bytes that the folder needs for one element.
    pub(super) fn footprint(&self, ty: Type, length: u64) -> u64 {
        match ty {
            Type::Character => length.max(1),
            Type::Derived(id) => {
                let own = size_of::<Scalar>() + size_of::<Constant>() * self.program[id].components.len();
                self.program[id].size.saturating_add(own as u64)
            }
            _ => self.program.size_of(ty),
        }
    }

    /// Fails unless there is room for so many elements.
    pub(super) fn make_room(&self, span: Span, ty: Type, length: u64, count: u64) -> Result<(), Failure> {
        let (bytes, limit) = (self.footprint(ty, length).saturating_mul(count), self.limits.constant_size);
        let message = if bytes > limit || bytes > isize::MAX as u64 || count > self.most_elements {
            let what = match count {
                1 if ty == Type::Character => format!("a constant of {length} characters"),
                u64::MAX => "a constant of 2**64 or more elements".to_owned(),
                _ => format!("a constant of {count} elements"),
            };
            format!("{what} is larger than the limit of {limit} bytes")
        } else if bytes >= 1 << 20 && Constant::bytes_held().saturating_add(bytes) > limit.saturating_mul(8) {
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
    pub(super) fn reserve(&mut self, span: Span, ty: Type, length: u64, count: u64) -> Result<(), Failure> {
        self.make_room(span, ty, length, count)?;
        self.spend(span, count.saturating_mul(cost::ELEMENT + length / 8))
    }

    /// A builder for `count` elements like those of `model`, paid for.
    pub(super) fn builder_like(&mut self, span: Span, model: &Constant, count: u64) -> Result<Builder, Failure> {
        self.reserve(span, model.ty(), model.length(), count)?;
        Ok(Builder::new(model.ty(), model.length(), count))
    }
}
