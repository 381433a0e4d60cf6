//! References to the GNU intrinsics that libgfortran holds. Their names are common words, so one means the intrinsic
//! only if the arguments suit it and the program has no procedure of that name.

use crate::diagnostic::codes::intrinsics::GNU_INTRINSIC;
use crate::intrinsic::{Dummy, Routine, Types, is_gnu_name};
use crate::sema::analysis::Analysis;
use crate::sema::checks::actuals::ActualArgument;
use crate::sema::checks::conversion::convert;
use crate::sema::context::Context;
use crate::sema::queries::ProcedureSort;
use crate::sema::reporter::Reporter;
use crate::sema::state::scope::Symbol;
use crate::sema::state::synthetic::add_library_routine;
use crate::source::Name;
use crate::syntax::ast::Identifier;
use crate::typed::{Argument, ProcedureId, Role};
use crate::value::Type;

pub fn library_routine(name: Name, sort: ProcedureSort) -> Option<&'static Routine> {
    crate::intrinsic::routine(&name, sort == ProcedureSort::Function)
}

impl Analysis<'_> {
    /// The routine that a reference means, given what its name stands for so far.
    pub(super) fn library_procedure(
        &mut self,
        name: Identifier,
        symbol: Option<Symbol>,
        actuals: &[ActualArgument],
        sort: ProcedureSort,
    ) -> Option<ProcedureId> {
        let typed = match symbol {
            Some(Symbol::Intrinsic(own)) => {
                // If it is of the other sort, the call reports that.
                let routine =
                    library_routine(own, sort).or_else(|| library_routine(own, sort.other()))?;
                return Some(add_library_routine(self.program, routine, name.span));
            }
            // Old programs give these functions a type, as in `real etime`.
            Some(Symbol::Variable(id))
                if sort == ProcedureSort::Function
                    && self.details(id).may_be_function
                    && self.program[id].role != Role::Dummy =>
            {
                Some(id)
            }
            Some(_) => return None,
            None => None,
        };
        if self.options.is_strict()
            || !is_gnu_name(&name.name)
            || self.tables.global_names.has_procedure(name.name)
        {
            return None;
        }
        let Some(routine) =
            library_routine(name.name, sort).filter(|routine| suits(routine, actuals))
        else {
            warn_of_external(&self.reporter, name);
            return None;
        };
        if let Some(id) = typed {
            self.redefine(id, Symbol::Intrinsic(name.name));
        }
        Some(add_library_routine(self.program, routine, name.span))
    }
}

fn warn_of_external(reporter: &Reporter, Identifier { name, span }: Identifier) {
    let title = name.to_uppercase();
    let message = format!(
        "`{name}` is taken as an external procedure, since fexprc has no GNU intrinsic {title} of this form"
    );
    let help = format!("if it is your own, declare it with `external {name}`");
    reporter.warning(&GNU_INTRINSIC, span, message, &help);
}

/// An INTEGER that a routine only reads may have any kind.
pub fn convert_for_routine(context: Context, routine: &Routine, actuals: &mut [ActualArgument]) {
    for (position, actual) in actuals.iter_mut().enumerate() {
        if let Some(dummy) = dummy_for(routine, position, actual)
            && let Argument::Value(value) = &mut actual.argument
            && matches!((dummy.ty, value.ty), (Type::Integer(_), Type::Integer(_)))
            && !dummy.defined
        {
            *value = convert(context, value.clone(), dummy.ty);
        }
    }
}

fn dummy_for(routine: &Routine, position: usize, actual: &ActualArgument) -> Option<Dummy> {
    match actual.keyword {
        Some(keyword) => routine
            .dummies
            .iter()
            .find(|dummy| keyword.name == dummy.keyword)
            .copied(),
        None => routine.dummies.get(position).copied(),
    }
}

/// By number, type and rank. A wrong kind is more likely a mistake than another procedure.
fn suits(routine: &Routine, actuals: &[ActualArgument]) -> bool {
    let fits = |(position, actual): (usize, &ActualArgument)| {
        let Some((dummy, value)) = dummy_for(routine, position, actual).zip(actual.value()) else {
            return false;
        };
        value.ty == Type::Error
            || Types::of(value.ty) == Types::of(dummy.ty)
                && value.rank() == usize::from(dummy.is_vector)
    };
    let required = routine.dummies.iter().filter(|dummy| !dummy.optional);
    actuals.len() >= required.count() && actuals.iter().enumerate().all(fits)
}
