//! Pure functions in constant expressions, for `--fold-functions`.
//!
//! The folder can only run statements that have been analysed, and those come after the declarations that need them:
//!
//! ```fortran
//! module tables
//!   integer, parameter :: n = fib(10)    ! the statements of `fib` are analysed here, ahead of their turn
//! contains
//!   pure recursive integer function fib(k)
//! ```

use super::analysis::Analysis;
use super::classification::{Rules, Verdict};
use super::demands::StaticSize;
use super::intrinsics::{self, Actual};
use super::record::Site;
use super::reporter::problem;
use super::state::attributes::Flag;
use super::state::scope::{ScopeId, ScopeKind, Symbol};
use super::state::subprograms::Stage;
use super::survey::{heading_of, may_set};
use crate::diagnostic::codes::classification::NOT_CONSTANT;
use crate::source::Name;
use crate::syntax::ast::{Unit, UnitKind};
use crate::typed::{
    Argument, BoundObject, Call, Callee, Expression, ExpressionKind, Node, Owner, Procedure,
    ProcedureId, ProcedureKind, Program,
};
use crate::value::{Constant, DerivedId, Scalar, Type};
use rustc_hash::FxHashSet;

/// The most work for a bound that could also be left to run time.
const OPTIONAL_BOUND_WORK: u64 = 1 << 24;

/// The procedures that some expressions and statements may run.
#[derive(Default)]
struct Callees {
    pending: Vec<ProcedureId>,
    /// The declared type and the slot of each call that goes by an object's dynamic type.
    bindings: FxHashSet<(DerivedId, usize)>,
}

impl Callees {
    fn add_expression(&mut self, value: &Expression) {
        value.contains(&mut |part| {
            match &part.kind {
                ExpressionKind::Call(call) => self.add_call(call),
                ExpressionKind::Procedure(id) => self.pending.push(*id),
                _ => {}
            }
            false
        });
    }

    fn add_call(&mut self, call: &Call) {
        self.pending.push(call.procedure());
        let Callee::Bound { slot, object, .. } = &call.callee else {
            return;
        };
        let object = match object {
            BoundObject::Unpassed(object) => object,
            BoundObject::Passed(position) => match &call.arguments[*position] {
                Argument::Value(object) => object,
                _ => return,
            },
        };
        self.bindings
            .extend(object.ty.derived_id().map(|id| (id, *slot)));
    }

    fn add_overrides(&mut self, program: &Program) {
        for (id, ty) in (0..).map(DerivedId).zip(&program.derived_types) {
            for &(ancestor, slot) in &self.bindings {
                if program.extends(id, ancestor) {
                    let binding = ty.extension.bindings.get(slot);
                    self.pending.extend(binding.map(|it| it.procedure));
                }
            }
        }
    }
}

impl Analysis<'_> {
    /// Analyses the statements of each pure procedure that evaluating a constant expression may run.
    pub fn define_callees(&mut self, value: &Expression) {
        if !self.options.limits.fold_functions {
            return;
        }
        let mut callees = Callees::default();
        let mut seen = FxHashSet::default();
        callees.add_expression(value);
        while let Some(id) = callees.pending.pop() {
            if self.program[id].pure && seen.insert(id) {
                let own = self.declare_later_unit(id);
                self.define_early(own.unwrap_or(self.program.holder(id)));
                let definition = self.program.definition(id).unwrap_or(id);
                self.program
                    .for_each_use(definition, &mut |node| match node {
                        Node::Expression(value) => callees.add_expression(value),
                        Node::Call(call) => callees.add_call(call),
                        Node::Statement(_) | Node::Variable(_) => {}
                    });
            }
            // A procedure that has just been analysed may have completed another extension.
            if callees.pending.is_empty() {
                callees.add_overrides(self.program);
                let program = &*self.program;
                callees
                    .pending
                    .retain(|id| program[*id].pure && !seen.contains(id));
            }
        }
    }

    /// Does nothing for a procedure that is being analysed now, so the folder finds that it has no statements.
    fn define_early(&mut self, id: ProcedureId) {
        let can_start = self.pending.subprograms.get(id).is_some_and(|own| {
            own.kind == ScopeKind::Subprogram
                && matches!(own.stage, Stage::Waiting | Stage::Declared)
        });
        if can_start {
            let flow = std::mem::take(&mut self.flow);
            let constant_expression = self.pending.constant_expression.take();
            self.define(id);
            self.pending.constant_expression = constant_expression;
            self.flow = flow;
        }
    }

    /// Takes the external procedure that an interface describes from further down the file. It might use a module, so
    /// it cannot move ahead of one.
    fn declare_later_unit(&mut self, interface: ProcedureId) -> Option<ProcedureId> {
        let Procedure { name, kind, .. } = &self.program[interface];
        if !matches!(kind, ProcedureKind::External) || self.here().module().is_some() {
            return None;
        }
        let is_module =
            |unit: &Unit| matches!(unit.kind, UnitKind::Module | UnitKind::Submodule { .. });
        let mut reachable = self.pending.units.iter().take_while(|it| !is_module(it));
        let position = reachable.position(|unit| {
            heading_of(unit).is_some() && unit.name.is_some_and(|own| own.name == *name)
        })?;
        let unit = self.pending.units.remove(position)?;
        Some(self.pending.subprograms.predeclare(
            self.program,
            unit,
            ProcedureKind::External,
            None,
            ScopeKind::Subprogram,
        ))
    }

    /// The host of an internal procedure that is analysed early, if the host's statements will declare this name.
    pub fn unfinished_host_that_sets(&self, inner: ScopeId, name: Name) -> Option<ScopeId> {
        let inner = &self.tables.scopes[inner];
        let scope = inner.parent()?;
        let Owner::Procedure(host) = self.tables.scopes[scope].owner() else {
            return None;
        };
        let host = self.pending.subprograms.get(host)?;
        let is_unfinished = inner.kind() == ScopeKind::Subprogram && host.stage != Stage::Analysed;
        (is_unfinished && may_set(&host.unit.body.statements, name)).then_some(scope)
    }

    /// Whether a bound or length is a constant expression.
    ///
    /// In a procedure, `real :: a(f(3))` is valid without the option, and must stay so. So it is a constant there only
    /// if it folds, and never for a dummy or a result, whose interface must not depend on the option.
    pub fn constant_bound(
        &mut self,
        value: &Expression,
        site: Site,
        static_size: Option<StaticSize>,
    ) -> Verdict {
        let rules = || Rules::new(self.view());
        rules().constant(value)?;
        let Err(reason) = rules().without_functions().constant(value) else {
            return Ok(());
        };
        let is_optional = static_size.is_none() && rules().restricted(value).is_ok();
        if is_optional && self.is_in_interface(site) {
            return Err(reason);
        }
        self.define_callees(value);
        if is_optional {
            let mut folder = self.context().folder().running_functions();
            folder.spend_at_most(OPTIONAL_BOUND_WORK);
            folder.evaluate(value).map_err(|_| reason)?;
        }
        Ok(())
    }

    fn is_in_interface(&self, site: Site) -> bool {
        match site.entity.and_then(|name| self.here().symbol(name)) {
            Some(Symbol::Pending(index)) => {
                self.pending.entities[index].has_any(&[Flag::Dummy, Flag::FunctionResult])
            }
            _ => false,
        }
    }

    /// Gives a KIND argument its value, as in `real(x, kind=precise(15))`, before the reference is checked.
    pub fn fold_kind_argument(&mut self, intrinsic: Name, actuals: &mut [Actual]) {
        if !self.options.limits.fold_functions {
            return;
        }
        let intrinsic = intrinsics::lookup(intrinsic, self.options.standard, self.options.revision);
        let Some(slot) = intrinsic.and_then(|it| it.row().slot("kind")) else {
            return;
        };
        for (position, Actual { keyword, value }) in actuals.iter_mut().enumerate() {
            let is_kind = keyword.map_or(position == slot, |it| it.name == *"kind");
            if is_kind && value.has_call() && Rules::new(self.view()).constant(value).is_ok() {
                self.define_callees(value);
                *value = match self.context().evaluate(value) {
                    Some(kind) => value.clone().folded_to(kind),
                    None => Expression::error(value.span),
                };
            }
        }
    }

    /// A function may give a structure that owns memory, which no named constant or initial value can.
    pub fn require_static(&self, value: &Expression, constant: &Constant) -> Option<()> {
        if !self.program.owns_memory(constant.ty()) || !self.is_allocated_within(constant) {
            return Some(());
        }
        let message = "this value has an allocated component, which a constant cannot have";
        let help = "give the component a fixed size, or compute it in an executable statement";
        let error = problem(&NOT_CONSTANT, value.span, message, help);
        self.reporter
            .report(error.label(value.span, "owns allocated memory"));
        None
    }

    fn is_allocated_within(&self, value: &Constant) -> bool {
        let Type::Derived(id) = value.ty() else {
            return false;
        };
        let distinct = if value.is_uniform() { 1 } else { value.size() };
        (0..distinct).any(|index| {
            let Scalar::Structure(values) = value.element(index) else {
                return false;
            };
            let mut components = self.program[id].components.iter().zip(values.iter());
            components.any(|(component, value)| {
                component.declared.allocatable && !value.is_address()
                    || self.is_allocated_within(value)
            })
        })
    }
}
