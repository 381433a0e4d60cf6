//! Random expressions of a given shape.

use super::generator::Generator;
use super::model::{Array, Term, inserted, removed};
use super::variables::{SCALARS, Variable};

pub type Elemental = (&'static str, fn(&[i64]) -> i64);

const ARITHMETIC: &[Elemental] = &[
    ("(# + #)", |x| x[0] + x[1]),
    ("(# - #)", |x| x[0] - x[1]),
    ("(# + 2*#)", |x| x[0] + 2 * x[1]),
    ("(#*#)", |x| x[0] * x[1]),
    ("(#/(1 + abs(#)))", |x| x[0] / (1 + x[1].abs())),
    ("max(#, #)", |x| x[0].max(x[1])),
    ("blend(#, #)", |x| 2 * x[0] - x[1]),
];
const COMPARISONS: &[Elemental] = &[
    ("(# > #)", |x| i64::from(x[0] > x[1])),
    ("(# <= #)", |x| i64::from(x[0] <= x[1])),
    ("btest(# + #, 0)", |x| (x[0] + x[1]) & 1),
];
const CONNECTIVES: &[Elemental] = &[
    ("(# .and. #)", |x| x[0] & x[1]),
    ("(# .or. #)", |x| x[0] | x[1]),
    ("(# .neqv. #)", |x| x[0] ^ x[1]),
];

/// A pattern with `@` for DIM and MASK, and the result for the chosen elements, each with its position from 1.
type Reduction = (&'static str, fn(&[(i64, i64)]) -> i64);

const REDUCTIONS: &[Reduction] = &[
    ("sum(#@)", |chosen| chosen.iter().map(|it| it.0).sum()),
    ("max(maxval(#@), -99)", |chosen| {
        chosen.iter().map(|it| it.0).fold(-99, i64::max)
    }),
    ("min(minval(#@), 99)", |chosen| {
        chosen.iter().map(|it| it.0).fold(99, i64::min)
    }),
    ("iparity(#@)", |chosen| {
        chosen.iter().fold(0, |bits, it| bits ^ it.0)
    }),
];
const LOCATIONS: &[Reduction] = &[
    ("maxloc(#@)", |chosen| {
        chosen.iter().min_by_key(|it| -it.0).map_or(0, |it| it.1)
    }),
    ("minloc(#@, back=.true.)", |chosen| {
        chosen
            .iter()
            .min_by_key(|it| (it.0, -it.1))
            .map_or(0, |it| it.1)
    }),
];
const LOGICAL_REDUCTIONS: &[Reduction] = &[
    ("count(#@)", |chosen| chosen.iter().map(|it| it.0).sum()),
    ("merge(1, 0, any(#@))", |chosen| {
        i64::from(chosen.iter().any(|it| it.0 == 1))
    }),
    ("merge(1, 0, all(#@))", |chosen| {
        i64::from(chosen.iter().all(|it| it.0 == 1))
    }),
];

impl Generator {
    pub fn integer(&mut self, shape: &[i64], depth: u32) -> Term {
        let Some(below) = depth.checked_sub(1) else {
            return self.leaf(shape, 0);
        };
        match (self.between(0, 19), shape) {
            (0..=5, _) => self.binary(ARITHMETIC, shape, below, Self::integer),
            (6, _) => {
                let operands = vec![
                    self.integer(shape, below),
                    self.leaf(shape, 0),
                    self.logical(shape, below),
                ];
                Term::elemental("merge(#, #, #)", operands, |x| {
                    if x[2] == 1 { x[0] } else { x[1] }
                })
            }
            _ if self.is_plain => self.leaf(shape, 0),
            (7 | 8, [] | [_] | [_, _]) | (9..=13, []) => self.reduction(shape, below),
            (9..=11, [_, ..]) => {
                let source = self.integer(shape, below);
                self.shift(source, shape, below)
            }
            (12, [_, ..]) => {
                let axis = self.between(0, shape.len() as i64 - 1) as usize;
                let operands = vec![
                    self.integer(&removed(shape, axis), below),
                    self.dim(axis),
                    self.number(shape[axis]),
                ];
                let shape = shape.to_vec();
                Term::of("spread(#, #, #)", operands, move |x| {
                    Some(Array::build(&shape, |at| x[0].at(&removed(&at, axis))))
                })
            }
            (13 | 14, &[rows, columns]) => Term::of(
                "transpose(#)",
                vec![self.integer(&[columns, rows], below)],
                move |x| {
                    Some(Array::build(&[rows, columns], |at| {
                        x[0].at(&[at[1], at[0]])
                    }))
                },
            ),
            (13, &[count]) => {
                let first = self.between(0, count);
                let parts = vec![
                    self.integer(&[first], below),
                    self.integer(&[count - first], below),
                ];
                Term::of("[#, #]", parts, move |x| {
                    Some(Array {
                        shape: vec![count],
                        values: [&x[0].values[..], &x[1].values].concat(),
                    })
                })
            }
            (14, &[count]) => Term::of("reversed(#)", vec![self.integer(shape, below)], move |x| {
                Some(Array::build(&[count], |at| x[0].at(&[count - 1 - at[0]])))
            }),
            (15, [_, ..]) => self.reshape(shape, below),
            (16, &[rows, columns]) => {
                let inner = self.extent();
                let operands = vec![
                    self.integer(&[rows, inner], below),
                    self.integer(&[inner, columns], below),
                ];
                Term::of("matmul(#, #)", operands, move |x| {
                    Some(Array::build(&[rows, columns], |at| {
                        dot(&x[0].line(1, &at[..1]), &x[1].line(0, &at[1..]))
                    }))
                })
            }
            (16, []) => {
                let shape = [self.extent()];
                let operands = vec![self.integer(&shape, below), self.integer(&shape, below)];
                Term::of("dot_product(#, #)", operands, |x| {
                    Some(Array::scalar(dot(&x[0].values, &x[1].values)))
                })
            }
            (17 | 18, _) => self.hidden_read(shape, below),
            _ => self.leaf(shape, depth),
        }
    }

    pub fn logical(&mut self, shape: &[i64], depth: u32) -> Term {
        match depth > 0 && self.chance(25) {
            true => self.binary(CONNECTIVES, shape, depth - 1, Self::logical),
            false => self.binary(COMPARISONS, shape, depth.saturating_sub(1), Self::integer),
        }
    }

    /// One operand may be a scalar.
    fn binary(
        &mut self,
        table: &[Elemental],
        shape: &[i64],
        depth: u32,
        operand: fn(&mut Self, &[i64], u32) -> Term,
    ) -> Term {
        let (pattern, element) = self.pick(table);
        let other = self.shape_or_scalar(shape);
        let mut operands = vec![operand(self, shape, depth), operand(self, other, depth)];
        operands.rotate_left(self.between(0, 1) as usize);
        Term::elemental(pattern, operands, element)
    }

    fn leaf(&mut self, shape: &[i64], depth: u32) -> Term {
        if shape.is_empty() && !self.indices.is_empty() && self.chance(20) {
            return self.index().1;
        }
        if shape.is_empty() && self.chance(30) {
            return self.pick(&Variable::all(SCALARS)).whole().load();
        }
        if let Some(variable) = self
            .designator(shape, depth)
            .filter(|_| !shape.is_empty() || self.chance(70))
        {
            let pattern = if variable.text.starts_with('w') {
                "int(#)"
            } else {
                "#"
            };
            return Term::elemental(pattern, vec![variable.load()], |x| x[0]);
        }
        let values: Vec<_> = (0..shape.iter().product())
            .map(|_| self.between(-9, 9))
            .collect();
        let text = match shape {
            [] => format!("({})", values[0]),
            _ => format!(
                "reshape([integer :: {}], {shape:?})",
                format!("{values:?}").trim_matches(['[', ']'])
            ),
        };
        let constant = Array {
            shape: shape.to_vec(),
            values,
        };
        Term::new(text, move |_| Some(constant.clone()))
    }

    fn dim(&mut self, axis: usize) -> Term {
        self.number(axis as i64 + 1)
    }

    pub fn reduction(&mut self, shape: &[i64], depth: u32) -> Term {
        let axis = (!shape.is_empty() || self.chance(20))
            .then(|| self.between(0, shape.len() as i64) as usize);
        let source = match axis {
            Some(axis) => inserted(shape, axis, self.extent()),
            // Reductions over one shape can share a loop.
            None if self.chance(70) => self.usual_shape.clone(),
            None => self.shape(),
        };
        let is_logical = self.chance(25);
        let (pattern, reduce) = match axis {
            _ if is_logical => self.pick(LOGICAL_REDUCTIONS),
            Some(_) if self.chance(30) => self.pick(LOCATIONS),
            _ => self.pick(REDUCTIONS),
        };
        let mut operands = vec![if is_logical {
            self.logical(&source, depth)
        } else {
            self.integer(&source, depth)
        }];
        let mut options = axis
            .map(|axis| format!(", dim={}", self.dim(axis).text))
            .unwrap_or_default();
        if !is_logical && self.chance(50) {
            let shape = self.shape_or_scalar(&source);
            operands.push(self.logical(shape, depth));
            options += ", mask=#";
        }
        let shape = shape.to_vec();
        Term::of(&pattern.replace('@', &options), operands, move |x| {
            let mask = Array::build(&source, |at| x.get(1).map_or(1, |mask| mask.at(&at)));
            Some(Array::build(&shape, |at| {
                let line =
                    |array: &Array| axis.map_or(array.values.clone(), |axis| array.line(axis, &at));
                let elements = line(&x[0]).into_iter().zip(1..).zip(line(&mask));
                reduce(
                    &elements
                        .filter(|it| it.1 == 1)
                        .map(|it| it.0)
                        .collect::<Vec<_>>(),
                )
            }))
        })
    }

    pub fn shift(&mut self, source: Term, shape: &[i64], depth: u32) -> Term {
        let axis = self.between(0, shape.len() as i64 - 1) as usize;
        let (across, extent) = (removed(shape, axis), shape[axis]);
        let amount = match self.between(0, 9) {
            0 | 1 if self.element.is_empty() => {
                Term::elemental("mod(#, 4)", vec![self.integer(&across, depth)], |x| {
                    x[0] % 4
                })
            }
            choice => {
                let reach = if choice < 7 { 2 } else { 2 * extent + 1 };
                let amount = self.between(-reach, reach);
                self.number(amount)
            }
        };
        let mut operands = vec![source, amount, self.dim(axis)];
        let pattern = self.pick(&[
            "cshift(#, #, #)",
            "cshift(#, #, #)",
            "eoshift(#, #, dim=#)",
            "eoshift(#, #, dim=#, boundary=#)",
        ]);
        if pattern.contains("boundary") {
            let shape = self.shape_or_scalar(&across);
            operands.push(if self.element.is_empty() {
                self.integer(shape, depth)
            } else {
                self.long_value(shape, depth)
            });
        }
        Term::of(pattern, operands, move |x| {
            Some(Array::build(&x[0].shape, |at| {
                let across = removed(&at, axis);
                let from = at[axis] + x[1].at(&across);
                match pattern.starts_with("cshift") || (0..extent).contains(&from) {
                    true => x[0].at(&inserted(&across, axis, from.rem_euclid(extent))),
                    false => x.get(3).map_or(0, |boundary| boundary.at(&across)),
                }
            }))
        })
    }

    fn reshape(&mut self, shape: &[i64], depth: u32) -> Term {
        let size: i64 = shape.iter().product();
        let source = if self.chance(40) {
            shape.iter().rev().copied().collect()
        } else {
            self.shape()
        };
        let extents: Vec<_> = shape
            .iter()
            .map(|&extent| self.number(extent).text)
            .collect();
        let mut pattern = format!("reshape(#, [{}]", extents.join(", "));
        let mut operands = vec![self.integer(&source, depth)];
        if source.iter().product::<i64>() < size {
            let padding = [self.between(1, 3)];
            operands.push(self.integer(&padding, depth));
            pattern += ", pad=#";
        }
        let mut order: Vec<usize> = (1..=shape.len()).collect();
        if self.chance(30) {
            order.rotate_left(1);
            pattern += &format!(", order={order:?}");
        }
        let shape = shape.to_vec();
        Term::of(&(pattern + ")"), operands, move |x| {
            let padding = x[1..].iter().flat_map(|pad| &pad.values).cycle();
            let permute =
                |list: &[i64]| order.iter().map(|axis| list[axis - 1]).collect::<Vec<_>>();
            let values = x[0]
                .values
                .iter()
                .chain(padding)
                .take(size as usize)
                .copied()
                .collect();
            let permuted = Array {
                shape: permute(&shape),
                values,
            };
            Some(Array::build(&shape, |at| permuted.at(&permute(&at))))
        })
    }
}

pub fn dot(one: &[i64], other: &[i64]) -> i64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}
