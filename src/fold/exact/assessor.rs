//! Raises the precision until the figures of a constant are certain, or the limit is reached.

use super::tracked::{Assumption, Element, Loss, Tracked, Unknown, is_floating};
use super::walk::{LOWEST_PRECISION, Walk, holds_floating};
use super::{Definitions, Literals};
use crate::fold::measure::constant_lower_bound;
use crate::fold::{Folder, Limits};
use crate::source::Span;
use crate::typed::{Declared, Expression, Program};
use crate::value::exact::{Doubt, ExactArithmetic, Figures, Ulps, full_digits};
use crate::value::{Constant, Scalar, Type, subscripts};

/// In bits. It is enough for `exp(tiny(1d0)) - 1`.
pub const HIGHEST_PRECISION: u32 = 4096;
const PRECISIONS: [u32; 3] = [LOWEST_PRECISION, 1024, HIGHEST_PRECISION];

/// What is known of one constant.
pub struct Accuracy {
    /// One for each REAL or COMPLEX in it, in array element order.
    pub findings: Vec<Finding>,
    pub assumed: Vec<Assumption>,
}

pub struct Finding {
    /// Where it is in the constant, as in `(2)%x`.
    pub path: String,
    /// A scalar, or an array if the same is true of all its elements.
    pub value: Constant,
    pub figures: Result<Figures, Unknown>,
    /// The operation that lost the most, if the error is more than that of rounding.
    pub loss: Option<Loss>,
}

impl Finding {
    fn may_improve(&self) -> bool {
        match &self.figures {
            Ok(figures) => matches!(figures.ulps, Ulps::Unknown),
            Err(why) => matches!(why, Unknown::Doubt(Doubt::Imprecise, _)),
        }
    }
}

pub struct Assessor<'a> {
    program: &'a Program,
    /// One for each precision. Each remembers the named constants that it has met.
    walks: [Walk<'a>; 3],
}

impl<'a> Assessor<'a> {
    pub fn new(
        program: &'a Program,
        limits: &'a Limits,
        definitions: &'a Definitions<'a>,
        literals: &'a Literals,
    ) -> Self {
        let walk = |precision| {
            Walk::new(
                Folder::new(program, limits),
                definitions,
                literals,
                precision,
            )
        };
        Self {
            program,
            walks: PRECISIONS.map(walk),
        }
    }

    /// `None` unless the expression has a value that is or holds a REAL or a COMPLEX. `declared` gives its lower
    /// bounds.
    pub fn assess(
        &mut self,
        expression: &Expression,
        declared: Option<&Declared>,
    ) -> Option<Accuracy> {
        let folded = expression.value()?;
        if !holds_floating(self.program, folded.ty()) {
            return None;
        }
        let mut best = None;
        for walk in &mut self.walks {
            let evaluation = walk.evaluate(expression, folded);
            let mut gathering = Gathering {
                program: self.program,
                arithmetic: walk.arithmetic,
                span: expression.span,
                findings: Vec::new(),
            };
            gathering.add(&evaluation.value, declared, "");
            let findings = gathering.findings;
            let is_cut_short = |it: &Finding| matches!(it.figures, Err(Unknown::TooMuchWork));
            if best.is_some() && findings.iter().any(is_cut_short) {
                break;
            }
            let may_improve = findings.iter().any(Finding::may_improve);
            let assumed = evaluation.assumed.into_iter().collect();
            best = Some(Accuracy { findings, assumed });
            if !may_improve {
                break;
            }
        }
        best
    }
}

/// The findings of one constant so far.
struct Gathering<'a> {
    program: &'a Program,
    arithmetic: ExactArithmetic,
    span: Span,
    findings: Vec<Finding>,
}

impl Gathering<'_> {
    fn add(&mut self, value: &Tracked, declared: Option<&Declared>, path: &str) {
        let folded = &value.folded;
        if folded.size() == 0 || folded.is_address() || !holds_floating(self.program, folded.ty()) {
            return;
        }
        let is_alike = match &value.elements[..] {
            [Element::AsFolded] if is_floating(folded.ty()) => {
                value.is_uniform() || is_finite(folded)
            }
            [Element::Unknown(_)] if is_floating(folded.ty()) => true,
            _ => value.is_uniform(),
        };
        if is_alike {
            return self.add_element(folded, value.element(0), path);
        }
        for index in 0..folded.size() {
            let element = Constant::scalar(folded.ty(), folded.element(index));
            let path = path.to_owned() + &subscript_text(folded.shape(), declared, index);
            self.add_element(&element, value.element(index), &path);
        }
    }

    fn add_element(&mut self, value: &Constant, element: &Element, path: &str) {
        let first = value.element(0);
        if let (Type::Derived(id), Scalar::Structure(parts)) = (value.ty(), &first) {
            for (position, component) in self.program[id].components.iter().enumerate() {
                let part = match element {
                    Element::Structure(components) => components[position].clone(),
                    _ => Tracked::uniform(parts[position].clone(), element.clone()),
                };
                let path = format!("{path}%{}", component.name);
                self.add(&part, Some(&component.declared), &path);
            }
            return;
        }
        let kind = value.ty().kind().unwrap_or_default();
        let arithmetic = self.arithmetic;
        let doubt = |doubt| Unknown::Doubt(doubt, self.span);
        let (figures, loss) = match element {
            Element::Number(number) => {
                let figures = arithmetic.figures(&first, kind, &number.exact);
                (figures.map_err(doubt), number.error.loss)
            }
            Element::Unknown(why) => (Err(*why), None),
            _ if !value.is_uniform() => {
                let figures = Figures {
                    digits: full_digits(kind),
                    ulps: Ulps::Zero,
                    exact: None,
                };
                (Ok(figures), None)
            }
            _ => {
                let exact = arithmetic.scalar(&first);
                let figures = exact.and_then(|exact| arithmetic.figures(&first, kind, &exact));
                (figures.map_err(doubt), None)
            }
        };
        self.findings.push(Finding {
            path: path.to_owned(),
            value: value.clone(),
            figures,
            loss,
        });
    }
}

fn is_finite(array: &Constant) -> bool {
    array.elements().all(|element| match element {
        Scalar::Real(real) => real.is_finite(),
        Scalar::Complex(real, imaginary) => real.is_finite() && imaginary.is_finite(),
        _ => true,
    })
}

/// The subscripts of an element as the declared bounds count them, as in `(0,2)`. Nothing for a scalar.
pub fn subscript_text(shape: &[u64], declared: Option<&Declared>, index: u64) -> String {
    if shape.is_empty() {
        return String::new();
    }
    let spell = |(dimension, subscript): (usize, u64)| {
        let lower = declared.and_then(|declared| constant_lower_bound(declared, dimension));
        lower
            .unwrap_or(1)
            .saturating_add(i128::from(subscript) - 1)
            .to_string()
    };
    let list: Vec<_> = subscripts(shape, index).enumerate().map(spell).collect();
    format!("({})", list.join(","))
}
