//! The operands that are evaluated only where their value is needed.
//!
//! Fortran lets a compiler evaluate any operand or none, yet programs count on these not to crash:
//!
//! ```fortran
//! if (present(x) .and. x > 0) ...
//! q = merge(n/k, 0, k /= 0)
//! ```
//!
//! So an operand that could fault is put behind a branch. Any other is evaluated at once, which is faster,
//! and so is one that calls a function, since programs count on its side effects too.

use crate::codegen::data::value::Value;
use crate::codegen::generator::Generator;
use crate::scalarize::may_divide_by_zero;
use crate::typed::{Expression, Program};
use crate::value::Binary;

/// Whether the second operand of `.and.` or `.or.` is skipped when the first decides. Under `--check=bounds`
/// it never is, so that the check finds the subscript on which another compiler might crash.
pub fn is_short_circuited(generator: &Generator, operand: &Expression) -> bool {
    let may_fault = &mut |part: &Expression| {
        let may_have_no_data = part.as_designator().is_some_and(|designator| {
            let variable = &generator.program[designator.variable];
            variable.optional || variable.declared.is_indirect() || !designator.parts.is_empty()
        });
        may_have_no_data || may_divide_by_zero(part)
    };
    !generator.options.checks.bounds && operand.contains(may_fault) && !operand.has_call()
}

/// `left .and. right` or `left .or. right`.
pub fn short_circuit<'a>(
    generator: &Generator<'_, 'a>,
    operator: Binary,
    left: &'a Expression,
    right: &'a Expression,
) -> Value<'a> {
    let ir = generator.ir;
    let first = generator.scalar(left).truth(ir);
    let (is_undecided, decided) = match operator {
        Binary::Or => (ir.not(first), ir.flag(true)),
        _ => (first, ir.flag(false)),
    };
    let second = || generator.scalar(right).truth(ir);
    Value::Simple(
        generator
            .emitter
            .either(is_undecided, "second", second, || decided),
    )
}

/// Whether a source of MERGE makes both sources be evaluated only where the mask chooses them.
pub fn is_guarded_by_mask(program: &Program, source: &Expression) -> bool {
    let may_fault = &mut |part: &Expression| {
        let designator = part.as_designator();
        designator.is_some_and(|designator| program[designator.variable].optional)
            || may_divide_by_zero(part)
    };
    // A string or a structure might live in a temporary, which would end with its branch.
    !source.ty.is_aggregate() && source.contains(may_fault) && !source.has_call()
}
