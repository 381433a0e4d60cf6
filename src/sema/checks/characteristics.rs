//! Whether two procedures have the same characteristics, as an argument and its dummy must (F2018 15.5.2.9).

use super::externals::deserves_interface;
use crate::sema::options::Options;
use crate::sema::queries::{dummies_of, is_same_type, needs_interface, result_of};
use crate::sema::state::interfaces::Interfaces;
use crate::typed::{
    Bounds, Length, Procedure, ProcedureId, ProcedureKind, Program, Role, Variable, VariableId,
};
use crate::value::Type;
use rustc_hash::FxHashSet;

/// Compares interfaces as they stand. [`Analysis::complete_for_comparison`](crate::sema::analysis::Analysis) makes them ready.
#[derive(Clone, Copy)]
pub struct Comparer<'c> {
    program: &'c Program,
    options: &'c Options,
    interfaces: &'c Interfaces,
}

/// Interfaces may name one another in a circle, so each pair is compared once.
type Compared = FxHashSet<(ProcedureId, ProcedureId)>;

impl<'c> Comparer<'c> {
    pub fn new(program: &'c Program, options: &'c Options, interfaces: &'c Interfaces) -> Self {
        Self {
            program,
            options,
            interfaces,
        }
    }

    /// Whether two procedures are known to differ in being functions, or in the type or rank of their results.
    pub fn results_differ(self, one: ProcedureId, other: ProcedureId) -> bool {
        let result = |id| result_of(self.program, id).map(|result| (result.ty, result.rank()));
        let is_known = |id| match result(id) {
            Some((ty, _)) => ty != Type::Error,
            None => self.has_known_dummies(id) || self.interfaces.is_called(id),
        };
        is_known(one) && is_known(other) && result(one) != result(other)
    }

    fn has_known_dummies(self, id: ProcedureId) -> bool {
        self.program[id].explicit_interface && !self.interfaces.is_pending(id)
    }

    /// Why a procedure cannot be given to a dummy or a pointer that has the interface `wanted`.
    pub fn association_fault(self, wanted: ProcedureId, own: ProcedureId) -> Option<&'static str> {
        // F2018 C1533.
        if self.program[own].elemental && !self.interfaces.is_abstract(own) {
            return Some("an elemental procedure cannot be passed or pointed at");
        }
        let is_implicit_function =
            !self.program[wanted].explicit_interface && self.program[wanted].result.is_some();
        if is_implicit_function
            && !self.interfaces.is_pending(own)
            && needs_interface(self.program, own).is_some()
        {
            return Some("the procedure can be called only through an explicit interface");
        }
        self.difference(wanted, own)
    }

    /// Why a pointer and its target must both have an explicit interface, if only one has (F2018 10.2.2.4).
    pub fn unmet_need_of_interface(
        self,
        pointer: ProcedureId,
        target: ProcedureId,
    ) -> Option<&'static str> {
        let explicit = match [pointer, target].map(|id| self.program[id].explicit_interface) {
            [true, false] => pointer,
            [false, true] => target,
            _ => return None,
        };
        if self.interfaces.is_pending(explicit) {
            return None;
        }
        let is_strict = self.options.is_strict();
        let formal_need = || deserves_interface(self.program, explicit).filter(|_| is_strict);
        needs_interface(self.program, explicit).or_else(formal_need)
    }

    /// How a procedure differs from an interface that it is said to have.
    pub fn difference(self, wanted: ProcedureId, own: ProcedureId) -> Option<&'static str> {
        self.compare(wanted, own, None, &mut Compared::default())
    }

    /// The same for a type-bound procedure and its override, whose passed objects differ in type.
    pub fn override_difference(
        self,
        wanted: ProcedureId,
        own: ProcedureId,
        passed: Option<usize>,
    ) -> Option<&'static str> {
        let passed = passed.and_then(|position| *self.program[wanted].dummies.get(position)?);
        self.compare(wanted, own, passed, &mut Compared::default())
    }

    fn compare(
        self,
        wanted: ProcedureId,
        own: ProcedureId,
        passed: Option<VariableId>,
        compared: &mut Compared,
    ) -> Option<&'static str> {
        if self.results_differ(wanted, own) {
            return Some("their results differ");
        }
        if !self.has_known_dummies(wanted) || !self.has_known_dummies(own) {
            return None;
        }
        let one = &self.program[wanted];
        let other = &self.program[own];
        // An interface for an intrinsic function need not spell out INTENT(IN).
        let is_wrapper =
            |procedure: &Procedure| matches!(procedure.kind, ProcedureKind::IntrinsicWrapper);
        let is_exact = self.options.is_strict() && !is_wrapper(one) && !is_wrapper(other);
        let has_descriptor = |dummy: &&Variable| {
            let declared = &dummy.declared;
            declared.is_indirect()
                || matches!(declared.bounds, Bounds::Assumed(_) | Bounds::AssumedRank)
        };
        // C's descriptors are not Fortran's. Most other arguments are passed alike.
        if one.bind_c != other.bind_c
            && (is_exact || dummies_of(self.program, own).iter().any(has_descriptor))
        {
            return Some("only one of the two is BIND(C)");
        }
        let mut differ = |pair: (&Option<VariableId>, &Option<VariableId>)| {
            let (&Some(one), &Some(other)) = pair else {
                return pair.0 != pair.1;
            };
            let may_differ_in_type = Some(one) == passed;
            let one = &self.program[one];
            let other = &self.program[other];
            let types_differ = !may_differ_in_type
                && !is_same_type(self.program, one.declared.ty, other.declared.ty);
            let is_sound = one.declared.ty != Type::Error && other.declared.ty != Type::Error;
            self.interfaces_differ(one, other, compared)
                || is_sound
                    && (types_differ
                        || are_passed_differently(one, other)
                        || is_exact && details_differ(one, other))
        };
        if one.result.is_some() && other.result.is_some() && differ((&one.result, &other.result)) {
            return Some("their results differ");
        }
        if one.dummies.len() != other.dummies.len()
            || one.dummies.iter().zip(&other.dummies).any(differ)
        {
            return Some("their arguments differ");
        }
        (one.pure && !other.pure).then_some("the interface is pure, and the procedure is not")
    }

    /// Whether two dummies are procedures with different characteristics.
    fn interfaces_differ(self, one: &Variable, other: &Variable, compared: &mut Compared) -> bool {
        let Some((one, other)) = one.declared.interface.zip(other.declared.interface) else {
            return false;
        };
        // The procedure calls its dummy with what the callers of the interface pass, so the roles swap.
        one != other
            && compared.insert((one, other))
            && self.compare(other, one, None, compared).is_some()
    }
}

/// Whether a call made for one dummy or result would go wrong with another of its type.
fn are_passed_differently(one: &Variable, other: &Variable) -> bool {
    let assumes_shape =
        |variable: &Variable| matches!(variable.declared.bounds, Bounds::Assumed(_));
    let defers_length = |variable: &Variable| matches!(variable.declared.length, Length::Deferred);
    // The caller makes room for a result, and the procedure fills it.
    let is_result = one.role == Role::Result;
    one.declared.rank() != other.declared.rank()
        || one.declared.pointer != other.declared.pointer
        || one.declared.allocatable != other.declared.allocatable
        || defers_length(one) != defers_length(other)
        || is_result && sizes_differ(one, other)
        || assumes_shape(one) != assumes_shape(other)
        || one.by_value != other.by_value
        || one.optional != other.optional
        || one
            .intent
            .zip(other.intent)
            .is_some_and(|(one, other)| one != other)
}

/// Whether they differ in a characteristic that old programs are careless about.
fn details_differ(one: &Variable, other: &Variable) -> bool {
    let is_target_dummy = |variable: &Variable| variable.target && variable.role == Role::Dummy;
    let assumes_length = |variable: &Variable| {
        variable.role == Role::Dummy && matches!(variable.declared.length, Length::Assumed)
    };
    one.intent != other.intent
        || is_target_dummy(one) != is_target_dummy(other)
        || one.volatile != other.volatile
        || one.asynchronous != other.asynchronous
        || one.declared.contiguous != other.declared.contiguous
        || one.declared.is_assumed_size() != other.declared.is_assumed_size()
        || assumes_length(one) != assumes_length(other)
        || sizes_differ(one, other)
}

/// Whether their lengths or shapes are known to differ.
fn sizes_differ(one: &Variable, other: &Variable) -> bool {
    let one = &one.declared;
    let other = &other.declared;
    let lengths = one.constant_length().zip(other.constant_length());
    lengths.is_some_and(|(one, other)| one != other)
        || one.shape().conform(&other.shape()).is_none()
}
