//! The inquiries about an object. None of them needs the value of a variable.

use super::transformational::spell_call;
use crate::fold::{Failure, Folder, Outcome};
use crate::intrinsic::{Class, Intrinsic};
use crate::typed::Expression;
use crate::value::{Constant, Scalar, Type, fit};

pub type InquiryRule = fn(&mut Folder, &Question) -> Outcome;

/// A reference to a function whose arguments are not all to be evaluated.
pub struct Question<'a> {
    pub node: &'a Expression,
    pub intrinsic: Intrinsic,
    /// The first argument.
    pub subject: &'a Expression,
    arguments: &'a [Option<Expression>],
}

impl Question<'_> {
    pub fn argument(&self, keyword: &str) -> Option<&Expression> {
        self.arguments
            .get(self.intrinsic.row().slot(keyword)?)?
            .as_ref()
    }

    fn element(&self, folder: &Folder, value: i128) -> Outcome<Scalar> {
        fit(Some(value), self.node.ty).map_err(|fault| {
            folder.fault(
                self.node,
                fault,
                &self.describe(folder),
                &format!(", being {value}"),
            )
        })
    }

    /// An INTEGER result, if it fits.
    pub fn answer(&self, folder: &Folder, value: i128) -> Outcome {
        Ok(Constant::scalar(self.node.ty, self.element(folder, value)?))
    }

    fn dimension(&self, folder: &mut Folder) -> Outcome<Option<usize>> {
        let Some(argument) = self.argument("dim") else {
            return Ok(None);
        };
        let dimension = folder.integer(argument)?;
        folder
            .dimension(self.node, self.intrinsic, dimension, self.subject.rank())
            .map(Some)
    }

    fn describe(&self, folder: &Folder) -> String {
        let spell =
            |argument: &Expression| match (argument.unfolded().as_designator(), argument.value()) {
                (Some(whole), _) if whole.parts.is_empty() => {
                    folder.program[whole.variable].name.to_string()
                }
                (_, Some(value)) => folder.show(value),
                _ => "...".to_owned(),
            };
        spell_call(
            self.intrinsic,
            self.arguments
                .iter()
                .map(|argument| argument.as_ref().map(spell)),
        )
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
        let subject = arguments
            .first()
            .and_then(Option::as_ref)
            .filter(|subject| subject.ty != Type::Error);
        let question = Question {
            node,
            intrinsic,
            subject: subject.ok_or(Failure::AlreadyReported)?,
            arguments,
        };
        let result = rule(self, &question)?;
        if intrinsic.class() == Class::Inquiry {
            self.require_valid(question.subject)?;
        }
        self.record(&result, false, |folder| question.describe(folder));
        Ok(result)
    }
}

/// The property of dimension DIM, or of each dimension.
pub fn per_dimension<'a>(
    folder: &mut Folder<'a>,
    question: &Question,
    property: fn(&mut Folder<'a>, &Expression, usize) -> Outcome<i128>,
) -> Outcome {
    let dimension = question.dimension(folder)?;
    let mut element = |dimension| {
        let value = property(folder, question.subject, dimension)?;
        question.element(folder, value)
    };
    let (ty, rank) = (question.node.ty, question.subject.rank());
    match dimension {
        Some(dimension) => Ok(Constant::scalar(ty, element(dimension)?)),
        None => Ok(Constant::array(
            ty,
            0,
            &[rank as u64],
            (0..rank).map(element).collect::<Outcome<Vec<_>>>()?,
        )),
    }
}

pub fn shape(folder: &mut Folder, question: &Question) -> Outcome {
    per_dimension(folder, question, |folder, array, dimension| {
        folder.extent(array, dimension).map(i128::from)
    })
}

pub fn size(folder: &mut Folder, question: &Question) -> Outcome {
    let size = match question.dimension(folder)? {
        Some(dimension) => folder.extent(question.subject, dimension)?.into(),
        None => folder.size(question.subject)?,
    };
    question.answer(folder, size)
}

pub fn len(folder: &mut Folder, question: &Question) -> Outcome {
    let length = folder.length(question.subject)?;
    question.answer(folder, length.into())
}

pub fn is_contiguous(folder: &mut Folder, question: &Question) -> Outcome {
    let program = folder.program;
    let contiguity = question
        .subject
        .contiguity(program, &mut |stride| folder.integer(stride).ok());
    let answer = contiguity
        .answer()
        .ok_or(Failure::NotConstant(question.node.span))?;
    Ok(Constant::scalar(question.node.ty, answer.into()))
}

pub fn storage_size(folder: &mut Folder, question: &Question) -> Outcome {
    let bytes = folder.element_size(question.subject)?;
    question.answer(folder, 8 * i128::from(bytes))
}

pub fn sizeof(folder: &mut Folder, question: &Question) -> Outcome {
    // The result is an INTEGER(8), so a product that saturates is an overflow all the same.
    let bytes = folder
        .size(question.subject)?
        .saturating_mul(folder.element_size(question.subject)?.into());
    question.answer(folder, bytes)
}
