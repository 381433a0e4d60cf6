//! The table that says where each variable of the function being written is.

use crate::codegen::abi::passing::Passed;
use crate::codegen::data::reference::Reference;
use crate::codegen::ir::Register;
use crate::scalarize::ArrayName;
use crate::typed::{Part, SharedId, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;

/// A variable with its address, bounds and length in registers.
#[derive(Clone)]
pub struct Binding<'a> {
    pub reference: Reference<'a>,
    /// For an optional dummy.
    pub present: Option<Register<'a>>,
}

impl<'a> From<Reference<'a>> for Binding<'a> {
    fn from(reference: Reference<'a>) -> Self {
        let present = None;
        Self { reference, present }
    }
}

#[derive(Default)]
pub struct Bindings<'g, 'a> {
    bound: RefCell<FxHashMap<VariableId, Binding<'a>>>,
    /// Dummies whose bounds and length have not been evaluated yet.
    passed: RefCell<FxHashMap<VariableId, Passed<'a>>>,
    /// Dummies that only other ENTRY statements have.
    missing: RefCell<FxHashSet<VariableId>>,
    /// The EQUIVALENCE groups that are not in static memory.
    groups: RefCell<FxHashMap<SharedId, Register<'a>>>,
    /// In the fast version of a loop, the pointers that have proved to be contiguous.
    contiguous: RefCell<Vec<ArrayName>>,
    /// Set if this is the table of a callee, or of the fast version of a loop.
    caller: Option<Caller<'g, 'a>>,
}

struct Caller<'g, 'a> {
    bindings: &'g Bindings<'g, 'a>,
    /// The callee's variables, which are not to be looked up in the caller's table.
    hidden: &'g [VariableId],
}

impl<'g, 'a> Bindings<'g, 'a> {
    /// A table in which `own` are the unbound variables of a new instance, and all others are as in `caller`.
    pub fn of_callee(caller: &'g Bindings<'g, 'a>, own: &'g [VariableId]) -> Self {
        let caller = Caller {
            bindings: caller,
            hidden: own,
        };
        Self {
            caller: Some(caller),
            ..Self::default()
        }
    }

    fn table_of(&self, id: VariableId) -> &Self {
        match &self.caller {
            Some(caller) if !caller.hidden.contains(&id) => caller.bindings.table_of(id),
            _ => self,
        }
    }

    pub fn get(&self, id: VariableId) -> Option<Binding<'a>> {
        self.table_of(id).bound.borrow().get(&id).cloned()
    }

    pub fn bind(&self, id: VariableId, binding: impl Into<Binding<'a>>) {
        self.table_of(id)
            .bound
            .borrow_mut()
            .insert(id, binding.into());
    }

    /// Keeps a dummy's argument until the dummy is first needed.
    pub fn receive(&self, id: VariableId, passed: Passed<'a>) {
        self.table_of(id).passed.borrow_mut().insert(id, passed);
    }

    /// The argument of a dummy that is not bound yet.
    pub fn take_passed(&self, id: VariableId) -> Option<Passed<'a>> {
        self.table_of(id).passed.borrow_mut().remove(&id)
    }

    pub fn mark_contiguous(&self, pointer: ArrayName) {
        let table = self.table_of(pointer.variable);
        table.contiguous.borrow_mut().push(pointer);
    }

    /// Whether these parts of a variable name a pointer that has been marked.
    pub fn is_contiguous(&self, id: VariableId, parts: &[Part]) -> bool {
        let marked = self.table_of(id).contiguous.borrow();
        marked.iter().any(|pointer| {
            pointer.components.len() == parts.len() && *pointer == ArrayName::at_start_of(id, parts)
        })
    }

    pub fn mark_missing(&self, id: VariableId) {
        self.table_of(id).missing.borrow_mut().insert(id);
    }

    /// Whether a variable is a dummy that only another ENTRY has.
    pub fn is_missing(&self, id: VariableId) -> bool {
        self.table_of(id).missing.borrow().contains(&id)
    }

    /// The address of an EQUIVALENCE group. `reserve` makes room for it when its first member asks.
    pub fn group_address(
        &self,
        group: SharedId,
        reserve: impl FnOnce() -> Register<'a>,
    ) -> Register<'a> {
        *self
            .groups
            .borrow_mut()
            .entry(group)
            .or_insert_with(reserve)
    }
}
