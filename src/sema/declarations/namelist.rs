//! NAMELIST groups.

use crate::diagnostic::codes::declarations::CONFLICTING_ATTRIBUTES;
use crate::sema::analysis::Analysis;
use crate::sema::checks::access::Visibility;
use crate::sema::checks::names::report_misuse;
use crate::sema::checks::values::require_value;
use crate::sema::queries::{base_variable, is_data_variable};
use crate::sema::reporter::problem;
use crate::sema::state::scope::Symbol;
use crate::sema::viewpoint::Viewpoint;
use crate::syntax::ast::{GenericName, Identifier};
use crate::typed::{Declared, Expression};

impl Analysis<'_> {
    pub(super) fn namelist(&mut self, group: Identifier, objects: &[Identifier]) {
        let Some(Symbol::Namelist(index)) = self.view().find(group.name) else {
            return;
        };
        for &object in objects {
            match self.lookup_or_declare(object) {
                Symbol::Variable(id) if is_data_variable(self.program, id) => {
                    let value = self.whole_variable(id, object.span);
                    let value = require_value(self.context(), value);
                    let visibility = Visibility::new(
                        self.view(),
                        &self.pending.parts[self.scope()],
                        &self.tables.modules,
                    );
                    check_object(self.view(), &visibility, group, object, &value);
                    let (_, members) = &mut self.tables.namelists[index];
                    members.push((object.name, id));
                }
                symbol => report_misuse(self.context(), object, symbol, "a variable"),
            }
        }
    }
}

fn check_object(
    view: Viewpoint,
    visibility: &Visibility,
    group: Identifier,
    object: Identifier,
    value: &Expression,
) {
    let varies_in_size =
        |own: &Declared| own.is_indirect() || view.program.storage_size(own).is_none();
    if value.whole(view.program).is_some_and(varies_in_size) {
        view.reporter
            .after_fortran_95(object.span, "a namelist object without a constant size");
    }
    let is_own = base_variable(value).is_some_and(|id| view.details(id).scope == view.scope);
    let is_public = |name: Identifier| visibility.is_public(GenericName::Name(name.name));
    if is_own && is_public(group) && !is_public(object) {
        let message = format!(
            "`{}` is PRIVATE, but its group `{}` is PUBLIC",
            object.name, group.name
        );
        view.reporter.tolerate(problem(
            &CONFLICTING_ATTRIBUTES,
            object.span,
            message,
            "give both the same access",
        ));
    }
}
