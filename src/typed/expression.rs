//! Typed expressions.

use super::{Declared, Label, ProcedureId, Program, VariableId};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::value::{Binary, Constant, DerivedId, Type, Unary};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub ty: Type,
    /// The length of a CHARACTER, if it is known at compile time.
    pub length: Option<u64>,
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// A literal, or a value that the compiler supplied.
    Constant(Constant),
    /// The value of `original`, which is kept for explanations and for checking the fold.
    Folded {
        value: Constant,
        original: Box<Expression>,
    },
    /// A variable or a named constant, or a part of one.
    Designator(Designator),
    /// Makes a value of a variable, and forbids regrouping.
    Parentheses(Box<Expression>),
    Unary(Unary, Box<Expression>),
    /// Both operands have one type and kind, except that a REAL or COMPLEX base keeps an INTEGER exponent.
    Binary(Binary, Box<Expression>, Box<Expression>),
    /// An implicit conversion to this node's type: between numeric types, between LOGICAL kinds, or as
    /// an extension between INTEGER and LOGICAL. From CHARACTER to CHARACTER it pads or truncates to
    /// this node's `length`, which is then known.
    Convert(Box<Expression>),
    /// Values have this node's type. `length` is the CHARACTER length of a type-spec: values are
    /// padded or truncated to it.
    ArrayConstructor {
        items: Vec<Item>,
        length: Option<Box<Expression>>,
    },
    /// One value for each component, of its type, with defaults filled in. As in assignment, a scalar
    /// fills an array and a CHARACTER is padded or truncated. A pointer component has a target or `Null`.
    StructureConstructor(Vec<Expression>),
    /// One argument for each keyword in the intrinsic's table row, in that order. MAX and MIN have as
    /// many as were given. A KIND argument stays, though its effect is already in this node's type.
    Intrinsic(Intrinsic, Vec<Option<Expression>>),
    /// A function reference or a defined operation.
    Call(Box<Call>),
    /// A procedure as an actual argument or pointer target. Dummy procedures and procedure pointers
    /// are designators.
    Procedure(ProcedureId),
    /// `NULL()`, with the type and rank of its mold or its context.
    Null,
    /// Already reported. Never reaches code generation.
    Error,
}

#[derive(Clone, Debug)]
pub struct Designator {
    pub variable: VariableId,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub enum Part {
    /// Applies to the variable or component just before it.
    Subscripts(Vec<Subscript>),
    /// A derived type, and the position of the component in it.
    Component(DerivedId, usize),
    Substring {
        start: Option<Box<Expression>>,
        end: Option<Box<Expression>>,
    },
    Real,
    Imaginary,
}

/// Subscripts are INTEGER expressions of any kind.
#[derive(Clone, Debug)]
pub enum Subscript {
    Element(Expression),
    Triplet { start: Option<Box<Expression>>, end: Option<Box<Expression>>, stride: Option<Box<Expression>> },
    Vector(Expression),
}

/// An item of an array constructor or an input/output list.
#[derive(Clone, Debug)]
pub enum Item {
    Value(Expression),
    ImpliedDo(Box<LoopControl>, Vec<Item>),
}

/// `variable = start, end, step`, each converted to the variable's type.
#[derive(Clone, Debug)]
pub struct LoopControl {
    pub variable: VariableId,
    pub start: Expression,
    pub end: Expression,
    pub step: Option<Expression>,
}

#[derive(Clone, Debug)]
pub struct Call {
    /// The procedure called or, for an indirect call, the one that describes it.
    pub procedure: ProcedureId,
    /// The dummy procedure or procedure pointer to call through.
    pub through: Option<Expression>,
    /// One for each dummy, in their order. With an implicit interface, as written.
    pub arguments: Vec<Argument>,
    /// The positions of the arguments in `%VAL` or `%REF`. Empty if the interface is explicit.
    pub mechanisms: Vec<(usize, Mechanism)>,
}

/// How an argument is passed, in either case without a hidden length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mechanism {
    Value,
    Reference,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Absent,
    /// A variable stays a designator, so that the procedure can define it.
    Value(Expression),
    AlternateReturn(Label),
}

/// A rank, and each extent that is known at compile time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape(Option<Arc<[Option<u64>]>>);

impl Shape {
    pub const SCALAR: Shape = Shape(None);

    pub fn known(extents: &[u64]) -> Self {
        extents.iter().copied().map(Some).collect()
    }

    pub fn unknown(rank: usize) -> Self {
        std::iter::repeat_n(None, rank).collect()
    }

    pub fn extents(&self) -> &[Option<u64>] {
        self.0.as_deref().unwrap_or(&[])
    }

    pub fn rank(&self) -> usize {
        self.extents().len()
    }

    /// The extents, if all are known.
    pub fn constant(&self) -> Option<Vec<u64>> {
        self.extents().iter().copied().collect()
    }

    /// The number of elements, if it is known and can be counted.
    pub fn size(&self) -> Option<u64> {
        if self.extents().contains(&Some(0)) {
            return Some(0);
        }
        self.extents().iter().try_fold(1_u64, |size, extent| size.checked_mul((*extent)?))
    }

    /// The shape of an elemental operation on the two, or `None` if they are known not to conform.
    pub fn conform(&self, other: &Shape) -> Option<Shape> {
        match (self.extents(), other.extents()) {
            ([], _) => Some(other.clone()),
            (_, []) => Some(self.clone()),
            (left, right) if left == right => Some(self.clone()),
            (left, right) if left.len() == right.len() => {
                let agree = |pair| match pair {
                    (&Some(left), &Some(right)) if left != right => None,
                    (&left, &right) => Some(left.or(right)),
                };
                left.iter().zip(right).map(agree).collect()
            }
            _ => None,
        }
    }
}

impl FromIterator<Option<u64>> for Shape {
    fn from_iter<Extents: IntoIterator<Item = Option<u64>>>(extents: Extents) -> Self {
        let mut extents = extents.into_iter().peekable();
        Shape(extents.peek().is_some().then(|| extents.collect()))
    }
}

/// `scalar`, or the extents as in `[3, :]`.
impl std::fmt::Display for Shape {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.rank() == 0 {
            return formatter.write_str("scalar");
        }
        let spell = |extent: &Option<u64>| extent.map_or(":".to_owned(), |extent| extent.to_string());
        write!(formatter, "[{}]", self.extents().iter().map(spell).collect::<Vec<_>>().join(", "))
    }
}

impl Expression {
    pub fn constant(value: Constant, span: Span) -> Self {
        let ty = value.ty();
        let length = (ty == Type::Character).then(|| value.length());
        Self { ty, length, shape: Shape::known(value.shape()), kind: ExpressionKind::Constant(value), span }
    }

    pub fn error(span: Span) -> Self {
        Self { kind: ExpressionKind::Error, ty: Type::Error, length: None, shape: Shape::SCALAR, span }
    }

    /// A reference to the whole of a variable or named constant.
    pub fn variable(program: &Program, variable: VariableId, span: Span) -> Self {
        let declared = &program[variable].declared;
        let kind = ExpressionKind::Designator(Designator { variable, parts: Vec::new() });
        Self { kind, ty: declared.ty, length: declared.constant_length(), shape: declared.shape(), span }
    }

    pub fn rank(&self) -> usize {
        self.shape.rank()
    }

    /// The value, if this is a literal or has been folded.
    pub fn value(&self) -> Option<&Constant> {
        match &self.kind {
            ExpressionKind::Constant(value) | ExpressionKind::Folded { value, .. } => Some(value),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<i128> {
        self.value()?.as_integer()
    }

    pub fn as_designator(&self) -> Option<&Designator> {
        match &self.kind {
            ExpressionKind::Designator(designator) => Some(designator),
            _ => None,
        }
    }

    /// The expression as it was before folding.
    pub fn unfolded(&self) -> &Expression {
        match &self.kind {
            ExpressionKind::Folded { original, .. } => original.unfolded(),
            _ => self,
        }
    }
}

impl Designator {
    /// The declaration of the variable and of each component named, from left to right.
    pub fn declarations<'a>(&'a self, program: &'a Program) -> impl Iterator<Item = &'a Declared> {
        let components = self.parts.iter().filter_map(|part| match part {
            Part::Component(ty, index) => Some(&program[*ty].components[*index].declared),
            _ => None,
        });
        std::iter::once(&program[self.variable].declared).chain(components)
    }

    /// The declaration of the variable or component that this ends with, if no subscript or other
    /// part follows it. Only such a designator is a pointer or an allocatable.
    pub fn whole<'a>(&self, program: &'a Program) -> Option<&'a Declared> {
        match self.parts.last() {
            None => Some(&program[self.variable].declared),
            Some(Part::Component(ty, index)) => Some(&program[*ty].components[*index].declared),
            Some(_) => None,
        }
    }
}

impl Call {
    pub fn values(&self) -> impl Iterator<Item = &Expression> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Value(value) => Some(value),
            _ => None,
        })
    }
}
