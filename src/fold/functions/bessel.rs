//! BESSEL_JN and BESSEL_YN for a range of orders. Each order is rounded by itself, with no recurrence between them.

use super::call::Call;
use crate::fold::cost;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::at_element;
use crate::value::{Bessel, Scalar};

pub fn bessel_jn(folder: &mut Folder, call: &mut Call) -> Outcome {
    each_order(folder, call, Bessel::J)
}

pub fn bessel_yn(folder: &mut Folder, call: &mut Call) -> Outcome {
    each_order(folder, call, Bessel::Y)
}

fn each_order(folder: &mut Folder, call: &mut Call, bessel: Bessel) -> Outcome {
    let span = call.node.span;
    let first = call.count(folder, "n1")?;
    let last = call.count(folder, "n2")?;
    let argument = call.required("x")?;
    let Scalar::Real(x) = argument.element(0) else {
        return Err(Failure::AlreadyReported);
    };
    let count = last.saturating_add(1).saturating_sub(first);
    let mut result = folder.budget.builder_like(span, &argument, count)?;
    let order = |index: u64| i128::from(first + index);
    let cost = |index| cost::of_bessel(bessel, order(index), x);
    let work = (0..count).map(cost).fold(0, u64::saturating_add);
    folder.budget.check_work(span, work)?;
    for index in 0..count {
        folder.budget.spend(span, cost(index))?;
        match call.arithmetic.bessel(bessel, order(index), x) {
            Ok(value) => result.push(&Scalar::Real(value)),
            Err(fault) => return Err(call.fault_at(folder, fault, at_element(&[count], index))),
        }
    }
    Ok(result.finish(&[count]))
}
