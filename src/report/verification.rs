//! `check --verify`: compares each folded initializer with what generated code computes.

use super::Report;
use super::difference::Difference;
use super::style::{FAINT, NOTICE, paint};
use crate::codegen;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::VERIFICATION_FAILED;
use crate::fold;
use crate::intrinsic::Intrinsic;
use crate::sema::Record;
use crate::typed::{Expression, ExpressionKind};
use crate::value::{Binary, Constant, Scalar, Type};

#[derive(Default)]
pub struct Verification {
    pub identical: u64,
    /// A literal, which has nothing to compute, or a value that holds the address of a target.
    pub skipped: u64,
    /// A line for each difference within the bound.
    pub tolerated: Vec<String>,
    pub failed: u64,
}

impl Report<'_> {
    /// Adds to the tally, and returns an error for each difference beyond `bound`.
    pub fn verify(
        self,
        records: &[&Record],
        bound: u64,
        tally: &mut Verification,
    ) -> Result<Vec<Diagnostic>, codegen::Error> {
        let (mut chosen, mut names) = (Vec::new(), Vec::new());
        for record in records.iter().filter(|it| it.initializes.is_some() || it.context == "default initializer") {
            match &record.expression.kind {
                ExpressionKind::Folded { value, .. }
                    if !holds_address(value) && value.uniform() != Some(Scalar::Null) =>
                {
                    chosen.push((&record.expression, value));
                    names.push(record.entity.map_or("", |name| name.as_str()));
                }
                _ => tally.skipped += 1,
            }
        }
        let mut failures = Vec::new();
        for ((&(expression, _), name), difference) in chosen.iter().zip(names).zip(self.differences(&chosen)?) {
            let Some(whole) = difference else {
                tally.identical += 1;
                continue;
            };
            let mut failure = judge(expression, &whole, bound, &format!("`{name}{}`", whole.path));
            let mut remark = "";
            // Later operations can magnify the library's error without limit, so each is judged by itself.
            if failure.is_some()
                && calls_library(expression)
                && let Some(operations) = self.folder().operations(expression)
            {
                let pairs: Vec<_> = operations.iter().map(|(operation, value)| (operation, value)).collect();
                failure = pairs.iter().zip(self.differences(&pairs)?).find_map(|((operation, _), difference)| {
                    judge(operation, &difference?, bound, &format!("an operation in `{name}`"))
                });
                remark = ", though each operation is within the bound";
            }
            match failure {
                Some(failure) => failures.push(failure),
                None => {
                    let (place, apart) = (paint(FAINT, self.place(expression.span)), paint(NOTICE, whole.apart()));
                    tally.tolerated.push(format!("{place}: `{name}{}` {}{apart}{remark}", whole.path, whole.values));
                }
            }
        }
        tally.failed += failures.len() as u64;
        Ok(failures)
    }

    /// Computes each expression in generated code, and compares that with the value beside it.
    fn differences(self, pairs: &[(&Expression, &Constant)]) -> Result<Vec<Option<Difference>>, codegen::Error> {
        let expressions: Vec<_> = pairs.iter().map(|(expression, _)| *expression).collect();
        let images = codegen::compute(self.program, self.sources, &expressions)?;
        let difference = |((_, folded), image): (&(_, &Constant), Vec<u8>)| match fold::from_image(
            self.program,
            folded.ty(),
            folded.length(),
            folded.shape(),
            &image,
        ) {
            Some(computed) => self.difference(folded, &computed),
            None => Some(Difference::of_pointers()),
        };
        Ok(pairs.iter().zip(images).map(difference).collect())
    }
}

/// The error for a difference beyond what the expression is allowed.
fn judge(expression: &Expression, difference: &Difference, bound: u64, subject: &str) -> Option<Diagnostic> {
    let allowed = if calls_library(expression) { bound } else { 0 };
    if difference.distance <= u128::from(allowed) {
        return None;
    }
    let message = format!("{subject} {}{}", difference.values, difference.apart());
    let failure = Diagnostic::error(&VERIFICATION_FAILED, expression.span, message);
    let failure = failure.label(expression.span, format!("the bound for this is {allowed} ulp"));
    Some(match allowed {
        0 => failure,
        _ => {
            failure.help("the folded value is correctly rounded, and the library's is not; `--max-ulps` sets the bound")
        }
    })
}

fn holds_address(value: &Constant) -> bool {
    let holds = |element| match element {
        Scalar::Structure(components) => components.iter().any(holds_address),
        element => matches!(element, Scalar::Target(_)),
    };
    value.uniform().map_or_else(|| value.packed().is_none() && value.elements().any(holds), holds)
}

/// Whether generated code may round otherwise than the folder, which always rounds correctly.
fn calls_library(expression: &Expression) -> bool {
    use Intrinsic::*;
    let is_complex = |operand: &Expression| matches!(operand.ty, Type::Complex(_));
    let expression = expression.unfolded();
    let mut found = match &expression.kind {
        ExpressionKind::Binary(Binary::Power, _, exponent) if !matches!(exponent.ty, Type::Integer(_)) => true,
        ExpressionKind::Binary(Binary::Power | Binary::Multiply | Binary::Divide, left, _) => is_complex(left),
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
