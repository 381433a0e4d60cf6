//! Typed expressions.

use super::{Conditional, Declared, Label, ProcedureId, Program, Role, Shape, VariableId};
use crate::intrinsic::Intrinsic;
use crate::source::Span;
use crate::value::{Binary, Constant, DerivedId, Type, Unary};

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub ty: Type,
    /// The length of a CHARACTER, if it is known at compile time.
    pub length: Option<u64>,
    pub shape: Shape,
    pub span: Span,
    pub form: Option<Box<Form>>,
}

/// How an expression was written, where a rule of the language or a warning turns on that. Only
/// semantic analysis looks at it.
#[derive(Clone, Debug)]
pub enum Form {
    /// `4habcd`, which takes its type from its context.
    Hollerith,
    /// A REAL or COMPLEX literal without a kind, with the digits to round again if it is widened.
    DefaultReal(smol_str::SmolStr),
    /// An array constructor with a type-spec.
    TypeSpec,
    /// A call that was written as an operation.
    Operator,
    /// A constant bound or length that is no initialization expression in Fortran 95.
    LaterConstant,
    /// `null(p)`, which is a pointer, an allocatable or a procedure pointer just as `p` is.
    NullWithMold(Box<Declared>),
    /// A conditional that is a whole actual argument, and not the operand of a defined operation.
    ConditionalArgument,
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
    Conditional(Box<Conditional>),
    /// `.nil.`: the branch of a conditional argument that leaves it out. It has the type and rank of the others.
    Nil,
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
    Triplet {
        start: Option<Box<Expression>>,
        end: Option<Box<Expression>>,
        stride: Option<Box<Expression>>,
    },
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
    pub callee: Callee,
    /// One for each dummy, in their order. With an implicit interface, as written.
    pub arguments: Vec<Argument>,
    /// The positions of the arguments in `%VAL` or `%REF`. Empty if the interface is explicit.
    pub mechanisms: Vec<(usize, Mechanism)>,
}

/// How a call finds the code to run.
#[derive(Clone, Debug)]
pub enum Callee {
    /// A procedure that is known at compile time.
    Direct(ProcedureId),
    /// Whatever a dummy procedure or a procedure pointer stands for when the call is made.
    Indirect {
        /// Describes the result and, if they are known, the dummies.
        interface: ProcedureId,
        pointer: Expression,
    },
    /// A type-bound procedure of an object whose type is known only when the call is made.
    Bound {
        /// The binding of the declared type, which every override agrees with.
        interface: ProcedureId,
        /// The binding's position in [`Extension::bindings`](super::Extension).
        slot: usize,
        object: BoundObject,
    },
}

/// The polymorphic object whose type chooses a type-bound procedure.
#[derive(Clone, Debug)]
pub enum BoundObject {
    /// It is the argument at this position.
    Passed(usize),
    /// With NOPASS it is no argument.
    Unpassed(Expression),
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

impl Expression {
    pub fn constant(value: Constant, span: Span) -> Self {
        let ty = value.ty();
        let length = ty.is_character().then(|| value.length());
        Self {
            ty,
            length,
            shape: Shape::known(value.shape()),
            kind: ExpressionKind::Constant(value),
            span,
            form: None,
        }
    }

    pub fn error(span: Span) -> Self {
        Self {
            kind: ExpressionKind::Error,
            ty: Type::Error,
            length: None,
            shape: Shape::SCALAR,
            span,
            form: None,
        }
    }

    /// A reference to the whole of a variable or named constant.
    pub fn variable(program: &Program, variable: VariableId, span: Span) -> Self {
        let declared = &program[variable].declared;
        let kind = ExpressionKind::Designator(Designator {
            variable,
            parts: Vec::new(),
        });
        Self {
            kind,
            ty: declared.ty,
            length: declared.constant_length(),
            shape: declared.shape(),
            span,
            form: None,
        }
    }

    /// A node with the type, length and shape of this one, which is its only operand.
    pub fn wrapped(self, span: Span, kind: impl FnOnce(Box<Expression>) -> ExpressionKind) -> Self {
        Self {
            ty: self.ty,
            length: self.length,
            shape: self.shape.clone(),
            kind: kind(Box::new(self)),
            span,
            form: None,
        }
    }

    /// This value in another type or kind, if that is not its own.
    pub fn converted(self, ty: Type) -> Self {
        let span = self.span;
        if self.ty == ty {
            self
        } else {
            Self {
                ty,
                ..self.wrapped(span, ExpressionKind::Convert)
            }
        }
    }

    /// Puts a value in the place of the expression that gave it.
    pub fn folded_to(self, value: Constant) -> Self {
        let known = Self::constant(value.clone(), self.span);
        match self.kind {
            ExpressionKind::Constant(_) => known,
            _ => Self {
                kind: ExpressionKind::Folded {
                    value,
                    original: Box::new(self),
                },
                ..known
            },
        }
    }

    /// Whether this stands for something already reported. NULL() without a mold has no type either.
    pub fn is_error(&self) -> bool {
        self.ty == Type::Error && !matches!(self.kind, ExpressionKind::Null)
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

    /// Whether this names data that could change: any designator but a part of a named constant, or a
    /// function that returns a pointer.
    pub fn is_variable(&self, program: &Program) -> bool {
        match &self.kind {
            ExpressionKind::Designator(designator) => {
                !matches!(program[designator.variable].role, Role::Constant(_))
            }
            ExpressionKind::Call(call) => call.returns_pointer(program),
            _ => false,
        }
    }

    pub fn form(&self) -> Option<&Form> {
        self.form.as_deref()
    }

    pub fn with_form(self, form: Form) -> Self {
        Self {
            form: Some(Box::new(form)),
            ..self
        }
    }

    pub fn is_hollerith(&self) -> bool {
        matches!(self.form(), Some(Form::Hollerith))
    }

    pub fn is_defined_operation(&self) -> bool {
        matches!(self.form(), Some(Form::Operator))
    }

    /// The declaration of a whole variable or component.
    pub fn whole<'a>(&self, program: &'a Program) -> Option<&'a Declared> {
        self.as_designator()?.whole(program)
    }

    /// The declaration of a whole object, of a function's result, or of the mold of NULL.
    pub fn declaration<'a>(&'a self, program: &'a Program) -> Option<&'a Declared> {
        match (&self.kind, self.form()) {
            (ExpressionKind::Call(call), _) => {
                Some(&program[program[call.procedure()].result?].declared)
            }
            (_, Some(Form::NullWithMold(mold))) => Some(mold),
            _ => self.whole(program),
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

    /// Whether the variable or any component on the way is a pointer.
    pub fn goes_through_pointer(&self, program: &Program) -> bool {
        self.declarations(program).any(|declared| declared.pointer)
    }

    /// Those of all its parts, from left to right.
    pub fn subscripts(&self) -> impl Iterator<Item = &Subscript> {
        self.parts.iter().flat_map(|part| match part {
            Part::Subscripts(subscripts) => &subscripts[..],
            _ => &[],
        })
    }

    pub fn has_vector_subscript(&self) -> bool {
        self.subscripts()
            .any(|subscript| matches!(subscript, Subscript::Vector(_)))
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
