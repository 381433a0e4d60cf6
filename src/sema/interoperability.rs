//! What BIND(C) demands of variables, types, dummies and results.

use super::prelude::*;

impl Analysis<'_> {
    /// Why C has no counterpart of an element of this data.
    fn foreign_element(&self, declared: &Declared) -> Option<&'static str> {
        match declared.ty {
            Type::Character(_) if declared.constant_length().is_some_and(|length| length != 1) => {
                Some("a CHARACTER that C shares has length 1")
            }
            Type::Derived(id) if self.is_strict() && !self.program[id].bind_c => {
                Some("a derived type that C shares is BIND(C)")
            }
            _ => None,
        }
    }

    /// Why C could not pass or receive this dummy or result.
    pub fn foreign_argument(&self, variable: &Variable) -> Option<&'static str> {
        let declared = &variable.declared;
        let has_any_length = declared.ty.is_character() && declared.constant_length().is_none();
        if variable.role == Role::Result
            && (declared.rank() > 0 || declared.is_indirect() || has_any_length)
        {
            Some("the result of a BIND(C) function is a plain scalar of constant size")
        } else if variable.by_value && (variable.optional || has_any_length) && self.is_strict() {
            Some("what C passes by value is not OPTIONAL, and has a constant size")
        } else {
            self.foreign_element(declared)
        }
    }

    /// Checks a BIND(C) variable, or a component of a BIND(C) type.
    pub fn check_bound_variable(&mut self, declared: &Declared, name: Identifier) {
        let indirect = declared
            .is_indirect()
            .then_some("C has no counterpart of a pointer or an allocatable");
        if let Some(fault) = indirect.or(self.foreign_element(declared)) {
            let message = format!("`{}` cannot be shared with C: {fault}", name.name);
            self.tolerate(problem(
                &CONFLICTING_ATTRIBUTES,
                name.span,
                message,
                "change its declaration, or remove BIND(C)",
            ));
        }
    }

    pub fn check_bound_type(&mut self, id: DerivedId) {
        if !self.program[id].bind_c {
            return;
        }
        let DerivedType {
            name,
            span,
            sequence,
            components,
            ..
        } = self.program[id].clone();
        if sequence {
            let message = format!("`{name}` cannot be both a SEQUENCE type and BIND(C)");
            self.error(
                &CONFLICTING_ATTRIBUTES,
                span,
                message,
                "remove one of the two",
            );
        } else if components.is_empty() {
            self.extension(span, "a BIND(C) type without components");
        }
        for Component {
            name,
            span,
            declared,
            ..
        } in components
        {
            self.check_bound_variable(&declared, Identifier { name, span });
        }
    }
}
