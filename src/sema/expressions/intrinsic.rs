//! Hands a reference to an intrinsic procedure to its checker, and adds the rules that are not in the table.

use crate::diagnostic::codes::expressions::ARGUMENT_LIST;
use crate::intrinsic::Intrinsic;
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::definability::check_moved_apart;
use crate::sema::checks::purity::{depends_on_order, require_impure_context};
use crate::sema::checks::traps::check_intrinsic_traps;
use crate::sema::intrinsics::{self, Actual, Checker};
use crate::sema::queries::ProcedureSort;
use crate::sema::reporter::Reporter;
use crate::source::{Span, Standard};
use crate::syntax::ast::Identifier;
use crate::typed::{Argument, Expression, ExpressionKind, StatementKind};

impl Analysis<'_> {
    /// Whether a name that nothing declares is that of an intrinsic procedure of this sort.
    pub fn is_intrinsic(&self, reference: Identifier, sort: ProcedureSort) -> bool {
        if let Some(intrinsic) = self.withheld_intrinsic(reference.name) {
            return ProcedureSort::of(intrinsic) == sort
                && self.cannot_be_external(reference, sort);
        }
        let name = reference.name;
        let standard = self.options.standard;
        let revision = self.options.revision;
        // To the standard, the program's own procedure is what the name of an extension means.
        if self.tables.global_names.has_procedure(name)
            && intrinsics::lookup(name, Standard::F2018, revision).is_none()
        {
            return false;
        }
        match intrinsics::lookup(name, standard, revision) {
            Some(intrinsic) => ProcedureSort::of(intrinsic) == sort,
            None => intrinsics::is_unsupported(name, standard),
        }
    }

    fn checker(&self) -> Checker<'_> {
        Checker::new(self.view(), self.tables.modules.intrinsic.c_pointers())
    }

    pub(super) fn intrinsic_reference(
        &mut self,
        name: Identifier,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Expression {
        intrinsic_actuals(&self.reporter, actuals)
            .and_then(|mut actuals| {
                self.fold_kind_argument(name.name, &mut actuals);
                self.function_for_each_branch(name, actuals, span)
            })
            .unwrap_or(Expression::error(span))
    }

    pub fn intrinsic_function(
        &self,
        name: Identifier,
        actuals: Vec<Actual>,
        span: Span,
    ) -> Expression {
        use Intrinsic::{Lbound, Shape, Size, Ubound};
        let call = self.checker().function(name, actuals, span);
        check_intrinsic_traps(self.context(), &call);
        if let ExpressionKind::Intrinsic(Size | Shape | Lbound | Ubound, arguments) = &call.kind
            && let Some(Some(array)) = arguments.first()
        {
            self.order().check_shaped_before(array);
        }
        call
    }

    pub(super) fn intrinsic_subroutine(
        &mut self,
        name: Identifier,
        actuals: Vec<ActualArgument>,
        span: Span,
    ) -> Option<StatementKind> {
        let actuals = intrinsic_actuals(&self.reporter, actuals)?;
        self.subroutine_for_each_branch(name, actuals, span)
    }

    pub(super) fn checked_subroutine(
        &mut self,
        name: Identifier,
        actuals: Vec<Actual>,
        span: Span,
    ) -> Option<StatementKind> {
        let (intrinsic, mut arguments) = self.checker().subroutine(name, actuals, span)?;
        if !intrinsic.is_pure() || depends_on_order(self.view(), intrinsic) {
            require_impure_context(
                self.view(),
                span,
                &format!("a call of {}", name.name.to_uppercase()),
            );
        }
        for value in arguments.iter_mut().flatten() {
            self.fold_and_record(value, "argument");
        }
        if let (Intrinsic::MoveAlloc, [Some(from), Some(to), ..]) = (intrinsic, &arguments[..]) {
            check_moved_apart(self.context(), from, to);
        }
        Some(StatementKind::IntrinsicCall(intrinsic, arguments))
    }
}

fn intrinsic_actuals(reporter: &Reporter, actuals: Vec<ActualArgument>) -> Option<Vec<Actual>> {
    let convert = |ActualArgument {
                       keyword,
                       argument,
                       span,
                       ..
                   }| match argument {
        Argument::Value(value) => Some(Actual { keyword, value }),
        _ => {
            let message = "an intrinsic procedure has no alternate returns";
            reporter.refuse(&ARGUMENT_LIST, span, message, "remove the label")
        }
    };
    actuals.into_iter().map(convert).collect()
}
