//! A folded value with the exact value of each element, and the operation to blame for its error.

use crate::source::Span;
use crate::typed::{Expression, VariableId};
use crate::value::exact::{Doubt, ExactArithmetic, ExactScalar};
use crate::value::{Constant, Kind, Real, Scalar, Type};
use std::rc::Rc;

/// An error of fewer bits is ordinary rounding, for which nothing is to blame.
const BLAMELESS_BITS: f64 = 2.0;

/// Why there are no figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// The operation here has no enclosure.
    Doubt(Doubt, Span),
    /// This condition, subscript or other whole number comes out otherwise without rounding.
    Decided(Span),
    /// This operation has no exact counterpart here.
    Unsupported(Span),
    /// This function ran at compile time, and rounded as it went.
    Function(Span),
    TooMuchWork,
}

/// A value that is taken to be exact, for want of better knowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    /// A named constant whose definition is in no source at hand.
    Constant(VariableId),
    Expression(Span),
}

/// How an operation loses digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mechanism {
    Cancellation,
    Summation,
    /// The operand has only the digits of this narrower kind.
    Widening(Kind),
    Magnification,
    /// A small error in the operand moves the result by a whole step, as in AINT.
    Jump,
    Underflow,
}

#[derive(Clone, Copy, Debug)]
pub struct Loss {
    pub span: Span,
    pub mechanism: Mechanism,
    /// How many more bits are wrong after the operation than before.
    pub bits: f64,
}

#[derive(Clone)]
pub struct Tracked {
    pub folded: Constant,
    /// One for each element, or one that stands for all.
    pub elements: Rc<[Element]>,
}

#[derive(Clone)]
pub enum Element {
    /// Rounding has not touched it.
    AsFolded,
    Number(Rc<Number>),
    Structure(Rc<[Tracked]>),
    Unknown(Unknown),
}

pub struct Number {
    pub exact: ExactScalar,
    pub error: Error,
}

/// Roughly how wrong a folded number is, and the greatest step on the way there.
#[derive(Clone, Copy, Default)]
pub struct Error {
    pub bits: f64,
    pub loss: Option<Loss>,
}

impl Error {
    pub fn worse(self, other: Error) -> Error {
        if other.bits > self.bits { other } else { self }
    }
}

/// An element of a numeric operand.
pub struct Operand {
    pub folded: Scalar,
    pub exact: ExactScalar,
    pub error: Error,
}

impl Tracked {
    pub fn uniform(folded: Constant, element: Element) -> Self {
        Self {
            folded,
            elements: Rc::new([element]),
        }
    }

    pub fn as_folded(folded: Constant) -> Self {
        Self::uniform(folded, Element::AsFolded)
    }

    pub fn new(folded: Constant, elements: Vec<Element>) -> Self {
        if elements.iter().all(Element::is_as_folded) {
            return Self::as_folded(folded);
        }
        Self {
            folded,
            elements: elements.into(),
        }
    }

    pub fn element(&self, index: u64) -> &Element {
        match &self.elements[..] {
            [only] => only,
            elements => &elements[index as usize],
        }
    }

    pub fn is_as_folded(&self) -> bool {
        matches!(self.elements[..], [Element::AsFolded])
    }

    /// Whether the first element, folded and exact, stands for all.
    pub fn is_uniform(&self) -> bool {
        self.elements.len() == 1 && self.folded.is_uniform()
    }

    /// Fails unless rounding has left it alone, as it must a subscript or a mask. It stands at `span`.
    pub fn require_as_folded(&self, span: Span) -> Result<(), Unknown> {
        match self.elements.iter().find(|it| !it.is_as_folded()) {
            None => Ok(()),
            Some(Element::Unknown(why)) => Err(*why),
            Some(_) => Err(Unknown::Decided(span)),
        }
    }

    /// `span` is that of the operation that wants it.
    pub fn operand(
        &self,
        index: u64,
        arithmetic: ExactArithmetic,
        span: Span,
    ) -> Result<Operand, Unknown> {
        let folded = self.folded.element(index);
        let (exact, error) = match self.element(index) {
            Element::AsFolded => {
                let exact = arithmetic.scalar(&folded);
                (
                    exact.map_err(|it| Unknown::Doubt(it, span))?,
                    Error::default(),
                )
            }
            Element::Number(number) => (number.exact.clone(), number.error),
            Element::Structure(_) => return Err(Unknown::Unsupported(span)),
            Element::Unknown(why) => return Err(*why),
        };
        Ok(Operand {
            folded,
            exact,
            error,
        })
    }
}

/// The result of an operation on one element.
pub struct Step<'a> {
    pub node: &'a Expression,
    pub folded: Scalar,
    pub exact: ExactScalar,
    pub mechanism: Mechanism,
    /// That of the worst operand.
    pub inherited: Error,
}

impl Element {
    pub fn is_as_folded(&self) -> bool {
        matches!(self, Element::AsFolded)
    }

    pub fn of_step(step: Step, arithmetic: ExactArithmetic) -> Result<Self, Unknown> {
        let span = step.node.span;
        let doubt = |doubt| Unknown::Doubt(doubt, span);
        let rounded = arithmetic.scalar(&step.folded).map_err(doubt)?;
        let is_same = |one, other| arithmetic.compare(one, other).is_ok_and(|it| it.is_eq());
        if is_same(&rounded.real, &step.exact.real)
            && is_same(&rounded.imaginary, &step.exact.imaginary)
        {
            return Ok(Element::AsFolded);
        }
        let bits = match step.node.ty {
            Type::Real(kind) | Type::Complex(kind) => arithmetic
                .wrong_bits(&step.folded, kind, &step.exact)
                .map_err(doubt)?,
            // An INTEGER that differs is wrong in more bits than any REAL has.
            _ => f64::from(i128::BITS),
        };
        let mechanism = match step.mechanism {
            Mechanism::Magnification if is_below_tiny(&step.folded) => Mechanism::Underflow,
            mechanism => mechanism,
        };
        let own = Loss {
            span,
            mechanism,
            bits: bits - step.inherited.bits,
        };
        let inherited = step.inherited.loss.filter(|it| it.bits >= own.bits);
        let error = Error {
            bits,
            loss: (bits > BLAMELESS_BITS).then(|| inherited.unwrap_or(own)),
        };
        let exact = step.exact;
        Ok(Element::Number(Rc::new(Number { exact, error })))
    }
}

fn is_below_tiny(value: &Scalar) -> bool {
    let is_below = |part: &Real| part.abs().bits < Real::tiny(part.kind).bits;
    match value {
        Scalar::Real(real) => is_below(real),
        Scalar::Complex(real, imaginary) => is_below(real) && is_below(imaginary),
        _ => false,
    }
}

pub fn is_floating(ty: Type) -> bool {
    matches!(ty, Type::Real(_) | Type::Complex(_))
}
