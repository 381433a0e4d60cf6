//! A reference whose arguments have been put in their slots, and the words that messages use for it.

use crate::intrinsic::{Parameter, Row, Specific};
use crate::source::{Name, Span};
use crate::typed::Expression;

pub struct Reference {
    /// As written, so perhaps a specific name.
    pub name: Name,
    pub row: &'static Row,
    pub specific: Option<&'static Specific>,
    pub slots: Vec<Option<Expression>>,
    pub span: Span,
}

impl Reference {
    pub fn slot(&self, slot: usize) -> Option<&Expression> {
        self.slots.get(slot)?.as_ref()
    }

    pub fn named(&self, keyword: &str) -> Option<&Expression> {
        self.slot(self.row.slot(keyword)?)
    }

    /// Each argument that is present, with its slot and pattern.
    pub fn arguments(&self) -> impl Iterator<Item = (usize, &'static Parameter, &Expression)> {
        let parameters = self.row.parameters;
        self.slots
            .iter()
            .enumerate()
            .filter_map(move |(slot, argument)| {
                Some((
                    slot,
                    parameters.get(slot).or(parameters.last())?,
                    argument.as_ref()?,
                ))
            })
    }

    pub fn replace(&mut self, slot: usize, change: impl FnOnce(Expression) -> Expression) {
        if let Some(argument) = self.slots.get_mut(slot) {
            *argument = argument.take().map(change);
        }
    }

    /// DIM, counted from 0, if it is constant. Valid once values have been checked.
    pub fn dimension(&self) -> Option<usize> {
        usize::try_from(self.named("dim")?.as_integer()?)
            .ok()?
            .checked_sub(1)
    }

    pub fn title(&self) -> String {
        self.name.to_uppercase()
    }

    pub fn keyword(&self, slot: usize) -> String {
        match self.row.parameters.get(slot) {
            Some(parameter) => parameter.keyword.to_uppercase(),
            None => format!("A{}", slot + 1),
        }
    }

    /// As in "the DIM argument of SUM".
    pub fn subject(&self, slot: usize) -> String {
        format!("the {} argument of {}", self.keyword(slot), self.title())
    }

    /// As in "write SUM(ARRAY [, DIM] [, MASK])".
    pub fn usage(&self) -> String {
        format!(
            "write {}",
            self.row.synopsis(&self.name, self.specific.is_none())
        )
    }
}
