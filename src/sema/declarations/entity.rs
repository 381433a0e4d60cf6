//! Turns a draft into a variable or a named constant.

use super::types::{Allowance, integer};
use super::{Draft, Flag, Initial, Milestones};
use crate::sema::demands::{Fixed, Site, Wanted};
use crate::sema::prelude::*;

impl<'a> Analysis<'a> {
    pub(super) fn entity(&mut self, index: usize, draft: &Draft<'a>) -> Symbol {
        let flags = draft.flags;
        let untyped = draft.type_spec.is_none() && draft.interface.is_none();
        if flags.has(Flag::Suspect) && untyped || !self.attributes_agree(draft) {
            let id = self.add_declared(draft, Declared::scalar(Type::Error));
            return self.publish(index, Symbol::Variable(id));
        }
        if flags.has(Flag::Intrinsic) {
            let symbol = self.declared_intrinsic(draft);
            return self.publish(index, symbol);
        }
        if flags.any(&[Flag::External, Flag::Called])
            || flags.has(Flag::Applied) && !flags.has(Flag::Array)
        {
            let symbol = self.declared_procedure(draft);
            return self.publish(index, symbol);
        }
        if flags.has(Flag::Parameter) {
            return self.named_constant(index, draft);
        }
        let declared = self.declared_data(draft, draft.dimensions);
        self.check_later_features(draft, &declared);
        if flags.has(Flag::Bind) {
            self.check_bound_variable(&declared, draft.name);
        }
        let id = self.add_declared(draft, declared);
        let data_only = [
            Flag::Array,
            Flag::Allocatable,
            Flag::Pointer,
            Flag::Target,
            Flag::Save,
            Flag::Common,
            Flag::Equivalenced,
        ];
        let also_data_only = [
            Flag::Initialized,
            Flag::FunctionResult,
            Flag::IntentIn,
            Flag::IntentOut,
            Flag::IntentInOut,
            Flag::Value,
        ];
        self.details_mut(id).undecided = !flags.any(&data_only)
            && !flags.any(&also_data_only)
            && self.here().kind != ScopeKind::Module;
        self.publish(index, Symbol::Variable(id))
    }

    pub(super) fn allowance(&self, draft: &Draft) -> Allowance {
        let flags = draft.flags;
        let causes = [
            (flags.has(Flag::Parameter), "is a named constant"),
            (flags.has(Flag::Common), "is in COMMON"),
            (flags.has(Flag::Save), "is saved"),
            (
                flags.has(Flag::Initialized) && draft.initial.is_some(),
                "is initialized",
            ),
            (
                matches!(self.here().kind, ScopeKind::Module | ScopeKind::Prompt),
                "belongs to a module",
            ),
            (
                self.here().kind == ScopeKind::Program,
                "belongs to a main program or BLOCK DATA",
            ),
        ];
        let statements = [
            (Flag::Equivalenced, "is in an EQUIVALENCE"),
            (Flag::Initialized, "is initialized"),
        ];
        let by_statement = || {
            let (flag, cause) = statements.into_iter().find(|(flag, _)| flags.has(*flag))?;
            Some(Fixed {
                cause,
                statement: Some(draft.place_of(&[flag])),
            })
        };
        let fixed = causes.into_iter().find_map(|(applies, cause)| {
            applies.then_some(Fixed {
                cause,
                statement: None,
            })
        });
        Allowance {
            name: draft.name.name,
            fixed: fixed.or_else(by_statement),
            indirect: flags.any(&[Flag::Pointer, Flag::Allocatable]),
            dummy: flags.has(Flag::Dummy),
            may_assume_length: flags.any(&[
                Flag::Dummy,
                Flag::FunctionResult,
                Flag::Parameter,
                Flag::External,
            ]),
        }
    }

    pub(super) fn declared_type(
        &mut self,
        draft: &Draft,
        type_spec: Option<&ast::TypeSpec>,
    ) -> Declared {
        let allowance = self.allowance(draft);
        let Some(type_spec) = type_spec else {
            return self.implicit_scalar(draft.name, allowance);
        };
        let ty = self.specified_type(type_spec, Some(draft.name.name));
        self.check_type_defined_before(ty, type_spec.span);
        self.declared_scalar(ty, type_spec, draft.length, allowance)
    }

    fn declared_data(&mut self, draft: &Draft, dimensions: &[ast::Dimension]) -> Declared {
        let mut declared = self.declared_type(draft, draft.type_spec);
        self.own_types.known.push((
            draft.name.span,
            Declared {
                bounds: Bounds::Deferred(dimensions.len()),
                ..declared.clone()
            },
        ));
        let bounds = self.bounds(dimensions, self.allowance(draft));
        self.own_types.known.pop();
        let Some(bounds) = bounds else {
            return Declared::scalar(Type::Error);
        };
        declared.pointer = draft.flags.has(Flag::Pointer);
        declared.allocatable = draft.flags.has(Flag::Allocatable);
        declared.contiguous = draft.flags.has(Flag::Contiguous)
            || declared.allocatable
            || matches!(bounds, Bounds::Explicit(_));
        declared.bounds = bounds;
        if self.fits(&declared, draft.name) {
            declared
        } else {
            Declared::scalar(Type::Error)
        }
    }

    fn check_later_features(&mut self, draft: &Draft, declared: &Declared) {
        if declared.allocatable && draft.flags.any(&[Flag::Dummy, Flag::FunctionResult]) {
            self.after_fortran_95(draft.name.span, "an ALLOCATABLE dummy or result");
        } else if declared.allocatable && declared.rank() == 0 {
            self.after_fortran_95(draft.name.span, "an ALLOCATABLE scalar");
        } else if declared.pointer
            && draft
                .flags
                .any(&[Flag::IntentIn, Flag::IntentOut, Flag::IntentInOut])
        {
            self.after_fortran_95(draft.name.span, "a POINTER with an INTENT");
        } else if self.here().kind == ScopeKind::Module
            && !(self.here().saves_all
                || declared.is_indirect()
                || draft.flags.any(&[Flag::Save, Flag::Initialized]))
            && self.program.has_default_initialization(declared.ty)
        {
            self.after_fortran_95(
                draft.name.span,
                "a module variable with default initialization but without SAVE",
            );
        }
    }

    pub(super) fn add_declared(&mut self, draft: &Draft, declared: Declared) -> VariableId {
        let (flags, name) = (draft.flags, draft.name);
        let role = match () {
            () if flags.has(Flag::Dummy) => Role::Dummy,
            () if flags.has(Flag::FunctionResult) => Role::Result,
            () => Role::Local,
        };
        let intents = [
            (Flag::IntentIn, Intent::In),
            (Flag::IntentOut, Intent::Out),
            (Flag::IntentInOut, Intent::InOut),
        ];
        let saved_with_all =
            self.saves_every_variable() && role == Role::Local && !is_automatic(&declared);
        let is_variable = !flags.has(Flag::Parameter);
        let in_module = matches!(self.here().kind, ScopeKind::Module | ScopeKind::Prompt);
        let variable = Variable {
            intent: intents
                .into_iter()
                .find_map(|(flag, intent)| flags.has(flag).then_some(intent)),
            optional: flags.has(Flag::Optional),
            by_value: flags.has(Flag::Value),
            target: flags.has(Flag::Target),
            volatile: flags.has(Flag::Volatile),
            asynchronous: flags.has(Flag::Asynchronous),
            protected: flags.has(Flag::Protected),
            saved: is_variable
                && (flags.any(&[Flag::Save, Flag::Initialized]) || saved_with_all || in_module),
            binding_label: draft
                .binding
                .and_then(|binding| self.binding_label(binding, name.name)),
            ..Variable::new(name.name, name.span, declared, self.here().owner, role)
        };
        let impure = [Flag::Save, Flag::Initialized, Flag::Volatile];
        if self.here().pure && flags.any(&impure) {
            let message = format!(
                "`{}` is saved or VOLATILE, which no variable of a pure procedure may be",
                name.name
            );
            self.error(
                &IMPURE,
                draft.place_of(&impure),
                message,
                "give it its value in an assignment; an initializer implies SAVE",
            );
        }
        let id = self.add_variable(variable);
        self.details_mut(id).common = flags.any(&[Flag::Common, Flag::NearCommon]);
        self.details_mut(id).milestones = Milestones::of(draft);
        if is_variable {
            self.here_mut().variables.push(id);
        }
        id
    }

    /// The linker symbol that BIND(C) gives. An empty name means none.
    pub fn binding_label(&mut self, binding: &ast::Binding, name: Name) -> Option<String> {
        let Some(written) = &binding.name else {
            return Some(name.to_string());
        };
        let site = Site::of("binding label", name);
        let value = self.scalar(written, Wanted::Character, site);
        let label = String::from_utf8_lossy(&self.constant(value, site)?.to_bytes())
            .trim_matches(' ')
            .to_owned();
        let is_word =
            |letter: char| letter.is_ascii_alphanumeric() || letter == '_' || letter == '$';
        if !label.chars().all(is_word) || label.starts_with(|letter: char| letter.is_ascii_digit())
        {
            return self.refuse(
                &CONFLICTING_ATTRIBUTES,
                written.span,
                "a binding label must be a C identifier",
                "use letters, digits and `_`",
            );
        }
        (!label.is_empty()).then_some(label)
    }

    fn named_constant(&mut self, index: usize, draft: &Draft<'a>) -> Symbol {
        let implied = !draft.dimensions.is_empty()
            && draft
                .dimensions
                .iter()
                .all(|dimension| matches!(dimension.upper, ast::UpperBound::Star));
        let declared = match draft.initial {
            Some(Initial::Enumerator(..)) => Declared::scalar(Type::INTEGER),
            _ if implied => {
                self.after_fortran_95(draft.name.span, "an implied-shape constant");
                Declared {
                    bounds: Bounds::Deferred(draft.dimensions.len()),
                    ..self.declared_data(draft, &[])
                }
            }
            _ => self.declared_data(draft, draft.dimensions),
        };
        // The name is visible in its own value, which may ask about its kind or shape.
        let id = self.add_declared(draft, declared);
        self.publish(index, Symbol::Variable(id));
        self.check_complete_before_value(id);
        let site = Site {
            context: "parameter",
            entity: Some(draft.name.name),
            initializes: Some(id),
        };
        let value = match draft.initial {
            Some(Initial::Value(value)) => {
                self.initial_value(&self.program[id].declared.clone(), value, draft.name, site)
            }
            Some(Initial::Enumerator(value, previous)) => {
                self.enumerator(value, previous.copied(), draft.name, site)
            }
            _ => self.refuse(
                &INITIALIZER,
                draft.name.span,
                format!("the named constant `{}` has no value", draft.name.name),
                "add `= value`",
            ),
        };
        match value.and_then(|value| self.take_shape_and_length(id, value, draft, implied)) {
            Some(value) => self.program[id].role = Role::Constant(value),
            None => self.program[id].declared = Declared::scalar(Type::Error),
        }
        Symbol::Variable(id)
    }

    /// Fills in what the declaration of a constant left to its value.
    fn take_shape_and_length(
        &mut self,
        id: VariableId,
        value: Constant,
        draft: &Draft,
        implied: bool,
    ) -> Option<Constant> {
        let span = draft.name.span;
        if matches!(self.program[id].declared.length, Length::Assumed) {
            self.program[id].declared.length =
                Length::Explicit(Box::new(integer(value.length().into(), span)));
        }
        if implied {
            let mut dimensions = Vec::new();
            for (dimension, &extent) in draft.dimensions.iter().zip(value.shape()) {
                let lower = self.lower_bound(dimension, self.allowance(draft))?;
                let upper = lower.as_integer()?.saturating_add(i128::from(extent) - 1);
                dimensions.push(Dimension {
                    lower,
                    upper: Some(integer(upper, span)),
                });
            }
            self.program[id].declared.bounds = Bounds::Explicit(dimensions);
            self.program[id].declared.contiguous = true;
        }
        Some(value)
    }

    fn enumerator(
        &mut self,
        value: Option<&ast::Expression>,
        previous: Option<Identifier>,
        name: Identifier,
        site: Site,
    ) -> Option<Constant> {
        let number = match (value, previous) {
            (Some(value), _) => self.constant_integer(
                value,
                Site {
                    context: "enumerator",
                    ..site
                },
            )?,
            (None, None) => 0,
            (None, Some(previous)) => match self.lookup(previous)? {
                Symbol::Variable(id) if let Role::Constant(value) = &self.program[id].role => {
                    value.as_integer()? + 1
                }
                _ => return None,
            },
        };
        if i32::try_from(number).is_err() {
            let message = format!(
                "the enumerator `{}` is {number}, which does not fit in INTEGER(4)",
                name.name
            );
            return self.refuse(
                &INITIALIZER,
                name.span,
                message,
                "use a named constant of a wider kind",
            );
        }
        Some(Constant::integer(number, 4))
    }
}

/// Whether a bound or the length is worked out on entry.
fn is_automatic(declared: &Declared) -> bool {
    let variable_length =
        matches!(&declared.length, Length::Explicit(length) if length.value().is_none());
    variable_length
        || matches!(declared.bounds, Bounds::Explicit(_)) && declared.shape().constant().is_none()
}
