//! Executable statements and constructs.

use super::{Argument, Body, Expression, Heading, Identifier, Item, Label, LoopControl, TypeSpec};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Statement {
    pub label: Option<Label>,
    pub kind: StatementKind,
    /// For a construct, its first statement.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// Also a statement function.
    Assign {
        target: Expression,
        value: Expression,
    },
    PointerAssign {
        pointer: Expression,
        target: Expression,
    },
    /// The procedure is a name or a component.
    Call {
        procedure: Expression,
        arguments: Vec<Argument>,
    },
    /// Also the one-line forms of IF, WHERE and FORALL.
    Construct(Box<Construct>),
    Continue,
    Exit(Option<Identifier>),
    Cycle(Option<Identifier>),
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
    AssignLabel {
        label: Label,
        variable: Identifier,
    },
    AssignedGoTo {
        variable: Identifier,
        labels: Vec<Label>,
    },
    Return(Option<Expression>),
    Stop {
        error: bool,
        code: Option<Expression>,
        quiet: Option<Expression>,
    },
    Pause(Option<Expression>),
    /// Objects have no keyword, and options such as STAT= have one.
    Allocate {
        type_spec: Option<Box<TypeSpec>>,
        arguments: Vec<Argument>,
    },
    Deallocate(Vec<Argument>),
    Nullify(Vec<Expression>),
    /// The short forms are spelled out: `PRINT f` and `READ f` have the specifiers `(*, f)`, and
    /// `REWIND u` has `(u)`. A label among the specifiers is an integer literal.
    InputOutput {
        keyword: InputOutputKeyword,
        specifiers: Vec<Argument>,
        items: Vec<Item>,
    },
    /// The text from `(` to `)`.
    Format(Box<[u8]>),
    Entry(Identifier, Box<Heading>),
    /// Already reported.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputOutputKeyword {
    Read,
    Write,
    Print,
    Open,
    Close,
    Inquire,
    Backspace,
    EndFile,
    Rewind,
    Flush,
    Wait,
}

#[derive(Clone, Debug)]
pub struct Construct {
    pub name: Option<Identifier>,
    pub kind: ConstructKind,
    /// The label of the END statement. A `DO 10` loop that ends on another kind of statement has that
    /// statement last in its body, or in the innermost body if loops share it, and no end label.
    pub end_label: Option<Label>,
}

#[derive(Clone, Debug)]
pub enum ConstructKind {
    /// ELSE has no condition.
    If(Vec<Branch>),
    /// A plain ELSEWHERE has no condition.
    Where(Vec<Branch>),
    Select {
        selector: Expression,
        cases: Vec<Case>,
    },
    SelectType {
        selector: Selector,
        guards: Vec<Guarded<TypeTest>>,
    },
    SelectRank {
        selector: Selector,
        guards: Vec<Guarded<RankTest>>,
    },
    Do {
        control: Loop,
        body: Vec<Statement>,
    },
    Forall {
        header: IndexSpace,
        body: Vec<Statement>,
    },
    Block(Body),
    Associate {
        names: Vec<(Identifier, Expression)>,
        body: Vec<Statement>,
    },
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub condition: Option<Expression>,
    pub body: Vec<Statement>,
}

impl Branch {
    pub fn new(condition: Expression, body: Vec<Statement>) -> Self {
        let condition = Some(condition);
        Branch { condition, body }
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Values and ranges. `None` for CASE DEFAULT.
    pub values: Option<Vec<Argument>>,
    pub body: Vec<Statement>,
    pub span: Span,
}

/// `name => value` in SELECT TYPE or SELECT RANK. A lone `x` is spelled out as `x => x`.
#[derive(Clone, Debug)]
pub struct Selector {
    pub name: Identifier,
    pub value: Expression,
}

/// One block of SELECT TYPE or SELECT RANK.
#[derive(Clone, Debug)]
pub struct Guarded<Test> {
    pub test: Test,
    pub body: Vec<Statement>,
    /// The statement with the test.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeTest {
    TypeIs(TypeSpec),
    /// The type is `Derived`, or an error.
    ClassIs(TypeSpec),
    Default,
}

#[derive(Clone, Debug)]
pub enum RankTest {
    Rank(Expression),
    /// `RANK (*)`
    AssumedSize,
    Default,
}

#[derive(Clone, Debug)]
pub enum Loop {
    Counted(Box<LoopControl>),
    While(Expression),
    Concurrent(IndexSpace),
    Forever,
}

#[derive(Clone, Debug)]
pub struct IndexSpace {
    pub type_spec: Option<Box<TypeSpec>>,
    pub indices: Vec<LoopControl>,
    pub mask: Option<Expression>,
}
