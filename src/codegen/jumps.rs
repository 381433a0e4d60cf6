//! Where control can go in one procedure: its labels, the ends of its constructs, its entry and its return.
//!
//! A jump first writes the cleanups of the scopes that it leaves.

use super::emitter::Emitter;
use super::ir::{Block, Builder, Register};
use crate::typed::{ConstructId, Label, Node, ProcedureId, Statement, StatementKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};

/// The depth of scopes at which only the procedure's own is open.
const PROCEDURE_DEPTH: usize = 1;

#[derive(Default)]
pub struct Jumps<'a> {
    /// Each is made when its label is first mentioned.
    labels: RefCell<FxHashMap<Label, Block<'a>>>,
    /// For each open construct that has a scope, the depth inside it and the labels in it. Innermost last.
    enclosures: RefCell<Vec<(usize, FxHashSet<Label>)>>,
    constructs: RefCell<FxHashMap<ConstructId, Construct<'a>>>,
    /// The ENTRY statement at which this function starts, if it does at one.
    entry: Option<(ProcedureId, Block<'a>)>,
    /// Where RETURN goes. Made by the first that needs it.
    epilogue: OnceCell<Block<'a>>,
    /// The address of the number that `return n` sets, if the procedure has alternate returns.
    alternate_return: Option<Register<'a>>,
}

/// Where EXIT and CYCLE go, and how many scopes stay open there.
#[derive(Clone, Copy)]
struct Construct<'a> {
    exit: Block<'a>,
    cycle: Block<'a>,
    depth: usize,
}

impl<'a> Jumps<'a> {
    /// Sets up the number of an alternate return, which is zero unless a RETURN statement gives one.
    pub fn allow_alternate_return(&mut self, ir: &Builder<'a>) {
        self.alternate_return = Some(ir.spill(ir.int(0), "alternate"));
    }

    /// Jumps over all that comes before an ENTRY statement.
    pub fn start_at_entry(&mut self, emitter: &Emitter<'a>, entry: ProcedureId) {
        let block = emitter.ir.block(&emitter.program[entry].name);
        emitter.ir.jump(block);
        self.entry = Some((entry, block));
    }

    /// Notes that the following code comes after an ENTRY statement.
    pub fn place_entry(&self, ir: &Builder<'a>, entry: ProcedureId) {
        if let Some((own, block)) = self.entry
            && own == entry
        {
            ir.fall_into(block);
        }
    }

    /// Notes that the following code has a label.
    pub fn place_label(&self, ir: &Builder<'a>, label: Label) {
        ir.fall_into(self.block_of(ir, label));
    }

    /// Notes that the following code is where RETURN goes.
    pub fn place_epilogue(&self, ir: &Builder<'a>) {
        if let Some(&epilogue) = self.epilogue.get() {
            ir.fall_into(epilogue);
        }
    }

    fn block_of(&self, ir: &Builder<'a>, label: Label) -> Block<'a> {
        let make = || ir.block(&format!("label.{}", label.0));
        *self.labels.borrow_mut().entry(label).or_insert_with(make)
    }

    /// Runs `write`, during which a branch to a label in `body` stays inside the current scope.
    pub fn enclosing(&self, emitter: &Emitter<'a>, body: &[Statement], write: impl FnOnce()) {
        let enclosure = (emitter.scope_depth(), labels_in(body));
        self.enclosures.borrow_mut().push(enclosure);
        write();
        self.enclosures.borrow_mut().pop();
    }

    fn depth_of(&self, label: Label) -> usize {
        let enclosures = self.enclosures.borrow();
        let innermost = enclosures
            .iter()
            .rfind(|(_, labels)| labels.contains(&label));
        innermost.map_or(PROCEDURE_DEPTH, |&(depth, _)| depth)
    }

    pub fn go_to(&self, emitter: &Emitter<'a>, label: Label) {
        emitter.leave_scopes_beyond(self.depth_of(label));
        emitter.ir.jump(self.block_of(&emitter.ir, label));
    }

    /// Goes to the label paired with an INTEGER's value or, if none is, on to the next statement.
    pub fn branch_on(&self, emitter: &Emitter<'a>, value: Register<'a>, labels: &[(i128, Label)]) {
        let ir = &emitter.ir;
        // A narrow integer could not hold every number that it is compared with.
        let value = if ir.bits(value) < 32 {
            ir.to_index(value)
        } else {
            value
        };
        let case =
            |&(number, label): &(i128, Label)| (number, ir.block(&format!("to.{}", label.0)));
        let cases: Vec<_> = labels.iter().map(case).collect();
        let next = ir.block("no.branch");
        ir.switch(value, &cases, next);
        for (&(_, label), (_, block)) in labels.iter().zip(cases) {
            ir.enter(block);
            self.go_to(emitter, label);
        }
        ir.enter(next);
    }

    /// Says where EXIT and CYCLE go for a construct that starts in the current scope.
    pub fn open_construct(
        &self,
        emitter: &Emitter<'a>,
        id: ConstructId,
        exit: Block<'a>,
        cycle: Block<'a>,
    ) {
        let depth = emitter.scope_depth();
        self.constructs
            .borrow_mut()
            .insert(id, Construct { exit, cycle, depth });
    }

    pub fn exit(&self, emitter: &Emitter<'a>, id: ConstructId) {
        let construct = self.constructs.borrow()[&id];
        emitter.leave_scopes_beyond(construct.depth);
        emitter.ir.jump(construct.exit);
    }

    pub fn cycle(&self, emitter: &Emitter<'a>, id: ConstructId) {
        let construct = self.constructs.borrow()[&id];
        emitter.leave_scopes_beyond(construct.depth);
        emitter.ir.jump(construct.cycle);
    }

    pub fn return_to_caller(&self, emitter: &Emitter<'a>) {
        let ir = &emitter.ir;
        emitter.leave_scopes_beyond(PROCEDURE_DEPTH);
        ir.jump(*self.epilogue.get_or_init(|| ir.block("return")));
    }

    /// The address of a C `int` that holds the number of the alternate return, if there are any.
    pub fn alternate_return(&self) -> Option<Register<'a>> {
        self.alternate_return
    }
}

/// The labels of some statements, and of those inside them at any depth.
pub fn labels_in(body: &[Statement]) -> FxHashSet<Label> {
    let mut labels = FxHashSet::default();
    let mut pending: Vec<_> = body.iter().collect();
    while let Some(statement) = pending.pop() {
        if let StatementKind::Label(label) = statement.kind {
            labels.insert(label);
        }
        statement.for_each_part(&mut |node| {
            if let Node::Statement(inner) = node {
                pending.push(inner);
            }
        });
    }
    labels
}
