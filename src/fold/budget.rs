//! Holds the fold of one expression to its limits: each step asks for its room and pays for its work.

use super::cost;
use super::failure::{Failure, Outcome};
use super::limits::{Limits, Need};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::folding::{CONSTANT_TOO_LARGE, TOO_MUCH_WORK};
use crate::source::Span;
use crate::typed::Program;
use crate::value::{Builder, Constant, Scalar, Type};

/// An expression's work is added to the compilation's total, and shown as progress, in multiples of two to this power.
/// So a file may hold any number of small expressions.
const STEP_BITS: u32 = 16;

#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    program: &'a Program,
    limits: &'a Limits,
    need: Need,
    most_work: u64,
    most_bytes: u64,
    most_elements: u64,
    /// On the present expression.
    work_done: u64,
}

impl<'a> Budget<'a> {
    pub fn new(program: &'a Program, limits: &'a Limits, need: Need) -> Self {
        let required = Self {
            program,
            limits,
            need,
            most_work: limits.work,
            most_bytes: limits.constant_size,
            most_elements: u64::MAX,
            work_done: 0,
        };
        match need {
            Need::Required => required,
            // Beyond these, code that computes a value is better than the value.
            Need::Optional => Self {
                most_work: required.most_work.min(1 << 24),
                most_bytes: required.most_bytes.min(1 << 20),
                most_elements: 1 << 15,
                ..required
            },
        }
    }

    pub fn need(&self) -> Need {
        self.need
    }

    pub fn most_elements(&self) -> u64 {
        self.most_elements
    }

    pub fn limit_work(&mut self, work: u64) {
        self.most_work = self.most_work.min(work);
    }

    pub fn start_expression(&mut self) {
        self.work_done = 0;
    }

    /// Fails at once if so much more work would pass the limit, which saves doing most of it first.
    #[inline]
    pub fn check_work(&self, span: Span, work: u64) -> Outcome<()> {
        if self.work_done.saturating_add(work) > self.most_work {
            return Err(too_much_work(
                span,
                "this expression takes more than",
                self.most_work,
            ));
        }
        Ok(())
    }

    #[inline]
    pub fn spend(&mut self, span: Span, work: u64) -> Outcome<()> {
        self.check_work(span, work)?;
        let before = self.work_done;
        self.work_done = before.saturating_add(work);
        match (self.work_done >> STEP_BITS) - (before >> STEP_BITS) {
            0 => Ok(()),
            steps => self.add_to_total(span, steps << STEP_BITS),
        }
    }

    #[cold]
    fn add_to_total(&self, span: Span, work: u64) -> Outcome<()> {
        if !self.limits.charge(self.need, work) {
            let excess = "all constants together takes more than four times";
            return Err(too_much_work(span, excess, self.limits.work));
        }
        if let Some(progress) = self.limits.progress {
            progress(work);
        }
        Ok(())
    }

    /// The bytes that the folder needs for one element.
    pub fn footprint(&self, ty: Type, length: u64) -> u64 {
        let in_memory = self.program.element_bytes(ty, length);
        match ty {
            Type::Derived(id) => {
                let components = self.program[id].components.len();
                let overhead = size_of::<Scalar>() + components * size_of::<Constant>();
                in_memory.saturating_add(overhead as u64)
            }
            // Even empty texts must not be without number.
            _ => in_memory.max(1),
        }
    }

    /// Fails unless there is room for so many elements.
    pub fn check_room(&self, span: Span, ty: Type, length: u64, count: u64) -> Outcome<()> {
        let bytes = self.footprint(ty, length).saturating_mul(count);
        let limit = self.most_bytes;
        let message = if bytes > limit.min(isize::MAX as u64) || count > self.most_elements {
            let what = match count {
                1 if ty.is_character() => format!("a constant of {length} characters"),
                u64::MAX => "a constant of 2**64 or more elements".to_owned(),
                _ => format!("a constant of {count} elements"),
            };
            format!("{what} is larger than the limit of {limit} bytes")
        } else if !self.limits.has_room_for(bytes) {
            format!("all constants together take more than eight times the limit of {limit} bytes")
        } else {
            return Ok(());
        };
        let error = Diagnostic::error(&CONSTANT_TOO_LARGE, span, message)
            .label(span, "too large to fold")
            .help("compute it at run time, or raise the limit with --max-constant-size=BYTES");
        Err(error.into())
    }

    /// Checks the room for so many elements, and pays for writing them one by one.
    pub fn reserve(&mut self, span: Span, ty: Type, length: u64, count: u64) -> Outcome<()> {
        self.check_room(span, ty, length, count)?;
        self.spend(span, count.saturating_mul(cost::ELEMENT + length / 8))
    }

    /// A builder for `count` elements like those of `model`, paid for.
    pub fn builder_like(&mut self, span: Span, model: &Constant, count: u64) -> Outcome<Builder> {
        self.reserve(span, model.ty(), model.length(), count)?;
        Ok(Builder::new(model.ty(), model.length(), count))
    }
}

#[cold]
fn too_much_work(span: Span, excess: &str, limit: u64) -> Failure {
    let message = format!("folding {excess} the limit of {limit} units of work");
    Diagnostic::error(&TOO_MUCH_WORK, span, message)
        .label(span, "the limit is passed here")
        .help("compute it at run time, or raise the limit with --max-fold-work=N")
        .into()
}
