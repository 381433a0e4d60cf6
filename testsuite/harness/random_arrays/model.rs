//! The naive model: every operation makes a whole new array, and a statement computes all its values before it stores any.

use std::rc::Rc;

/// A larger value makes a case invalid, so that no product or sum overflows.
const LARGEST: i64 = 30_000;
/// Memory from this address on holds constants. A statement that stores there is not valid.
pub const READ_ONLY: i64 = 9_000;

/// Integers in array element order. A LOGICAL is 0 or 1, and a scalar has an empty shape.
#[derive(Clone)]
pub struct Array {
    pub shape: Vec<i64>,
    pub values: Vec<i64>,
}

impl Array {
    pub fn scalar(value: i64) -> Self {
        Array {
            shape: Vec::new(),
            values: vec![value],
        }
    }

    /// Positions count from 0.
    pub fn build(shape: &[i64], element: impl Fn(Vec<i64>) -> i64) -> Self {
        let position = |mut rest: i64| {
            let step = |extent: &i64| (rest % extent, rest /= extent).0;
            shape.iter().map(step).collect()
        };
        Array {
            shape: shape.to_vec(),
            values: (0..shape.iter().product())
                .map(position)
                .map(element)
                .collect(),
        }
    }

    pub fn sum(&self) -> Self {
        Array::scalar(self.values.iter().sum())
    }

    /// A scalar is the same at every position.
    pub fn at(&self, position: &[i64]) -> i64 {
        let offset = self
            .shape
            .iter()
            .zip(position)
            .rev()
            .fold(0, |offset, (extent, index)| offset * extent + index);
        self.values[offset as usize]
    }

    /// The elements that differ from `position` only along `axis`, which `position` lacks.
    pub fn line(&self, axis: usize, position: &[i64]) -> Vec<i64> {
        (0..self.shape[axis])
            .map(|index| self.at(&inserted(position, axis, index)))
            .collect()
    }
}

pub fn inserted(list: &[i64], axis: usize, value: i64) -> Vec<i64> {
    [&list[..axis], &[value], &list[axis..]].concat()
}

pub fn removed(list: &[i64], axis: usize) -> Vec<i64> {
    [&list[..axis], &list[axis + 1..]].concat()
}

#[derive(Clone, Copy)]
pub struct State<'a> {
    pub memory: &'a [i64],
    /// The values of the FORALL indices, the outermost first.
    pub indices: &'a [i64],
}

type Meaning = dyn Fn(State) -> Option<Array>;

/// An expression and its value, or a variable and its addresses. `None` says that it is not valid in that state.
#[derive(Clone)]
pub struct Term {
    pub text: String,
    meaning: Rc<Meaning>,
}

impl Term {
    pub fn new(text: String, meaning: impl Fn(State) -> Option<Array> + 'static) -> Self {
        Term {
            text,
            meaning: Rc::new(meaning),
        }
    }

    pub fn evaluate(&self, state: State) -> Option<Array> {
        (self.meaning)(state)
            .filter(|array| array.values.iter().all(|value| value.abs() <= LARGEST))
    }

    /// `pattern` has a `#` for each operand.
    pub fn of(
        pattern: &str,
        operands: Vec<Term>,
        result: impl Fn(&[Array]) -> Option<Array> + 'static,
    ) -> Self {
        let text = operands.iter().fold(pattern.to_owned(), |text, operand| {
            text.replacen('#', &operand.text, 1)
        });
        Term::new(text, move |state| {
            result(
                &operands
                    .iter()
                    .map(|operand| operand.evaluate(state))
                    .collect::<Option<Vec<_>>>()?,
            )
        })
    }

    pub fn elemental(
        pattern: &str,
        operands: Vec<Term>,
        element: impl Fn(&[i64]) -> i64 + 'static,
    ) -> Self {
        Term::of(pattern, operands, move |arrays| {
            let shape = &arrays.iter().max_by_key(|array| array.shape.len())?.shape;
            Some(Array::build(shape, |at| {
                element(&arrays.iter().map(|array| array.at(&at)).collect::<Vec<_>>())
            }))
        })
    }

    /// The value of a variable.
    pub fn load(self) -> Self {
        Term::new(self.text.clone(), move |state| {
            let addresses = self.evaluate(state)?;
            Some(Array::build(&addresses.shape, |at| {
                state.memory[addresses.at(&at) as usize]
            }))
        })
    }
}

pub enum Statement {
    Assign {
        target: Term,
        value: Term,
    },
    Sequence(Vec<Statement>),
    /// A call of an impure elemental procedure, which stores each value in its element, in order.
    Scatter {
        name: &'static str,
        elements: Term,
        values: Term,
        /// For a function, which returns what each element held: the variable that gets their sum.
        sum_of_old: Option<Term>,
    },
    Where(Vec<(Option<Term>, Vec<Statement>)>),
    Forall {
        header: String,
        values: Vec<Vec<i64>>,
        mask: Option<Term>,
        body: Vec<Statement>,
    },
}

/// One combination of FORALL indices, with the elements that WHERE lets it assign.
#[derive(Clone)]
pub struct Control {
    indices: Vec<i64>,
    mask: Array,
}

impl Control {
    pub fn everything() -> Self {
        Control {
            indices: Vec::new(),
            mask: Array::scalar(1),
        }
    }
}

fn store(memory: &mut [i64], address: i64, value: i64) -> Option<()> {
    (address < READ_ONLY).then(|| memory[address as usize] = value)
}

impl Statement {
    /// `None` if the statement is not valid, as when it assigns an element twice.
    pub fn execute(&self, memory: &mut [i64], controls: &[Control]) -> Option<()> {
        match self {
            Statement::Assign { target, value } => {
                let mut stores = std::collections::BTreeMap::new();
                for Control { indices, mask } in controls {
                    let state = State { memory, indices };
                    let (addresses, value) = (target.evaluate(state)?, value.evaluate(state)?);
                    for (number, &address) in addresses.values.iter().enumerate() {
                        let element = |array: &Array| {
                            array.values[if array.shape.is_empty() { 0 } else { number }]
                        };
                        if stores
                            .insert(address, (element(mask) == 1).then_some(element(&value)))
                            .is_some()
                        {
                            return None;
                        }
                    }
                }
                for (address, value) in stores {
                    if let Some(value) = value {
                        store(memory, address, value)?;
                    }
                }
            }
            Statement::Scatter {
                elements,
                values,
                sum_of_old,
                ..
            } => {
                let state = State {
                    memory,
                    indices: &[],
                };
                let addresses = elements.evaluate(state)?.values;
                let values = values.evaluate(state)?.values;
                let result = sum_of_old.as_ref().and_then(|it| it.evaluate(state));
                let mut sum = 0;
                for (address, value) in addresses.into_iter().zip(values) {
                    sum += memory[address as usize];
                    store(memory, address, value)?;
                }
                if let Some(result) = result {
                    store(memory, result.values[0], sum)?;
                }
            }
            Statement::Sequence(body) => body
                .iter()
                .try_for_each(|statement| statement.execute(memory, controls))?,
            Statement::Where(branches) => {
                let mut pending = controls.to_vec();
                for (mask, body) in branches {
                    let mut chosen = pending.clone();
                    for (chosen, pending) in chosen.iter_mut().zip(&mut pending) {
                        let Some(mask) = mask else { continue };
                        let mask = mask.evaluate(State {
                            memory,
                            indices: &pending.indices,
                        })?;
                        chosen.mask =
                            Array::build(&mask.shape, |at| pending.mask.at(&at) & mask.at(&at));
                        pending.mask =
                            Array::build(&mask.shape, |at| pending.mask.at(&at) & !mask.at(&at));
                    }
                    body.iter()
                        .try_for_each(|statement| statement.execute(memory, &chosen))?;
                }
            }
            Statement::Forall {
                values, mask, body, ..
            } => {
                let mut combinations: Vec<Vec<i64>> =
                    controls.iter().map(|outer| outer.indices.clone()).collect();
                for values in values {
                    let extend = |outer: Vec<i64>| {
                        values
                            .iter()
                            .map(move |&value| [&outer[..], &[value]].concat())
                    };
                    combinations = combinations.into_iter().flat_map(extend).collect();
                }
                let mut active = Vec::new();
                for indices in combinations {
                    let state = State {
                        memory,
                        indices: &indices,
                    };
                    if mask
                        .as_ref()
                        .map_or(Some(1), |mask| Some(mask.evaluate(state)?.values[0]))?
                        == 1
                    {
                        active.push(Control {
                            indices,
                            ..Control::everything()
                        });
                    }
                }
                body.iter()
                    .try_for_each(|statement| statement.execute(memory, &active))?;
            }
        }
        Some(())
    }

    pub fn text(&self) -> String {
        let block = |body: &[Statement]| body.iter().map(Statement::text).collect::<String>();
        match self {
            Statement::Assign { target, value } => format!("{} = {}\n", target.text, value.text),
            Statement::Sequence(body) => block(body),
            Statement::Scatter {
                name,
                elements,
                values,
                sum_of_old,
            } => {
                let reference = format!("{name}({}, {})", elements.text, values.text);
                match sum_of_old {
                    Some(result) => format!("{} = sum({reference})\n", result.text),
                    None => format!("call {reference}\n"),
                }
            }
            Statement::Where(branches) => {
                let branches = branches.iter().map(|(mask, body)| {
                    let mask = mask
                        .as_ref()
                        .map(|mask| format!(" ({})", mask.text))
                        .unwrap_or_default();
                    format!("where{mask}\n{}", block(body))
                });
                branches.collect::<Vec<_>>().join("else") + "end where\n"
            }
            Statement::Forall {
                header, mask, body, ..
            } => {
                let mask = mask
                    .as_ref()
                    .map(|mask| format!(", {}", mask.text))
                    .unwrap_or_default();
                format!("forall ({header}{mask})\n{}end forall\n", block(body))
            }
        }
    }
}
