//! The inquiries about an object. None of them needs the value of a variable.

use crate::fold::failure::{Failure, Outcome};
use crate::fold::folder::Folder;
use crate::fold::messages::{Instance, spell_call};
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::{ASSUMED_RANK, Expression};
use crate::value::{Constant, Scalar, Type, fit};

pub type InquiryRule = fn(&mut Folder, &Inquiry) -> Outcome;

/// A reference to a function whose arguments are not all to be evaluated.
pub struct Inquiry<'a> {
    pub node: &'a Expression,
    pub intrinsic: Intrinsic,
    /// The first argument.
    pub subject: &'a Expression,
    arguments: &'a [Option<Expression>],
}

impl Inquiry<'_> {
    pub fn argument(&self, keyword: &str) -> Option<&Expression> {
        let slot = self.intrinsic.row().slot(keyword)?;
        self.arguments.get(slot)?.as_ref()
    }

    /// An element of an INTEGER result, if it fits.
    fn element(&self, folder: &Folder, value: i128) -> Outcome<Scalar> {
        fit(Some(value), self.node.ty).map_err(|fault| {
            let instance = Instance {
                operation: self.describe(folder),
                place: format!(", being {value}"),
            };
            folder.fault(self.node, fault, instance)
        })
    }

    /// A scalar INTEGER result, if it fits.
    fn answer(&self, folder: &Folder, value: i128) -> Outcome {
        Ok(Constant::scalar(self.node.ty, self.element(folder, value)?))
    }

    /// The DIM argument, counted from zero.
    fn dimension(&self, folder: &mut Folder) -> Outcome<Option<usize>> {
        let Some(argument) = self.argument("dim") else {
            return Ok(None);
        };
        let dim = folder.integer(argument)?;
        let rank = self.subject.rank();
        folder
            .dimension(self.node, self.intrinsic, dim, rank)
            .map(Some)
    }

    fn describe(&self, folder: &Folder) -> String {
        let show = |argument: &Option<Expression>| Some(name_or_value(folder, argument.as_ref()?));
        spell_call(self.intrinsic, self.arguments.iter().map(show))
    }
}

fn name_or_value(folder: &Folder, argument: &Expression) -> String {
    if let Some(designator) = argument.unfolded().as_designator()
        && designator.parts.is_empty()
    {
        return folder.program[designator.variable].name.to_string();
    }
    match argument.value() {
        Some(value) => folder.show(value),
        None => "...".to_owned(),
    }
}

impl Folder<'_> {
    pub(in crate::fold) fn inquiry(
        &mut self,
        node: &Expression,
        intrinsic: Intrinsic,
        rule: InquiryRule,
        arguments: &[Option<Expression>],
    ) -> Outcome {
        let subject = match arguments.first() {
            Some(Some(subject)) if subject.ty != Type::Error => subject,
            _ => return Err(Failure::AlreadyReported),
        };
        let inquiry = Inquiry {
            node,
            intrinsic,
            subject,
            arguments,
        };
        let result = rule(self, &inquiry)?;
        if intrinsic.class() == Class::Inquiry {
            self.require_valid(subject)?;
        }
        self.record(node, &result, self.arithmetic(), |folder| {
            inquiry.describe(folder)
        });
        Ok(result)
    }
}

/// The property of dimension DIM, or of each dimension.
fn per_dimension<'a>(
    folder: &mut Folder<'a>,
    inquiry: &Inquiry,
    property: fn(&mut Folder<'a>, &Expression, usize) -> Outcome<i128>,
) -> Outcome {
    if let Some(dimension) = inquiry.dimension(folder)? {
        let value = property(folder, inquiry.subject, dimension)?;
        return inquiry.answer(folder, value);
    }
    let rank = inquiry.subject.rank();
    let mut elements = Vec::new();
    for dimension in 0..rank {
        let value = property(folder, inquiry.subject, dimension)?;
        elements.push(inquiry.element(folder, value)?);
    }
    Ok(Constant::array(
        inquiry.node.ty,
        0,
        &[rank as u64],
        elements,
    ))
}

pub fn lbound(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    per_dimension(folder, inquiry, Folder::lower_bound)
}

pub fn ubound(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    per_dimension(folder, inquiry, Folder::upper_bound)
}

pub fn shape(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    per_dimension(folder, inquiry, |folder, array, dimension| {
        folder.extent(array, dimension).map(i128::from)
    })
}

pub fn size(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let size = match inquiry.dimension(folder)? {
        Some(dimension) => folder.extent(inquiry.subject, dimension)?.into(),
        None => folder.size(inquiry.subject)?,
    };
    inquiry.answer(folder, size)
}

pub fn rank(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    if inquiry.subject.rank() == ASSUMED_RANK {
        return Err(Failure::NotConstant(inquiry.subject.span));
    }
    inquiry.answer(folder, inquiry.subject.rank() as i128)
}

pub fn len(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let length = folder.length(inquiry.subject)?;
    inquiry.answer(folder, length.into())
}

pub fn is_contiguous(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let program = folder.program;
    let mut known_integer = |stride: &Expression| folder.integer(stride).ok();
    let contiguity = inquiry.subject.contiguity(program, &mut known_integer);
    match contiguity.answer() {
        Some(answer) => Ok(Constant::scalar(inquiry.node.ty, answer.into())),
        None => Err(Failure::NotConstant(inquiry.node.span)),
    }
}

/// SAME_TYPE_AS and EXTENDS_TYPE_OF, of two objects that can have only their declared types.
pub fn compare_types(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let other = inquiry.arguments[1]
        .as_ref()
        .ok_or(Failure::AlreadyReported)?;
    let (Type::Derived(one), Type::Derived(other)) = (inquiry.subject.ty, other.ty) else {
        return Err(Failure::NotConstant(inquiry.node.span));
    };
    let answer = match inquiry.intrinsic {
        Intrinsic::SameTypeAs => one == other,
        _ => folder.program.extends(one, other),
    };
    Ok(Constant::scalar(inquiry.node.ty, answer.into()))
}

pub fn storage_size(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let bytes = folder.element_bytes(inquiry.subject)?;
    inquiry.answer(folder, 8 * i128::from(bytes))
}

pub fn sizeof(folder: &mut Folder, inquiry: &Inquiry) -> Outcome {
    let size = folder.size(inquiry.subject)?;
    let element_bytes = folder.element_bytes(inquiry.subject)?;
    // The result is an INTEGER(8), so a product that saturates is an overflow all the same.
    inquiry.answer(folder, size.saturating_mul(element_bytes.into()))
}
