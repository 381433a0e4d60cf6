//! References to the program's own functions, which `--fold-functions` lets stand in a constant expression.

use super::{Rules, Verdict, because};
use crate::intrinsic::{Meaning, Origin, meaning};
use crate::sema::record::Reason;
use crate::sema::state::scope::ScopeKind;
use crate::source::Span;
use crate::typed::{Call, Expression};

const INTRINSIC_ONLY: &str = "a constant expression may refer to intrinsic functions only";
const PURE_ONLY: &str = "a constant expression may refer to intrinsic functions, and to pure \
    functions whose statements are known";

impl Rules<'_> {
    /// The standard's own rule, whatever the options say.
    pub fn without_functions(mut self) -> Self {
        self.allows_functions = false;
        self
    }

    pub(super) fn constant_call(
        &mut self,
        reference: &Expression,
        call: &Call,
        span: Span,
    ) -> Verdict {
        let id = call.procedure();
        let function = &self.program[id];
        let name = self.callee_name(call);
        let declaration = Some(function.span);
        if !self.allows_functions {
            let allowed_by_option = function.pure
                && !self.view.options.limits.fold_functions
                && self.constant_arguments(reference).is_ok();
            let mut message = format!("`{name}` is not an intrinsic function");
            if let Some(Meaning::Generic(intrinsic)) = meaning(&function.name)
                && intrinsic.row().origin == Origin::F2023
            {
                message += " here, though Fortran 2023 has one of that name";
            }
            return because(span, message, INTRINSIC_ONLY, declaration).map_err(|reason| {
                Box::new(Reason {
                    allowed_by_option,
                    ..*reason
                })
            });
        }
        if !function.pure {
            let message = format!("`{name}` is not an intrinsic function, and is not PURE");
            return because(span, message, PURE_ONLY, declaration);
        }
        self.constant_arguments(reference)?;
        // Anywhere else the statements may be still to come.
        if self.is_at_prompt() && self.program.definition(id).is_none() {
            let message = format!(
                "the statements of `{name}` are in no source, nor in a module file written with `--fold-functions`"
            );
            return because(span, message, PURE_ONLY, declaration);
        }
        Ok(())
    }

    pub(super) fn is_at_prompt(&self) -> bool {
        self.view.here().kind() == ScopeKind::Prompt
    }

    fn constant_arguments(&mut self, reference: &Expression) -> Verdict {
        let allows_functions = std::mem::replace(&mut self.allows_functions, true);
        let is_in_argument = std::mem::replace(&mut self.is_in_argument, true);
        let verdict = self.operands(reference, Self::constant_part);
        self.allows_functions = allows_functions;
        self.is_in_argument = is_in_argument;
        verdict
    }
}
