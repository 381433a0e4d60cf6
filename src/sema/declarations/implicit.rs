//! The types of names that no declaration gives one.

use super::types::Restrictions;
use crate::diagnostic::codes::declarations::USED_TOO_EARLY;
use crate::sema::analysis::Analysis;
use crate::sema::checks::names::report_undeclared;
use crate::sema::checks::polymorphism::require_monomorphic;
use crate::sema::viewpoint::ImplicitType;
use crate::syntax::ast::{GenericName, Identifier};
use crate::typed::Declared;
use crate::value::Type;

impl Analysis<'_> {
    /// The type that the first letter of a name gives it, for a name that no statement declares.
    pub fn implicit_type(&mut self, name: Identifier) -> Declared {
        if self.view().may_be_unknown(GenericName::Name(name.name)) {
            return Declared::scalar(Type::Error);
        }
        let declared = self.implicit_scalar(name, Restrictions::plain(name.name));
        require_monomorphic(self.context(), declared, name)
    }

    pub(super) fn implicit_scalar(
        &mut self,
        name: Identifier,
        restrictions: Restrictions,
    ) -> Declared {
        let defaults = self.options.default_kinds;
        Declared::scalar(match self.view().implicit_type(name.name) {
            ImplicitType::Stated(_, type_spec)
                if self.pending.implicit_types.has_begun(&type_spec) =>
            {
                let message = format!(
                    "`{}` takes its type from an IMPLICIT statement that depends on it",
                    name.name
                );
                self.reporter.error(
                    &USED_TOO_EARLY,
                    name.span,
                    message,
                    "give it a type of its own",
                );
                Type::Error
            }
            ImplicitType::Stated(scope, type_spec) => {
                self.pending.implicit_types.begin(&type_spec);
                let declared = self.within(scope, |this| {
                    let ty = this.specified_type(&type_spec, Some(name.name));
                    this.declared_scalar(ty, &type_spec, None, restrictions)
                });
                self.pending.implicit_types.end();
                return declared;
            }
            ImplicitType::Unknown => Type::Error,
            ImplicitType::Default => match name.name.bytes().next() {
                Some(b'i'..=b'n') => defaults.integer_type(),
                _ => defaults.real_type(),
            },
            ImplicitType::Forbidden => {
                report_undeclared(self.view(), name);
                Type::Error
            }
        })
    }
}
