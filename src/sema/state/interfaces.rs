//! What is known of procedures beyond the typed tree.

use crate::source::Name;
use crate::typed::ProcedureId;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Interfaces {
    abstract_interfaces: FxHashSet<ProcedureId>,
    /// Those whose specification part has not been started, so that their dummies and result are unknown.
    pending: FxHashSet<ProcedureId>,
    called: FxHashSet<ProcedureId>,
    /// The procedure that stands for each specific intrinsic that has been passed or pointed at.
    wrappers: FxHashMap<Name, ProcedureId>,
    /// For each separate module procedure, the module in which or in whose submodules it may be defined.
    ancestors: FxHashMap<ProcedureId, Name>,
    /// The definition of each interface of a separate module procedure that has one in these sources.
    bodies: FxHashMap<ProcedureId, ProcedureId>,
}

impl Interfaces {
    pub fn is_abstract(&self, id: ProcedureId) -> bool {
        self.abstract_interfaces.contains(&id)
    }

    pub fn note_abstract(&mut self, id: ProcedureId) {
        self.abstract_interfaces.insert(id);
    }

    pub fn is_pending(&self, id: ProcedureId) -> bool {
        self.pending.contains(&id)
    }

    pub fn note_pending(&mut self, id: ProcedureId) {
        self.pending.insert(id);
    }

    pub fn note_completed(&mut self, id: ProcedureId) {
        self.pending.remove(&id);
    }

    /// Whether a CALL has named it. After `external f`, nothing else tells that `f` is no function.
    pub fn is_called(&self, id: ProcedureId) -> bool {
        self.called.contains(&id)
    }

    pub fn note_called(&mut self, id: ProcedureId) {
        self.called.insert(id);
    }

    /// `None` unless it is a separate module procedure.
    pub fn ancestor_of(&self, id: ProcedureId) -> Option<Name> {
        self.ancestors.get(&id).copied()
    }

    pub fn note_separate(&mut self, id: ProcedureId, ancestor: Name) {
        self.ancestors.insert(id, ancestor);
    }

    pub fn body_of(&self, interface: ProcedureId) -> Option<ProcedureId> {
        self.bodies.get(&interface).copied()
    }

    pub fn note_body(&mut self, interface: ProcedureId, body: ProcedureId) {
        self.bodies.insert(interface, body);
        if let Some(ancestor) = self.ancestor_of(interface) {
            self.note_separate(body, ancestor);
        }
    }

    pub fn wrapper(&self, intrinsic: Name) -> Option<ProcedureId> {
        self.wrappers.get(&intrinsic).copied()
    }

    pub fn note_wrapper(&mut self, intrinsic: Name, id: ProcedureId) {
        self.wrappers.insert(intrinsic, id);
    }
}
