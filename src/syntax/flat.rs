//! Statements as the grammar gives them: one at a time, before they are nested.

use super::ast::{
    Argument, ConstructKind, Expression, Generic, GenericSpec, Identifier, Label, RankTest,
    Specific, SpecificationKind, StatementKind, Suspects, TypeBinding, TypeTest, UnitKind,
};
use crate::source::Span;

pub(super) struct FlatStatement {
    pub label: Option<Label>,
    pub construct_name: Option<Identifier>,
    pub kind: Flat,
    pub span: Span,
    /// It did not parse, and `kind` is a guess.
    pub failed: bool,
}

pub(super) enum Flat {
    /// A derived type, an interface or an enumeration comes without what it holds.
    Specification(SpecificationKind),
    Action(StatementKind),
    /// The first statement of a construct, with empty blocks, and the label in `DO 10`.
    Open(ConstructKind, Option<Label>),
    /// ELSE IF, ELSE or ELSEWHERE.
    Branch(Block, Option<Expression>, Option<Identifier>),
    /// What begins a block of a SELECT construct, and the construct's name.
    Guard(Guard, Option<Identifier>),
    /// The first statement of a program unit or a subprogram.
    Heading(Box<UnitKind>, Option<Identifier>),
    Contains,
    End(Block, Option<GenericSpec>),
    Sequence,
    /// A type-bound PROCEDURE statement.
    Bindings(Vec<TypeBinding>),
    Generic(Generic),
    Finals(Vec<Identifier>),
    Enumerators(Vec<(Identifier, Option<Expression>)>),
    /// `[MODULE] PROCEDURE` in an interface block. After CONTAINS it begins a subprogram.
    Procedures(Vec<Specific>),
    /// Opens something outside the subset, which is skipped up to its END.
    Unsupported(Block),
    /// Not recognized, and reported. It may have been a declaration.
    Unknown(Box<Suspects>),
}

pub(super) enum Guard {
    /// `None` for CASE DEFAULT.
    Case(Option<Vec<Argument>>),
    Type(TypeTest),
    Rank(RankTest),
}

impl Flat {
    pub fn heading(kind: UnitKind, name: Option<Identifier>) -> Self {
        Flat::Heading(Box::new(kind), name)
    }

    pub fn is_subprogram_heading(&self) -> bool {
        let Flat::Heading(kind, _) = self else {
            return false;
        };
        matches!(**kind, UnitKind::Subroutine(_) | UnitKind::Function(_))
    }
}

impl From<SpecificationKind> for Flat {
    fn from(kind: SpecificationKind) -> Self {
        Flat::Specification(kind)
    }
}

impl From<StatementKind> for Flat {
    fn from(kind: StatementKind) -> Self {
        Flat::Action(kind)
    }
}

impl From<ConstructKind> for Flat {
    fn from(kind: ConstructKind) -> Self {
        Flat::Open(kind, None)
    }
}

/// What an END statement closes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Block {
    /// A bare END closes any unit.
    Unit,
    Program,
    Module,
    Submodule,
    /// BLOCK DATA.
    Data,
    Subroutine,
    Function,
    /// The body of a separate module procedure.
    Procedure,
    Type,
    Interface,
    Enum,
    If,
    Do,
    Select,
    Where,
    Forall,
    /// The BLOCK construct.
    Scope,
    Associate,
    Critical,
    Team,
    Structure,
}

/// The keyword of each END statement. The grammar makes a rule for each.
pub(super) const ENDS: &[(&str, Block)] = &[
    ("end", Block::Unit),
    ("end program", Block::Program),
    ("end module", Block::Module),
    ("end block data", Block::Data),
    ("end subroutine", Block::Subroutine),
    ("end function", Block::Function),
    ("end procedure", Block::Procedure),
    ("end type", Block::Type),
    ("end interface", Block::Interface),
    ("end enum", Block::Enum),
    ("end if", Block::If),
    ("end do", Block::Do),
    ("end select", Block::Select),
    ("end where", Block::Where),
    ("end forall", Block::Forall),
    ("end block", Block::Scope),
    ("end associate", Block::Associate),
    ("end critical", Block::Critical),
    ("end team", Block::Team),
    ("end structure", Block::Structure),
    ("end submodule", Block::Submodule),
];

impl Block {
    /// As in `END DO`.
    pub fn end(self) -> String {
        ENDS.iter()
            .find(|(_, block)| *block == self)
            .map_or("end", |(keyword, _)| keyword)
            .to_uppercase()
    }

    /// As in `DO`.
    pub fn keyword(self) -> String {
        self.end().replacen("END ", "", 1)
    }

    pub fn is_unit(self) -> bool {
        use Block::{Data, Function, Module, Procedure, Program, Submodule, Subroutine, Unit};
        matches!(
            self,
            Unit | Program | Module | Submodule | Data | Subroutine | Function | Procedure
        )
    }

    pub fn of_unit(kind: &UnitKind) -> Block {
        match kind {
            UnitKind::Program => Block::Program,
            UnitKind::Module => Block::Module,
            UnitKind::Submodule { .. } => Block::Submodule,
            UnitKind::ModuleProcedure => Block::Procedure,
            UnitKind::BlockData => Block::Data,
            UnitKind::Subroutine(_) => Block::Subroutine,
            UnitKind::Function(_) => Block::Function,
        }
    }

    pub fn of_construct(kind: &ConstructKind) -> Block {
        match kind {
            ConstructKind::If(_) => Block::If,
            ConstructKind::Where(_) => Block::Where,
            ConstructKind::Select { .. }
            | ConstructKind::SelectType { .. }
            | ConstructKind::SelectRank { .. } => Block::Select,
            ConstructKind::Do { .. } => Block::Do,
            ConstructKind::Forall { .. } => Block::Forall,
            ConstructKind::Block(_) => Block::Scope,
            ConstructKind::Associate { .. } => Block::Associate,
        }
    }
}
