//! Random statements on REAL and CHARACTER arrays that are long enough for vectors, stretches, slabs and panels.
//!
//! The model stays one of integers. A REAL holds a whole number, and a string of three letters is a number
//! in base four, with the blank as zero, so that both compare alike.

use super::expressions::{Elemental, dot};
use super::generator::{Case, Generator};
use super::model::{Array, Control, Statement, Term, inserted, removed};
use super::variables::{Layout, Variable};

pub const ELEMENTS: [&str; 3] = ["real", "real(8)", TEXT];
const TEXT: &str = "character(3)";

const VECTORS: &[Layout] = &[("u@", 0, &[(1, 1300, 1)]), ("v@", 1300, &[(1, 1300, 1)])];
const MATRIX: Layout = ("m@", 2600, &[(1, 70, 1), (1, 40, 70)]);
/// Each actual argument for the assumed-shape dummy, with the layout that it gives it.
const ACTUALS: &[(&str, Layout)] = &[
    ("behind", ("s@", 5400, &[(1, 70, 1), (1, 40, 70)])),
    (
        "behind(70:1:-1,:)",
        ("s@", 5469, &[(1, 70, -1), (1, 40, 70)]),
    ),
];
const TOTAL: Layout = ("total", 8200, &[]);

const OF_NUMBERS: &[Elemental] = &[
    ("(# + #)", |x| x[0] + x[1]),
    ("(# - 2*#)", |x| x[0] - 2 * x[1]),
    ("max(#, #)", |x| x[0].max(x[1])),
    ("sign(#, # + 0.5_WORKING)", |x| {
        if x[1] < 0 { -x[0].abs() } else { x[0].abs() }
    }),
];
const OF_STRINGS: &[Elemental] = &[
    ("max(#, #)", |x| x[0].max(x[1])),
    ("min(adjustl(#), #)", |x| left_adjusted(x[0]).min(x[1])),
];

fn left_adjusted(code: i64) -> i64 {
    if code == 0 || code >= 16 {
        code
    } else {
        left_adjusted(4 * code)
    }
}

pub fn case(element: &'static str, number: u64) -> Case {
    let mut generator = Generator::long(element, number);
    let (actual, dummy) = generator.pick(ACTUALS);
    generator.variables = Variable::all(&[VECTORS, &[MATRIX, dummy]].concat());
    generator.hidden_percentage = generator.pick(&[0, 0, 50]);
    generator.usual_stride = generator.pick(&[1, 1, -1]);
    let (salt, offset) = (number as i64, if element == TEXT { 0 } else { 30 });
    let initial: Vec<_> = (1..=8201)
        .map(|i| (i + salt) * (i + 7) % 61 - offset)
        .collect();
    loop {
        let mut expected = initial.clone();
        let Some(statement) = generator.long_statement() else {
            continue;
        };
        if statement
            .execute(&mut expected, &[Control::everything()])
            .is_some()
            && expected != initial
        {
            let body = statement
                .text()
                .replace("WORKING", if element == "real" { "4" } else { "8" });
            let declarations = format!("use state\ninteger :: n\n{element} :: s(:,:)\n");
            return Case {
                subroutine: format!(
                    "subroutine case{number}(n, s)\n{declarations}{body}end subroutine\n"
                ),
                call: format!("call reset({number})\ncall case{number}(n, {actual})\ncall show\n"),
                expected,
            };
        }
    }
}

impl Generator {
    fn long_statement(&mut self) -> Option<Statement> {
        let variable = self.pick(&self.variables.clone());
        let shape = match (self.between(0, 3), variable.lower.len()) {
            (0, _) => vec![self.between(17, 40)],
            (1, 1) => vec![self.between(1030, 1290)],
            (_, 1) => vec![1298],
            _ => vec![self.between(40, 68), self.between(34, 38)],
        };
        let target = self.section(&variable, &shape, 0)?;
        self.favourites = vec![variable.clone()];
        let assign = |this: &mut Self, depth| Statement::Assign {
            target: target.clone(),
            value: this.long_value(&shape, depth),
        };
        Some(match self.between(0, 10) {
            0 => {
                let mask = self.long_mask(&shape);
                Statement::Where(vec![
                    (Some(mask), vec![assign(self, 1)]),
                    (None, vec![assign(self, 0)]),
                ])
            }
            1 | 2 => {
                let operands = vec![
                    self.long_reduction(&[], &shape, None),
                    self.long_reduction(&[], &shape, None),
                ];
                let value = Term::elemental("max(#, #)", operands, |x| x[0].max(x[1]));
                Statement::Assign {
                    target: Variable::all(&[TOTAL])[0].whole(),
                    value,
                }
            }
            // The target is likely to be read on both sides. A string is cut to its length.
            3..=7 if shape[0] >= 40 => {
                let operands = (0..3)
                    .map(|_| self.section(&variable, &shape, 0).map(Term::load))
                    .collect::<Option<_>>()?;
                let value = match self.element == TEXT {
                    true => Term::elemental("#(3:3) // #(1:1) // #", operands, |x| {
                        x[0] % 4 * 16 + x[1] / 16 * 4 + x[2] / 16
                    }),
                    false => Term::elemental("# - # + #", operands, |x| x[0] - x[1] + x[2]),
                };
                Statement::Assign { target, value }
            }
            _ => assign(self, 2),
        })
    }

    pub fn long_value(&mut self, shape: &[i64], depth: u32) -> Term {
        let Some(below) = depth.checked_sub(1) else {
            return self.long_leaf(shape);
        };
        match (self.between(0, 9), shape) {
            (0 | 1, [_, ..]) => {
                let source = self.long_value(shape, below);
                self.shift(source, shape, 0)
            }
            (2, _) => {
                let operands = vec![
                    self.long_value(shape, below),
                    self.long_leaf(&[]),
                    self.long_mask(shape),
                ];
                Term::elemental("merge(#, #, #)", operands, |x| {
                    if x[2] == 1 { x[0] } else { x[1] }
                })
            }
            (3..=7, &[count]) if count <= 40 => {
                let axis = usize::from(self.chance(30));
                let source = inserted(shape, axis, self.between(9, 40));
                self.long_reduction(shape, &source, Some(axis))
            }
            (3 | 4, &[rows, columns]) if self.element != TEXT => {
                let inner = self.between(30, 40);
                let operands = vec![
                    self.long_leaf(&[rows, inner]),
                    self.long_leaf(&[inner, columns]),
                ];
                Term::of("matmul(#, #)", operands, move |x| {
                    let left: Vec<_> = (0..rows).map(|row| x[0].line(1, &[row])).collect();
                    let right: Vec<_> =
                        (0..columns).map(|column| x[1].line(0, &[column])).collect();
                    Some(Array::build(&[rows, columns], |at| {
                        dot(&left[at[0] as usize], &right[at[1] as usize])
                    }))
                })
            }
            (5, &[rows, columns]) => {
                let axis = self.between(0, 1) as usize;
                let pattern = format!("spread(#, {}, {})", axis + 1, shape[axis]);
                Term::of(
                    &pattern,
                    vec![self.long_value(&removed(shape, axis), below)],
                    move |x| {
                        Some(Array::build(&[rows, columns], |at| {
                            x[0].at(&removed(&at, axis))
                        }))
                    },
                )
            }
            _ => {
                let (pattern, element) = self.pick(if self.element == TEXT {
                    OF_STRINGS
                } else {
                    OF_NUMBERS
                });
                Term::elemental(
                    pattern,
                    vec![self.long_value(shape, below), self.long_value(shape, below)],
                    element,
                )
            }
        }
    }

    fn long_leaf(&mut self, shape: &[i64]) -> Term {
        std::iter::repeat_with(|| self.designator(shape, 0))
            .flatten()
            .next()
            .expect("an endless search")
            .load()
    }

    fn long_mask(&mut self, shape: &[i64]) -> Term {
        let operands = vec![self.long_leaf(shape), self.long_leaf(shape)];
        Term::elemental("(# >= #)", operands, |x| i64::from(x[0] >= x[1]))
    }

    /// Not valid if a mask leaves nothing for an extreme.
    fn long_reduction(&mut self, shape: &[i64], source: &[i64], axis: Option<usize>) -> Term {
        type Reduce = fn(&[i64]) -> Option<i64>;
        let choices: [(&str, Reduce); 3] = [
            ("maxval", |chosen| chosen.iter().copied().max()),
            ("minval", |chosen| chosen.iter().copied().min()),
            ("sum", |chosen| Some(chosen.iter().sum())),
        ];
        let (name, reduce) = self.pick(&choices[..if self.element == TEXT { 2 } else { 3 }]);
        let mut operands = vec![self.long_value(source, u32::from(axis.is_none()))];
        operands.extend(self.chance(40).then(|| self.long_mask(source)));
        let dimension = axis
            .map(|axis| format!(", dim={}", axis + 1))
            .unwrap_or_default();
        let pattern = format!(
            "{name}(#{dimension}{})",
            if operands.len() > 1 { ", mask=#" } else { "" }
        );
        let shape = shape.to_vec();
        Term::of(&pattern, operands, move |x| {
            let result = |at: i64| {
                let line = |array: &Array| {
                    axis.map_or(array.values.clone(), |axis| array.line(axis, &[at]))
                };
                let mask = x.get(1).map(line);
                let chosen = line(&x[0])
                    .into_iter()
                    .enumerate()
                    .filter(|(at, _)| mask.as_ref().is_none_or(|mask| mask[*at] == 1));
                reduce(&chosen.map(|(_, value)| value).collect::<Vec<_>>())
            };
            Some(Array {
                shape: shape.clone(),
                values: (0..shape.iter().product())
                    .map(result)
                    .collect::<Option<_>>()?,
            })
        })
    }
}
