//! Applies an operator, a conversion or an elemental function to each element of its operands.

use super::failure::at_element;
use super::{Failure, Folder, cost};
use crate::intrinsic::Intrinsic;
use crate::typed::Expression;
use crate::value::{Arithmetic, Binary, Builder, Constant, Fault, Kind, Real, Scalar, Type, Unary};
use crate::value::{element_count, fit, kernel};
use smallvec::SmallVec;
use std::ops::Range;
use std::sync::LazyLock;
use std::thread;

/// Finds one element of an elemental function's result.
pub type ElementRule = fn(&mut Element) -> Result<Scalar, Fault>;

#[derive(Clone, Copy)]
pub enum Operation {
    Unary(Unary),
    Binary(Binary),
    Convert,
    Function(Intrinsic, ElementRule),
}

/// The arguments for one element of a result. Absent arguments and KIND are left out.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub arithmetic: Arithmetic,
    /// The type of the result.
    pub ty: Type,
    length: u64,
    operands: &'a [Constant],
    index: u64,
}

/// Work that is worth a thread, and the most that is done between two reports of progress.
const THREAD_WORK: u64 = 1 << 16;
const ROUND_WORK: u64 = 1 << 22;

static THREADS: LazyLock<u64> = LazyLock::new(|| thread::available_parallelism().map_or(1, |count| count.get() as u64));

impl Element<'_> {
    pub fn count(&self) -> usize {
        self.operands.len()
    }

    #[inline]
    pub fn value(&self, position: usize) -> Result<Scalar, Fault> {
        self.operands.get(position).map(|operand| operand.element(self.index)).ok_or(Fault::Mistyped)
    }

    pub fn type_of(&self, position: usize) -> Result<Type, Fault> {
        self.operands.get(position).map(Constant::ty).ok_or(Fault::Mistyped)
    }

    pub fn length_of(&self, position: usize) -> Option<u64> {
        self.operands.get(position).map(Constant::length)
    }

    #[inline]
    pub fn integer(&self, position: usize) -> Result<i128, Fault> {
        self.value(position)?.integer().ok_or(Fault::Mistyped)
    }

    pub fn real(&self, position: usize) -> Result<Real, Fault> {
        if let Scalar::Real(value) = self.value(position)? { Ok(value) } else { Err(Fault::Mistyped) }
    }

    /// False if the argument is absent.
    pub fn flag(&self, position: usize) -> bool {
        self.operands.get(position).is_some_and(|operand| operand.is_true(self.index))
    }

    pub fn kind(&self) -> Result<Kind, Fault> {
        self.ty.kind().ok_or(Fault::Mistyped)
    }

    /// An INTEGER result, if it fits.
    pub fn whole_number(&self, value: impl TryInto<i128>) -> Result<Scalar, Fault> {
        fit(value.try_into().ok(), self.ty)
    }

    /// Gives a value the type and length of the result.
    pub fn converted(&mut self, value: Scalar) -> Result<Scalar, Fault> {
        match value.text() {
            Some(text) if self.ty == Type::Character => Ok(Scalar::padded(text, self.length)),
            _ => self.arithmetic.convert(&value, self.ty),
        }
    }

    #[inline]
    fn apply(&mut self, operation: Operation) -> Result<Scalar, Fault> {
        let ty = self.ty;
        match operation {
            Operation::Unary(operator) => self.arithmetic.unary(operator, &self.value(0)?, ty),
            Operation::Binary(operator) => self.arithmetic.binary(operator, &self.value(0)?, &self.value(1)?, ty),
            Operation::Convert if self.type_of(0)? == Type::Boz => Ok(Scalar::from_boz(self.integer(0)?, ty)),
            Operation::Convert => self.converted(self.value(0)?),
            Operation::Function(_, rule) => rule(self),
        }
    }

    /// Computes consecutive elements, up to the first fault.
    fn run(mut self, operation: Operation, indices: Range<u64>) -> Run {
        let mut values = Builder::new(self.ty, self.length, indices.end - indices.start);
        let (mut fault, mut underflow) = (None, None);
        for index in indices {
            self.index = index;
            match self.apply(operation) {
                Ok(value) => values.push(&value),
                Err(found) => {
                    fault = Some((index, found));
                    break;
                }
            }
            underflow = underflow.or(self.arithmetic.underflowed.then_some(index));
        }
        let count = values.count();
        Run { values: values.finish(&[count]), rounded: self.arithmetic.rounded, fault, underflow }
    }
}

struct Run {
    values: Constant,
    rounded: bool,
    fault: Option<(u64, Fault)>,
    underflow: Option<u64>,
}

impl Operation {
    /// The length of a CHARACTER result.
    fn length(self, node: &Expression, operands: &[Constant]) -> u64 {
        let lengths = operands.iter().map(Constant::length);
        match self {
            _ if node.ty != Type::Character => 0,
            Operation::Binary(_) => lengths.fold(0, u64::saturating_add),
            Operation::Function(Intrinsic::Char | Intrinsic::Achar, _) => 1,
            Operation::Convert if let Some(length) = node.length => length,
            _ => lengths.max().unwrap_or(0),
        }
    }

    /// The work for one element.
    fn cost(self, ty: Type, operands: &[Constant]) -> u64 {
        let native = matches!(ty, Type::Real(4 | 8));
        let function = if native { cost::FUNCTION } else { cost::SLOW_FUNCTION };
        match (self, ty) {
            (Operation::Function(intrinsic, _), _) if super::rules::is_always_slow(intrinsic) => {
                8 * cost::SLOW_FUNCTION
            }
            (Operation::Function(intrinsic, _), _) if super::rules::is_mathematical(intrinsic) => function,
            (Operation::Binary(Binary::Power), Type::Real(_) | Type::Complex(_)) => function,
            (Operation::Binary(_), Type::Real(_) | Type::Complex(_)) => cost::of_operator(ty),
            _ => operands.iter().fold(cost::ELEMENT, |cost, operand| cost.saturating_add(operand.length() / 4)),
        }
    }

    fn kernel(self, ty: Type, operands: &[Constant]) -> Option<Constant> {
        match (self, operands) {
            (Operation::Binary(operator), [left, right]) => kernel::binary(operator, ty, left, right),
            (Operation::Function(intrinsic @ (Intrinsic::Mod | Intrinsic::Modulo), _), [left, right]) => {
                kernel::remainder(left, right, intrinsic == Intrinsic::Modulo)
            }
            (
                Operation::Convert | Operation::Function(Intrinsic::Real | Intrinsic::Dble | Intrinsic::Int, _),
                [value],
            ) => kernel::convert(ty, value),
            _ => None,
        }
    }
}

impl Folder<'_> {
    pub(super) fn elemental_function(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: ElementRule,
        arguments: &[Option<Expression>],
    ) -> Result<Constant, Failure> {
        let (row, mut operands) = (intrinsic.row(), SmallVec::<[Constant; 3]>::new());
        for (slot, argument) in arguments.iter().enumerate() {
            match (argument, row.parameters.get(slot).map(|parameter| parameter.keyword)) {
                (None, _) | (_, Some("kind")) => {}
                (Some(mold), Some("mold")) => operands.push(Constant::scalar(mold.ty, Scalar::zero(mold.ty))),
                (Some(argument), _) => operands.push(self.value(argument)?),
            }
        }
        self.elemental(node, Operation::Function(intrinsic, rule), &operands)
    }

    pub(super) fn elemental(
        &mut self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
    ) -> Result<Constant, Failure> {
        let (ty, length) = (node.ty, operation.length(node, operands));
        let shape = operands.iter().map(Constant::shape).find(|shape| !shape.is_empty()).unwrap_or_default();
        operands.iter().try_for_each(|operand| self.conform(node.span, shape, operand))?;
        let mut element = Element { arithmetic: self.arithmetic(), ty, length, operands, index: 0 };
        let (result, rounded) = if element_count(shape) == 0 {
            (Builder::new(ty, length, 0).finish(shape), false)
        } else if operands.iter().all(Constant::is_uniform) {
            if ty == Type::Character {
                self.make_room(node.span, ty, length, 1)?;
            }
            self.spend(node.span, operation.cost(ty, operands))?;
            let value = element.apply(operation);
            let (fault, underflow) = (value.as_ref().err().map(|fault| (0, *fault)), element.arithmetic.underflowed);
            self.review(node, operation, operands, shape, fault, underflow.then_some(0))?;
            let value = Constant::scalar(ty, value.unwrap_or(Scalar::Null));
            (if shape.is_empty() { value } else { value.broadcast(shape) }, element.arithmetic.rounded)
        } else {
            self.each_element(node, operation, &element, shape)?
        };
        self.log_operation(node, operands.iter(), &result);
        self.record(&result, rounded, |folder| folder.describe(node, operation, operands));
        Ok(result)
    }

    /// The array of results, and whether any was rounded.
    fn each_element(
        &mut self,
        node: &Expression,
        operation: Operation,
        element: &Element,
        shape: &[u64],
    ) -> Result<(Constant, bool), Failure> {
        let (size, Element { ty, length, operands, .. }) = (element_count(shape), *element);
        self.make_room(node.span, ty, length, size)?;
        self.spend(node.span, size * cost::KERNEL)?;
        if self.trace.is_none()
            && let Some(result) = operation.kernel(ty, operands)
        {
            return Ok((result, false));
        }
        let cost = operation.cost(ty, operands);
        self.afford(node.span, size.saturating_mul(cost))?;
        let (mut result, mut rounded) = (Builder::new(ty, length, size), false);
        while result.count() < size {
            let round = result.count()..size.min(result.count() + ROUND_WORK.div_ceil(cost));
            let work = (round.end - round.start).saturating_mul(cost);
            let threads = if work < 2 * THREAD_WORK { 1 } else { (work / THREAD_WORK).min(*THREADS) };
            for run in in_threads(round, threads, |indices| element.run(operation, indices)) {
                self.review(node, operation, operands, shape, run.fault, run.underflow)?;
                result.append(&run.values);
                rounded |= run.rounded;
            }
            self.spend(node.span, work)?;
        }
        Ok((result.finish(shape), rounded))
    }

    /// Tells of a fault or an underflow, each given with the index of its element.
    #[inline]
    fn review(
        &mut self,
        node: &Expression,
        operation: Operation,
        operands: &[Constant],
        shape: &[u64],
        fault: Option<(u64, Fault)>,
        underflow: Option<u64>,
    ) -> Result<(), Failure> {
        let describe = |folder: &Self, index| {
            let values: Vec<_> =
                operands.iter().map(|array| Constant::scalar(array.ty(), array.element(index))).collect();
            (folder.describe(node, operation, &values), at_element(shape, index))
        };
        if let Some((index, fault)) = fault {
            let (operation, place) = describe(self, index);
            return Err(self.fault(node, fault, &operation, &place));
        }
        if let Some(index) = underflow {
            self.warn_of_underflow(node, |folder| describe(folder, index));
        }
        Ok(())
    }

    /// The operation on these values, as Fortran.
    pub(super) fn describe(&self, node: &Expression, operation: Operation, operands: &[Constant]) -> String {
        let shown = operands.iter().map(|operand| self.show(operand));
        let guarded = |text: String| if text.starts_with('-') { format!("({text})") } else { text };
        match operation {
            Operation::Unary(operator) => operator.spelling().to_owned() + &shown.map(guarded).collect::<String>(),
            Operation::Binary(operator) => {
                shown.map(guarded).collect::<Vec<_>>().join(&format!(" {} ", operator.spelling()))
            }
            Operation::Function(intrinsic, _) => {
                format!("{}({})", intrinsic.name(), shown.collect::<Vec<_>>().join(", "))
            }
            Operation::Convert => {
                let value: String = shown.collect();
                match node.ty {
                    Type::Integer(kind) => format!("int({value}, {kind})"),
                    Type::Real(kind) => format!("real({value}, {kind})"),
                    Type::Complex(kind) => format!("cmplx({value}, kind={kind})"),
                    Type::Logical(kind) => format!("logical({value}, {kind})"),
                    _ => format!("{value} at length {}", node.length.unwrap_or(0)),
                }
            }
        }
    }
}

/// Shares the indices out, and gives the runs in order. A thread that cannot start leaves its share to this one.
fn in_threads(indices: Range<u64>, threads: u64, run: impl Fn(Range<u64>) -> Run + Sync) -> Vec<Run> {
    let step = (indices.end - indices.start).div_ceil(threads);
    let share = |number: u64| {
        let bound = |number: u64| indices.end.min(indices.start + number * step);
        run(bound(number)..bound(number + 1))
    };
    thread::scope(|scope| {
        let share = &share;
        let spawn = |number| (number, thread::Builder::new().spawn_scoped(scope, move || share(number)));
        let workers: Vec<_> = (1..threads).map(spawn).collect();
        let others = workers.into_iter().map(|(number, worker)| match worker {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => share(number),
        });
        std::iter::once(share(0)).chain(others).collect()
    })
}
