//! Typed executable statements.

use super::{Call, Expression, InputOutput, LoopControl, ProcedureId, VariableId};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::value::{Constant, DerivedId, Type};

pub type Block = Vec<Statement>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label(pub u32);

/// Tells EXIT and CYCLE which construct they belong to. Unique within a procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConstructId(pub u32);

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// For a construct, its first statement.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// Where a branch to this label lands. The label of an END DO stands last in the loop's body,
    /// that of an END IF or END SELECT after the construct, and that of END last in the procedure.
    Label(Label),
    /// Where a call of this ENTRY starts.
    Entry(ProcedureId),
    /// Intrinsic assignment. The value has the target's type and kind, but its own length.
    Assign {
        target: Expression,
        value: Expression,
    },
    /// Also NULLIFY. `bounds` is empty, or has lower bounds alone, or both bounds to remap the target.
    PointerAssign {
        pointer: Expression,
        target: Expression,
        bounds: Vec<(Expression, Option<Expression>)>,
    },
    Call(Call),
    /// Defined assignment: a call with the target, and then the value without added parentheses.
    DefinedAssign(Call),
    /// Arguments are ordered as for an intrinsic function.
    IntrinsicCall(Intrinsic, Vec<Option<Expression>>),
    If {
        id: ConstructId,
        branches: Vec<(Expression, Block)>,
        otherwise: Block,
    },
    Select {
        id: ConstructId,
        selector: Expression,
        cases: Vec<Case>,
        default: Block,
    },
    Do {
        id: ConstructId,
        control: Loop,
        body: Block,
    },
    /// `variables` is ordered as in [`Body`](super::Body).
    Block {
        id: ConstructId,
        variables: Vec<VariableId>,
        body: Block,
    },
    SelectType {
        id: ConstructId,
        /// Polymorphic.
        selector: Expression,
        /// As written. At most one runs: the one whose test fits the selector's type most closely.
        guards: Vec<Guard>,
    },
    SelectRank {
        id: ConstructId,
        /// A whole variable of assumed rank.
        selector: Expression,
        cases: Vec<RankCase>,
    },
    Associate {
        id: ConstructId,
        names: Vec<(VariableId, Expression)>,
        body: Block,
    },
    /// WHERE and each ELSEWHERE, with its mask if it has one. Holds assignments and WHERE.
    Where(Vec<(Option<Expression>, Block)>),
    /// Holds assignments, pointer assignments, WHERE and FORALL.
    Forall(IndexSpace, Block),
    Exit(ConstructId),
    Cycle(ConstructId),
    GoTo(Label),
    ComputedGoTo {
        labels: Vec<Label>,
        selector: Expression,
    },
    ArithmeticIf {
        value: Expression,
        negative: Label,
        zero: Label,
        positive: Label,
    },
    /// `ASSIGN label TO variable`, which stores the label's number.
    AssignLabel {
        label: Label,
        variable: Expression,
    },
    /// `labels` is the statement's list or, without one, every branch target that is ever assigned.
    AssignedGoTo {
        variable: Expression,
        labels: Vec<Label>,
    },
    /// With the number of an alternate return.
    Return(Option<Expression>),
    Stop {
        kind: StopKind,
        code: Option<Expression>,
        quiet: Option<Expression>,
    },
    Allocate(Box<Allocate>),
    Deallocate {
        objects: Vec<Expression>,
        status: Status,
    },
    InputOutput(Box<InputOutput>),
}

#[derive(Clone, Debug)]
pub enum Loop {
    Counted(Box<LoopControl>),
    While(Expression),
    Concurrent(IndexSpace),
    Forever,
}

/// The header of FORALL or DO CONCURRENT.
#[derive(Clone, Debug)]
pub struct IndexSpace {
    pub indices: Vec<LoopControl>,
    pub mask: Option<Expression>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Inclusive ends, of the selector's type and kind. A single value is both ends. No two overlap.
    pub ranges: Vec<(Option<Constant>, Option<Constant>)>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopKind {
    Stop,
    ErrorStop,
    Pause,
}

/// One block of a SELECT TYPE construct.
#[derive(Clone, Debug)]
pub struct Guard {
    pub test: TypeTest,
    /// The associate name as this block sees it, with the type that the test has established.
    pub variable: VariableId,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeTest {
    /// TYPE IS, with an intrinsic or a derived type.
    TypeIs(Type),
    /// CLASS IS.
    ClassIs(DerivedId),
    /// CLASS DEFAULT.
    Default,
}

/// One block of a SELECT RANK construct.
#[derive(Clone, Debug)]
pub struct RankCase {
    pub test: RankTest,
    /// The associate name as this block sees it, with the rank that the test has established.
    pub variable: VariableId,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RankTest {
    Rank(usize),
    /// RANK (*).
    AssumedSize,
    Default,
}

#[derive(Clone, Debug)]
pub struct Allocate {
    /// Each pointer or allocatable, with lower and upper bounds unless `source` gives them.
    pub objects: Vec<(Expression, Vec<(Expression, Expression)>)>,
    /// The type of a type-spec, which a polymorphic object takes. Never polymorphic itself.
    pub ty: Option<Type>,
    /// The CHARACTER length of a type-spec.
    pub length: Option<Expression>,
    /// SOURCE= or MOLD=.
    pub source: Option<Expression>,
    /// Whether `source` also gives the value, as SOURCE= does.
    pub copies_source: bool,
    pub status: Status,
}

/// STAT= and ERRMSG=.
#[derive(Clone, Debug, Default)]
pub struct Status {
    pub code: Option<Expression>,
    pub message: Option<Expression>,
}
