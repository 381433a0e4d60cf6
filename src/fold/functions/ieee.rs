//! The IEEE_SUPPORT functions. No other procedure of the IEEE modules is constant.

use super::call::Call;
use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::intrinsic::{Intrinsic, Machine, SUPPORTED_ROUNDINGS};
use crate::typed::ExpressionKind;
use crate::value::{Constant, Scalar};

pub fn support(folder: &mut Folder, call: &mut Call) -> Outcome {
    let ExpressionKind::Intrinsic(Intrinsic::Ieee(procedure), _) = call.node.kind else {
        return Err(Failure::AlreadyReported);
    };
    // Only x86-64 has REAL(10).
    let machine = if folder.limits.extended_real {
        Machine::X86_64
    } else {
        Machine::AArch64
    };
    let kind = call.optional("x").and_then(|model| model.ty().kind());
    let mut answer = procedure.is_supported(machine, kind);
    if let Some(mode) = call.optional("round_value") {
        let code = code_of(&mode);
        answer &= SUPPORTED_ROUNDINGS
            .iter()
            .any(|&supported| code == Some(supported as i128));
    }
    Ok(Constant::scalar(call.node.ty, answer.into()))
}

fn code_of(value: &Constant) -> Option<i128> {
    match value.element(0) {
        Scalar::Structure(components) => components.first()?.as_integer(),
        _ => None,
    }
}
