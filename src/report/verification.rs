//! `check --verify`: compares each folded initializer with what generated code computes.

use super::Report;
use super::difference::Difference;
use super::style::{FAINT, NOTICE, counted, styled};
use crate::codegen;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::VERIFICATION_FAILED;
use crate::fold;
use crate::intrinsic::Intrinsic;
use crate::sema::Record;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Constant, Scalar, Type};

#[derive(Default)]
pub struct Verification {
    identical: u64,
    /// Literals, which have nothing to compute, values that hold an address, calls of the program's own
    /// functions, and huge arrays.
    skipped: u64,
    /// A line for each difference within the bound.
    tolerated: Vec<String>,
    failed: u64,
}

impl Verification {
    /// Each tolerated difference, and the counts.
    pub fn summary(&self, bound: u64) -> String {
        let Self {
            identical,
            skipped,
            tolerated,
            failed,
        } = self;
        let lines: String = tolerated.iter().flat_map(|line| [line, "\n"]).collect();
        let near = tolerated.len() as u64;
        let all = counted(identical + near + failed + skipped, "initializer");
        format!(
            "{lines}{all}: {identical} identical, {near} within {bound} ulp, {failed} failed, \
            {skipped} skipped\n"
        )
    }
}

/// Looks within folded parts too.
fn has_call(expression: &Expression) -> bool {
    expression.contains(&mut |part| match &part.kind {
        ExpressionKind::Call(_) => true,
        ExpressionKind::Folded { original, .. } => has_call(original),
        _ => false,
    })
}

enum Verdict {
    /// With the line that tells of the difference.
    Tolerated(String),
    Failed(Diagnostic),
}

impl Report<'_> {
    /// Adds to the tally, and returns an error for each difference beyond `bound`.
    pub fn verify(
        self,
        records: &[&Record],
        bound: u64,
        tally: &mut Verification,
    ) -> Result<Vec<Diagnostic>, codegen::Error> {
        let is_initializer = |record: &Record| {
            record.initializes.is_some() || record.context == "default initializer"
        };
        let mut chosen = Vec::new();
        let mut pairs = Vec::new();
        for record in records.iter().filter(|record| is_initializer(record)) {
            if let Some(value) = self.computable(&record.expression) {
                chosen.push(record);
                pairs.push((&record.expression, value));
            } else {
                tally.skipped += 1;
            }
        }
        let mut failures = Vec::new();
        for (record, difference) in chosen.into_iter().zip(self.differences(&pairs)?) {
            let Some(difference) = difference else {
                tally.identical += 1;
                continue;
            };
            let name = record.entity.as_deref().unwrap_or("");
            match self.verdict(&record.expression, name, &difference, bound)? {
                Verdict::Tolerated(line) => tally.tolerated.push(line),
                Verdict::Failed(failure) => failures.push(failure),
            }
        }
        tally.failed += failures.len() as u64;
        Ok(failures)
    }

    /// The folded value, if generated code can compute it again.
    fn computable(self, expression: &Expression) -> Option<&Constant> {
        let ExpressionKind::Folded { value, .. } = &expression.kind else {
            return None;
        };
        let has_address = value.is_address() || holds_target(value);
        let is_computable =
            !has_address && !has_call(expression) && !self.has_huge_part(expression);
        is_computable.then_some(value)
    }

    /// The folder keeps `spread(1, 1, 10**9)` as one value, but generated code visits each element.
    fn has_huge_part(self, expression: &Expression) -> bool {
        let expression = expression.unfolded();
        // Read back from memory, each component of each structure becomes a constant of its own.
        let copies = if let Type::Derived(_) = expression.ty {
            64
        } else {
            expression.length.unwrap_or(1)
        };
        let width = self
            .program
            .size_of(expression.ty)
            .saturating_mul(copies)
            .max(1);
        let extents = expression.shape.extents().iter().flatten();
        let bytes = extents.fold(width, |bytes, extent| bytes.saturating_mul(*extent));
        let mut found = bytes > self.limits.constant_size;
        expression.for_each_operand(&mut |operand| found = found || self.has_huge_part(operand));
        found
    }

    /// Judges an initializer whose value at run time is not the folded one.
    fn verdict(
        self,
        expression: &Expression,
        name: &str,
        whole: &Difference,
        bound: u64,
    ) -> Result<Verdict, codegen::Error> {
        let subject = format!("`{name}{}`", whole.path);
        let tolerated = |remark| {
            let place = styled(FAINT, self.place(expression.span));
            let apart = styled(NOTICE, whole.apart());
            let line = format!("{place}: {subject} {}{apart}{remark}", whole.values);
            Verdict::Tolerated(line)
        };
        let Some(failure) = judge(expression, expression.span, whole, bound, &subject) else {
            return Ok(tolerated(""));
        };
        if !calls_library(expression) {
            return Ok(Verdict::Failed(failure));
        }
        // In `exp(x) - 1` the subtraction can magnify the library's error without limit, so each
        // operation is judged by itself, on the operands that the folder had.
        let Some(operations) = self.folder().operations(expression) else {
            return Ok(Verdict::Failed(failure));
        };
        let pairs: Vec<_> = operations
            .iter()
            .map(|applied| (&applied.operation, &applied.value))
            .collect();
        let subject = format!("an operation in `{name}`");
        for (applied, difference) in operations.iter().zip(self.differences(&pairs)?) {
            let Some(difference) = difference else {
                continue;
            };
            let element_span = applied.spans.get(difference.index as usize);
            let span = *element_span.unwrap_or(&applied.operation.span);
            if let Some(failure) = judge(&applied.operation, span, &difference, bound, &subject) {
                return Ok(Verdict::Failed(failure));
            }
        }
        Ok(tolerated(", though each operation is within the bound"))
    }

    /// Computes each expression in generated code, and compares that with the value beside it.
    fn differences(
        self,
        pairs: &[(&Expression, &Constant)],
    ) -> Result<Vec<Option<Difference>>, codegen::Error> {
        let expressions: Vec<_> = pairs.iter().map(|(expression, _)| *expression).collect();
        let images = codegen::compute(self.program, self.sources, &expressions)?;
        let difference = |((_, folded), image): (&(_, &Constant), Vec<u8>)| {
            let ty = folded.ty();
            match self
                .program
                .load_constant(ty, folded.length(), folded.shape(), &image)
            {
                Some(computed) => self.difference(folded, &computed),
                None => Some(Difference::of_pointers()),
            }
        };
        Ok(pairs.iter().zip(images).map(difference).collect())
    }
}

/// The error for a difference beyond what the expression is allowed.
fn judge(
    expression: &Expression,
    span: Span,
    difference: &Difference,
    bound: u64,
    subject: &str,
) -> Option<Diagnostic> {
    let allowed = if calls_library(expression) { bound } else { 0 };
    if difference.distance <= u128::from(allowed) {
        return None;
    }
    let message = format!("{subject} {}{}", difference.values, difference.apart());
    let failure = Diagnostic::error(&VERIFICATION_FAILED, span, message);
    let failure = failure.label(span, format!("the bound for this is {allowed} ulp"));
    if allowed == 0 {
        return Some(failure);
    }
    let help = "the folded value is correctly rounded, and the library's is not; `--max-ulps` sets \
        the bound";
    Some(failure.help(help))
}

/// Whether a value holds the address of a variable, which differs at run time.
fn holds_target(value: &Constant) -> bool {
    let holds = |element| match element {
        Scalar::Structure(components) => components.iter().any(holds_target),
        element => matches!(element, Scalar::Target(_)),
    };
    match value.uniform() {
        Some(element) => holds(element),
        None => value.packed().is_none() && value.elements().any(holds),
    }
}

/// Whether generated code may round otherwise than the folder, which always rounds correctly.
fn calls_library(expression: &Expression) -> bool {
    use Intrinsic::{Abs, BesselJnRange, BesselYnRange, DotProduct, Matmul, Norm2, Product, Sqrt};
    let is_complex = |operand: &Expression| matches!(operand.ty, Type::Complex(_));
    let expression = expression.unfolded();
    let mut found = match &expression.kind {
        ExpressionKind::Binary(Binary::Power, _, exponent)
            if !matches!(exponent.ty, Type::Integer(_)) =>
        {
            true
        }
        ExpressionKind::Binary(Binary::Power | Binary::Multiply | Binary::Divide, left, _) => {
            is_complex(left)
        }
        ExpressionKind::Intrinsic(Abs | Sqrt | Product | DotProduct | Matmul, arguments) => {
            arguments.iter().flatten().any(is_complex)
        }
        ExpressionKind::Intrinsic(Norm2 | BesselJnRange | BesselYnRange, _) => true,
        ExpressionKind::Intrinsic(intrinsic, _) => fold::is_mathematical(*intrinsic),
        _ => false,
    };
    expression.for_each_operand(&mut |operand| found = found || calls_library(operand));
    found
}
