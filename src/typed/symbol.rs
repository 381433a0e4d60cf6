//! Variables, procedures, derived types and shared storage.

use super::{Block, Expression, Extension, Label, ProcedureId, Shape, SharedId, VariableId};
use crate::source::{Name, Span};
use crate::value::{Constant, Type};

/// What a declaration says about the data of a variable or a component.
#[derive(Clone, Debug)]
pub struct Declared {
    /// [`Type::Procedure`] for a procedure pointer or a dummy procedure.
    pub ty: Type,
    pub length: Length,
    pub bounds: Bounds,
    pub pointer: bool,
    pub allocatable: bool,
    /// CONTIGUOUS, or known to be.
    pub contiguous: bool,
    /// For [`Type::Procedure`]: a procedure that describes the result and, if known, the dummies.
    pub interface: Option<ProcedureId>,
}

#[derive(Clone, Debug)]
pub enum Length {
    /// Not a CHARACTER.
    None,
    /// An INTEGER of any kind, folded if constant. A negative length means zero.
    Explicit(Box<Expression>),
    /// `*`: from the actual argument, the caller or the selector.
    Assumed,
    /// `:`: set by allocation or pointer assignment.
    Deferred,
}

/// Bounds are INTEGER expressions of any kind, folded if constant.
#[derive(Clone, Debug)]
pub enum Bounds {
    Scalar,
    /// Explicit shape, or assumed size if the last upper bound is absent.
    Explicit(Vec<Dimension>),
    /// Assumed shape, with each lower bound.
    Assumed(Vec<Expression>),
    /// The rank of a pointer, an allocatable or an associate name.
    Deferred(usize),
    /// `(..)`: a dummy that takes its rank from its argument.
    AssumedRank,
}

/// The rank that an assumed-rank dummy has in the tree. No array has it, so it conforms with none.
pub const ASSUMED_RANK: usize = 16;

#[derive(Clone, Debug)]
pub struct Dimension {
    pub lower: Expression,
    pub upper: Option<Expression>,
}

impl Dimension {
    pub fn extent(&self) -> Option<u64> {
        let lower = self.lower.as_integer()?;
        let upper = self.upper.as_ref()?.as_integer()?;
        let extent = upper.saturating_sub(lower).saturating_add(1);
        u64::try_from(extent.max(0)).ok()
    }
}

impl Declared {
    pub fn scalar(ty: Type) -> Self {
        Self {
            ty,
            length: Length::None,
            bounds: Bounds::Scalar,
            pointer: false,
            allocatable: false,
            contiguous: false,
            interface: None,
        }
    }

    pub fn rank(&self) -> usize {
        match &self.bounds {
            Bounds::Scalar => 0,
            Bounds::Explicit(dimensions) => dimensions.len(),
            Bounds::Assumed(lower) => lower.len(),
            Bounds::Deferred(rank) => *rank,
            Bounds::AssumedRank => ASSUMED_RANK,
        }
    }

    pub fn is_assumed_rank(&self) -> bool {
        matches!(self.bounds, Bounds::AssumedRank)
    }

    /// Whether only the caller's descriptor knows the rank, or the size of an element.
    pub fn stays_in_descriptor(&self) -> bool {
        let is_typeless = self.ty == Type::Assumed && matches!(self.bounds, Bounds::Assumed(_));
        self.is_assumed_rank() || is_typeless
    }

    pub fn shape(&self) -> Shape {
        match &self.bounds {
            Bounds::Explicit(dimensions) => dimensions.iter().map(Dimension::extent).collect(),
            _ => Shape::unknown(self.rank()),
        }
    }

    pub fn constant_length(&self) -> Option<u64> {
        match &self.length {
            Length::Explicit(length) => u64::try_from(length.as_integer()?.max(0)).ok(),
            _ => None,
        }
    }

    /// Whether the data lies elsewhere, behind an address that the program can change.
    pub fn is_indirect(&self) -> bool {
        self.pointer || self.allocatable
    }

    /// Whether allocation or pointer assignment decides the size of an element: by a deferred length, or by a
    /// polymorphic object's type.
    pub fn has_deferred_size(&self) -> bool {
        matches!(self.length, Length::Deferred) || self.ty.is_polymorphic() && self.is_indirect()
    }

    /// Visits the length and each bound.
    pub fn for_each_specification<'a>(&'a self, visit: &mut dyn FnMut(&'a Expression)) {
        if let Length::Explicit(length) = &self.length {
            visit(length);
        }
        match &self.bounds {
            Bounds::Explicit(dimensions) => {
                for dimension in dimensions {
                    visit(&dimension.lower);
                    if let Some(upper) = &dimension.upper {
                        visit(upper);
                    }
                }
            }
            Bounds::Assumed(lower) => lower.iter().for_each(visit),
            Bounds::Scalar | Bounds::Deferred(_) | Bounds::AssumedRank => {}
        }
    }

    pub fn is_assumed_size(&self) -> bool {
        let Bounds::Explicit(dimensions) = &self.bounds else {
            return false;
        };
        dimensions.iter().any(|dimension| dimension.upper.is_none())
    }
}

/// A variable, a named constant, a dummy procedure or a procedure pointer.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    /// The name in its declaration, or at its first use.
    pub span: Span,
    pub declared: Declared,
    pub owner: Owner,
    pub role: Role,
    pub intent: Option<Intent>,
    pub optional: bool,
    /// VALUE.
    pub by_value: bool,
    pub target: bool,
    pub volatile: bool,
    pub asynchronous: bool,
    pub protected: bool,
    /// Keeps its value between calls: by SAVE, by initialization or by belonging to a module.
    pub saved: bool,
    /// The linker symbol that BIND(C) gives.
    pub binding_label: Option<String>,
    /// The COMMON block or EQUIVALENCE group that holds it, and its offset there in bytes.
    pub shared: Option<(SharedId, u64)>,
    /// From an initializer or DATA. Default initialization is not listed here.
    pub initial: Vec<InitialValue>,
}

/// Gives consecutive elements their first value. It already has the type and length of what it fills.
#[derive(Clone, Debug)]
pub struct InitialValue {
    /// Bytes from the start of the variable.
    pub offset: u64,
    pub value: Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Module(Name),
    /// Also the owner of what the procedure's constructs and ENTRY statements declare.
    Procedure(ProcedureId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Local,
    Dummy,
    Result,
    /// A PARAMETER, with the declared type, length and shape. Its bounds and length are explicit.
    Constant(Constant),
    /// The variable of an array constructor's implied-do, of FORALL or of DO CONCURRENT.
    Index,
    /// An ASSOCIATE name. An array has deferred bounds unless the selector's are constant, and a
    /// CHARACTER an assumed length unless the selector's is constant.
    Associate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    In,
    Out,
    InOut,
}

impl Variable {
    pub fn new(name: Name, span: Span, declared: Declared, owner: Owner, role: Role) -> Self {
        Self {
            name,
            span,
            declared,
            owner,
            role,
            intent: None,
            optional: false,
            by_value: false,
            target: false,
            volatile: false,
            asynchronous: false,
            protected: false,
            saved: false,
            binding_label: None,
            shared: None,
            initial: Vec::new(),
        }
    }

    /// Whether something that the source does not show may read or change it, such as a signal
    /// handler or a message that is still being received.
    pub fn has_hidden_accesses(&self) -> bool {
        self.volatile || self.asynchronous
    }

    /// For a dummy: whether its procedure could tell a copy from the argument itself, by keeping a
    /// pointer to it or by watching it change.
    pub fn needs_original(&self) -> bool {
        !self.by_value && (self.target || self.has_hidden_accesses())
    }

    /// Whether it lasts from one call to the next, by SAVE or because DATA initializes it.
    pub fn keeps_value(&self) -> bool {
        self.saved || !self.initial.is_empty()
    }
}

/// A COMMON block as one scope declares it, or a group of variables joined by EQUIVALENCE.
#[derive(Clone, Debug)]
pub struct SharedStorage {
    /// The name of a COMMON block, empty for blank COMMON. Blocks of one name are the same memory.
    pub common: Option<Name>,
    pub binding_label: Option<String>,
    pub owner: Owner,
    pub size: u64,
    pub members: Vec<VariableId>,
}

/// A program unit with statements, or just the interface of one.
#[derive(Clone, Debug)]
pub struct Procedure {
    pub name: Name,
    pub span: Span,
    pub kind: ProcedureKind,
    /// `None` stands for `*`, an alternate return. Empty if the interface is implicit.
    pub dummies: Vec<Option<VariableId>>,
    /// Present for a function, even if its interface is implicit.
    pub result: Option<VariableId>,
    pub explicit_interface: bool,
    /// Also set for an elemental procedure that is not IMPURE.
    pub pure: bool,
    pub elemental: bool,
    pub recursive: bool,
    /// It is called as C would call it.
    pub bind_c: bool,
    /// The linker symbol that BIND(C) gives. An internal procedure has none, nor has one with `name=''`.
    pub binding_label: Option<String>,
    /// Present if this compilation defines the procedure. An ENTRY shares the body that holds it.
    pub body: Option<Body>,
}

#[derive(Clone, Debug)]
pub enum ProcedureKind {
    MainProgram,
    BlockData,
    /// Also an interface body, or a procedure known only by reference. One name may have many ids.
    External,
    Module(Name),
    Internal {
        host: ProcedureId,
    },
    Entry {
        within: ProcedureId,
    },
    /// Its value is already converted to the type of its result.
    StatementFunction(Box<Expression>),
    /// An intrinsic function passed or pointed at by its specific name. It has a body that calls the intrinsic.
    IntrinsicWrapper,
    /// A GNU intrinsic that libgfortran holds.
    Library(&'static crate::intrinsic::Routine),
}

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// Dummies, results and locals, those of ENTRY statements included and those of constructs not.
    /// Each comes after the variables that its bounds and length use.
    pub variables: Vec<VariableId>,
    pub statements: Block,
    pub entries: Vec<ProcedureId>,
    /// Each FORMAT statement's label, and its text from `(` to `)`.
    pub formats: Vec<(Label, Vec<u8>)>,
    /// A statement may then be missing, so running the rest could give a wrong value.
    pub has_errors: bool,
}

impl Procedure {
    /// A subroutine with an implicit interface, for the caller to fill in.
    pub fn new(name: Name, span: Span, kind: ProcedureKind) -> Self {
        Self {
            name,
            span,
            kind,
            dummies: Vec::new(),
            result: None,
            explicit_interface: false,
            pure: false,
            elemental: false,
            recursive: false,
            bind_c: false,
            binding_label: None,
            body: None,
        }
    }

    /// Such a procedure changes nothing that its caller can see.
    pub fn is_pure_function(&self) -> bool {
        self.pure && self.result.is_some()
    }
}

/// Two SEQUENCE or BIND(C) definitions of the same type share one id.
#[derive(Clone, Debug)]
pub struct DerivedType {
    pub name: Name,
    pub span: Span,
    pub owner: Owner,
    pub components: Vec<Component>,
    pub sequence: bool,
    pub bind_c: bool,
    pub extension: Extension,
    /// Set, with each component's offset, by [`Program::lay_out`](super::Program::lay_out).
    pub size: u64,
    pub alignment: u64,
}

#[derive(Clone, Debug)]
pub struct Component {
    pub name: Name,
    pub span: Span,
    /// Explicit bounds and lengths are constant.
    pub declared: Declared,
    pub private: bool,
    /// Its own default initializer, with the declared type, length and shape.
    pub default: Option<Constant>,
    pub offset: u64,
}
