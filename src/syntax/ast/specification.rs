//! Declarations and the other statements of a specification part.

use super::{Binding, DerivedType, Expression, Identifier, Item, Operator, Suspects, Unit};
use crate::source::{Name, Span};

#[derive(Clone, Debug)]
pub struct Specification {
    pub kind: SpecificationKind,
    /// For a definition or an interface block, its first statement.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SpecificationKind {
    Use(Use),
    /// With no names, everything.
    Import(Vec<Identifier>),
    ImportControl(ImportControl),
    ImplicitNone {
        types: bool,
        externals: bool,
    },
    /// Each type with its ranges of lower-case letters.
    Implicit(Vec<(TypeSpec, Vec<(u8, u8)>)>),
    Declaration(Declaration),
    /// An attribute as a statement: `DIMENSION a(3)`, `INTENT(IN) x`, `SAVE /c/`, `BIND(C) x`. The
    /// DIMENSION statement has `Dimension` with no bounds. A bare SAVE has no entities or blocks.
    Attribute {
        attribute: Attribute,
        entities: Vec<Entity>,
        common_blocks: Vec<Identifier>,
    },
    /// PUBLIC or PRIVATE. With no names, the default.
    Access {
        public: bool,
        names: Vec<GenericSpec>,
    },
    Parameter(Vec<(Identifier, Expression)>),
    /// Blank COMMON has no name.
    Common(Vec<(Option<Identifier>, Vec<Entity>)>),
    Equivalence(Vec<Vec<Expression>>),
    Namelist(Vec<(Identifier, Vec<Identifier>)>),
    Data(Vec<DataSet>),
    DerivedType(DerivedType),
    /// Also the GENERIC statement, which is followed by an `Access` if it has PUBLIC or PRIVATE.
    Interface(Interface),
    Enum(Vec<(Identifier, Option<Expression>)>),
    /// A statement that was reported, with what it may have been meant to declare.
    Error(Box<Suspects>),
}

/// `IMPORT, ...`
#[derive(Clone, Debug)]
pub enum ImportControl {
    Only(Vec<Identifier>),
    None,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Public,
    Private,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub module: Identifier,
    /// `Some(true)` for INTRINSIC and `Some(false)` for NON_INTRINSIC.
    pub intrinsic: Option<bool>,
    pub only: bool,
    /// Each local name, if there is a `=>`, and the name in the module.
    pub names: Vec<(Option<GenericSpec>, GenericSpec)>,
}

#[derive(Clone, Copy, Debug)]
pub struct GenericSpec {
    pub name: GenericName,
    pub span: Span,
}

impl From<Identifier> for GenericSpec {
    fn from(Identifier { name, span }: Identifier) -> Self {
        let name = GenericName::Name(name);
        GenericSpec { name, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GenericName {
    Name(Name),
    Operator(Operator),
    Assignment,
    InputOutput(DefinedInputOutput),
}

/// The four generic names of user-defined derived-type input and output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DefinedInputOutput {
    ReadFormatted,
    ReadUnformatted,
    WriteFormatted,
    WriteUnformatted,
}

impl DefinedInputOutput {
    pub fn spelling(self) -> &'static str {
        match self {
            DefinedInputOutput::ReadFormatted => "read(formatted)",
            DefinedInputOutput::ReadUnformatted => "read(unformatted)",
            DefinedInputOutput::WriteFormatted => "write(formatted)",
            DefinedInputOutput::WriteUnformatted => "write(unformatted)",
        }
    }
}

/// As written in source.
impl std::fmt::Display for GenericName {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            GenericName::Name(name) => name.fmt(formatter),
            GenericName::Operator(operator) => write!(formatter, "operator({operator})"),
            GenericName::Assignment => formatter.write_str("assignment(=)"),
            GenericName::InputOutput(transfer) => formatter.write_str(transfer.spelling()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct TypeSpec {
    pub base: BaseType,
    pub kind: Option<KindSelector>,
    pub length: Option<Length>,
    pub span: Span,
}

impl TypeSpec {
    /// A type with neither a kind nor a length.
    pub fn plain(base: BaseType, span: Span) -> Self {
        TypeSpec {
            base,
            kind: None,
            length: None,
            span,
        }
    }
}

#[derive(Clone, Debug)]
pub enum BaseType {
    Integer,
    Real,
    DoublePrecision,
    Complex,
    DoubleComplex,
    Logical,
    Character,
    /// `TYPE(name)`, or the bare name in a constructor or ALLOCATE.
    Derived(Identifier),
    /// `CLASS(name)`
    Class(Identifier),
    /// `CLASS(*)`
    Unlimited,
    /// `TYPE(*)`
    Assumed,
    /// `PROCEDURE()`, `PROCEDURE(name)` or `PROCEDURE(type)`.
    Procedure {
        interface: Option<Identifier>,
        result: Option<Box<TypeSpec>>,
    },
    /// Outside the subset and already reported, such as a parameterized type.
    Error,
}

#[derive(Clone, Debug)]
pub enum KindSelector {
    Kind(Box<Expression>),
    /// `*8`. BYTE is `INTEGER*1`.
    Bytes(u32),
}

impl KindSelector {
    /// The selector `*digits`. A number too large for any kind stays too large.
    pub fn bytes(digits: &str) -> Self {
        KindSelector::Bytes(digits.parse().unwrap_or(u32::MAX))
    }
}

#[derive(Clone, Debug)]
pub enum Length {
    Explicit(Box<Expression>),
    Assumed,
    Deferred,
}

/// A type declaration or a PROCEDURE statement, of entities or of components.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub type_spec: TypeSpec,
    pub attributes: Vec<(Attribute, Span)>,
    pub entities: Vec<Entity>,
}

#[derive(Clone, Debug)]
pub enum Attribute {
    Allocatable,
    Asynchronous,
    Bind(Binding),
    Contiguous,
    Dimension(Box<[Dimension]>),
    External,
    IntentIn,
    IntentOut,
    IntentInOut,
    Intrinsic,
    NoPass,
    Optional,
    Parameter,
    /// `PASS` or `PASS(dummy)`
    Pass(Option<Box<Identifier>>),
    Pointer,
    Private,
    Protected,
    Public,
    Save,
    Target,
    Value,
    Volatile,
}

impl Attribute {
    /// As written, without any bounds or binding label.
    pub fn keyword(&self) -> &'static str {
        match self {
            Attribute::Allocatable => "allocatable",
            Attribute::Asynchronous => "asynchronous",
            Attribute::Bind(_) => "bind",
            Attribute::Contiguous => "contiguous",
            Attribute::Dimension(_) => "dimension",
            Attribute::External => "external",
            Attribute::IntentIn => "intent(in)",
            Attribute::IntentOut => "intent(out)",
            Attribute::IntentInOut => "intent(inout)",
            Attribute::Intrinsic => "intrinsic",
            Attribute::NoPass => "nopass",
            Attribute::Optional => "optional",
            Attribute::Parameter => "parameter",
            Attribute::Pass(_) => "pass",
            Attribute::Pointer => "pointer",
            Attribute::Private => "private",
            Attribute::Protected => "protected",
            Attribute::Public => "public",
            Attribute::Save => "save",
            Attribute::Target => "target",
            Attribute::Value => "value",
            Attribute::Volatile => "volatile",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Entity {
    pub name: Identifier,
    /// Empty if none are written.
    pub dimensions: Box<[Dimension]>,
    /// `*length`
    pub length: Option<Length>,
    pub initializer: Option<Initializer>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Initializer {
    Value(Expression),
    /// `=> target`
    Pointer(Expression),
    /// `/values/`, an extension.
    Data(Vec<DataValue>),
}

#[derive(Clone, Debug)]
pub struct Dimension {
    pub lower: Option<Expression>,
    pub upper: UpperBound,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum UpperBound {
    Explicit(Expression),
    Star,
    /// Nothing after the colon.
    Colon,
    /// `(..)`, as the only dimension.
    AssumedRank,
}

#[derive(Clone, Debug)]
pub struct DataSet {
    pub objects: Vec<Item>,
    pub values: Vec<DataValue>,
    pub span: Span,
}

/// `repeat*value`. Each is a primary, and the value may have a sign.
#[derive(Clone, Debug)]
pub struct DataValue {
    pub repeat: Option<Expression>,
    pub value: Expression,
}

#[derive(Clone, Debug, Default)]
pub struct Interface {
    pub generic: Option<GenericSpec>,
    pub is_abstract: bool,
    pub bodies: Vec<Unit>,
    /// From `[MODULE] PROCEDURE` statements.
    pub procedures: Vec<Specific>,
}

#[derive(Clone, Copy, Debug)]
pub struct Specific {
    pub name: Identifier,
    /// Listed by MODULE PROCEDURE.
    pub in_module: bool,
}
