//! The state of the procedures that are running.

use super::chain::Chain;
use super::place::{Place, Slot};
use super::storage::Usage;
use crate::typed::{ProcedureId, VariableId};
use crate::value::DerivedId;
use rustc_hash::FxHashMap;
use std::cell::{Ref, RefCell};
use std::rc::Rc;

/// What a variable, a part of one or an actual argument stands for.
#[derive(Clone)]
pub enum Object {
    Data(Place),
    Slot(Slot),
    Procedure(Closure),
    /// An OPTIONAL dummy that was given no argument.
    Absent,
}

/// A procedure, with the call of its host whose variables it sees.
#[derive(Clone)]
pub struct Closure {
    pub procedure: ProcedureId,
    pub host: Option<Rc<Frame>>,
}

/// The variables of one call.
#[derive(Default)]
pub struct Frame {
    /// `None` for the constant expression that makes the outermost call.
    pub procedure: Option<ProcedureId>,
    pub host: Option<Rc<Frame>>,
    pub variables: RefCell<FxHashMap<VariableId, Object>>,
}

/// What is costly to find out about a derived type, and is asked for each of its objects.
#[derive(Clone, Copy)]
pub struct Traits {
    pub has_default: bool,
    pub is_finalized: bool,
    pub may_assign_by_binding: bool,
}

#[derive(Default)]
pub struct Machine {
    /// That of the innermost call.
    pub(super) frame: Option<Rc<Frame>>,
    /// How many calls are running.
    pub(super) depth: usize,
    /// An address on the compiler's own stack, taken at the outermost call.
    pub(super) stack_start: usize,
    pub(super) chain: Chain,
    /// Made at the first call, so that a folder that runs nothing allocates nothing.
    pub(super) usage: Option<Usage>,
    /// The named constants that have been passed as arguments, and so need to be somewhere.
    pub(super) constants: FxHashMap<VariableId, Place>,
    pub(super) definitions: FxHashMap<ProcedureId, ProcedureId>,
    pub(super) traits: FxHashMap<DerivedId, Traits>,
}

impl Machine {
    #[inline]
    pub fn is_running(&self) -> bool {
        self.frame.is_some()
    }

    /// The innermost frame, and then those of its hosts.
    fn visible_frames(&self) -> impl Iterator<Item = &Rc<Frame>> {
        std::iter::successors(self.frame.as_ref(), |frame| frame.host.as_ref())
    }

    /// `None` for a variable that no running procedure declares, such as one of a module.
    #[inline]
    pub(super) fn find(&self, variable: VariableId) -> Option<Object> {
        self.look_at(variable).map(|object| object.clone())
    }

    /// The same without a copy. No variable can be bound meanwhile.
    #[inline]
    pub(super) fn look_at(&self, variable: VariableId) -> Option<Ref<'_, Object>> {
        self.visible_frames().find_map(|frame| {
            Ref::filter_map(frame.variables.borrow(), |all| all.get(&variable)).ok()
        })
    }

    pub(super) fn frame_of(&self, procedure: ProcedureId) -> Option<Rc<Frame>> {
        let mut frames = self.visible_frames();
        frames.find(|it| it.procedure == Some(procedure)).cloned()
    }

    pub(super) fn bind(&self, variable: VariableId, object: Object) {
        if let Some(frame) = &self.frame {
            frame.variables.borrow_mut().insert(variable, object);
        }
    }
}
