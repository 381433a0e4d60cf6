//! The variables of fixtures/random_arrays.f90, and random sections of them.

use super::generator::Generator;
use super::model::{Array, READ_ONLY, Term};

/// A designator with `@` where subscripts go, its first address, and each dimension's lower bound, extent and stride.
pub type Layout = (&'static str, i64, &'static [(i64, i64, i64)]);

pub const TARGETS: &[Layout] = &[
    ("u@", 0, &[(1, 12, 1)]),
    ("m@", 12, &[(1, 5, 1), (1, 6, 5)]),
    ("c@", 42, &[(1, 3, 1), (1, 4, 3), (1, 3, 12)]),
    ("b@%p", 106, &[(1, 7, 6)]),
    ("b@%q", 111, &[(1, 7, 6)]),
    ("b@%r(2)", 108, &[(1, 7, 6)]),
    ("b(n)%r@", 119, &[(1, 4, 1)]),
];
pub const VARIABLES: &[Layout] = &[
    ("v@", 78, &[(-2, 12, 1)]),
    ("e1@", 90, &[(1, 12, 1)]),
    ("e2@", 94, &[(1, 3, 1), (1, 4, 3)]),
    ("w@", 148, &[(0, 5, 1), (-1, 6, 5)]),
    ("x@", 283, &[(0, 4, 1), (3, 5, 4)]),
];
pub const SCALARS: &[Layout] = &[
    ("shared", 96, &[]),
    ("tally", 200, &[]),
    ("total", 201, &[]),
];
/// These are reached only through assumed-shape dummies.
pub const BEHIND: &[Layout] = &[
    ("behind1@", 178, &[(1, 22, 1)]),
    ("behind2@", 202, &[(1, 9, 1), (1, 9, 9)]),
];
/// These come last in memory.
pub const ALLOCATABLES: &[Layout] = &[
    ("h1@", 303, &[(2, 9, 1)]),
    ("h2@", 312, &[(1, 4, 1), (0, 5, 4)]),
    ("h3@", 332, &[(1, 2, 1), (1, 3, 2), (1, 4, 6)]),
];

/// A named constant, which is reached only through a dummy without INTENT.
pub const CONSTANT: Layout = ("fixed@", READ_ONLY, &[(1, 24, 1)]);

/// The memory as `reset` leaves it.
pub fn initial_memory(salt: i64) -> Vec<i64> {
    let mut memory: Vec<_> = (1..=356).map(|i| (i + salt) * (i + 7) % 23 - 11).collect();
    memory.resize(READ_ONLY as usize, 0);
    memory.extend((1..=24).map(|i| i * i % 19 - 9));
    memory
}

#[derive(Clone)]
pub struct Variable {
    pub pattern: String,
    pub lower: Vec<i64>,
    pub addresses: Array,
}

impl Variable {
    pub fn all(layouts: &[Layout]) -> Vec<Self> {
        let variable = |&(pattern, first, dimensions): &Layout| {
            let shape: Vec<_> = dimensions.iter().map(|dimension| dimension.1).collect();
            let offset = |at: Vec<i64>| {
                at.iter()
                    .zip(dimensions)
                    .map(|(at, dimension)| at * dimension.2)
                    .sum::<i64>()
            };
            Variable {
                pattern: pattern.to_owned(),
                lower: dimensions.iter().map(|dimension| dimension.0).collect(),
                addresses: Array::build(&shape, |at| first + offset(at)),
            }
        };
        layouts.iter().map(variable).collect()
    }

    pub fn name(&self) -> String {
        self.pattern.replace('@', "")
    }

    pub fn whole(&self) -> Term {
        let addresses = self.addresses.clone();
        Term::new(self.name(), move |_| Some(addresses.clone()))
    }

    pub fn shares_memory_with(&self, other: &Variable) -> bool {
        self.addresses
            .values
            .iter()
            .any(|address| other.addresses.values.contains(address))
    }

    fn subscripted(&self, subscripts: Vec<Term>) -> Term {
        let pattern = self
            .pattern
            .replace('@', &format!("({})", vec!["#"; subscripts.len()].join(",")));
        let Variable {
            lower, addresses, ..
        } = self.clone();
        Term::of(&pattern, subscripts, move |subscripts| {
            let mut bounds = subscripts.iter().zip(lower.iter().zip(&addresses.shape));
            bounds
                .all(|(given, (low, extent))| {
                    given
                        .values
                        .iter()
                        .all(|it| (*low..low + extent).contains(it))
                })
                .then_some(())?;
            let shape: Vec<_> = subscripts
                .iter()
                .flat_map(|subscript| subscript.shape.clone())
                .collect();
            Some(Array::build(&shape, |at| {
                let mut rest = &at[..];
                let index = |(subscript, lower): (&Array, &i64)| {
                    let own;
                    (own, rest) = rest.split_at(subscript.shape.len());
                    subscript.at(own) - lower
                };
                addresses.at(&subscripts.iter().zip(&lower).map(index).collect::<Vec<_>>())
            }))
        })
    }
}

impl Generator {
    /// A part of the variable with this shape, if a random choice of dimensions has room for it.
    /// Vector subscripts and subscripts that read variables need some `depth`.
    pub fn section(&mut self, variable: &Variable, shape: &[i64], depth: u32) -> Option<Term> {
        let extents = &variable.addresses.shape;
        if extents == shape && self.chance(60) {
            return Some(variable.whole());
        }
        let (mut wanted, mut subscripts) = (shape, Vec::new());
        for (dimension, (&lower, &extent)) in variable.lower.iter().zip(extents).enumerate() {
            let is_axis =
                self.between(1, (extents.len() - dimension) as i64) <= wanted.len() as i64;
            let Some((&count, rest)) = wanted.split_first().filter(|_| is_axis) else {
                subscripts
                    .push((extent > 0).then(|| self.element_subscript(lower, extent, depth))?);
                continue;
            };
            wanted = rest;
            subscripts.push(match depth > 0 && extent > 0 && self.chance(8) {
                true => self.subscript_from_data(&[count], lower, extent, depth),
                false => (count <= extent).then(|| self.triplet(count, lower, extent))?,
            });
        }
        wanted.is_empty().then(|| variable.subscripted(subscripts))
    }

    fn element_subscript(&mut self, lower: i64, extent: i64, depth: u32) -> Term {
        if !self.indices.is_empty() && self.chance(85) {
            let (level, index) = self.index();
            let (low, high) = self.indices[level];
            if high - low < extent {
                let start = lower + self.between(0, extent - 1 - (high - low));
                let (sign, offset) = if self.chance(80) {
                    (1, start - low)
                } else {
                    (-1, start + high)
                };
                let pattern = format!("{}#{offset:+}", if sign < 0 { "-" } else { "" });
                return Term::elemental(&pattern, vec![index], move |index| {
                    sign * index[0] + offset
                });
            }
        }
        if depth > 0 && self.chance(10) {
            return self.subscript_from_data(&[], lower, extent, depth);
        }
        let value = lower + self.between(0, extent - 1);
        self.number(value)
    }

    fn subscript_from_data(&mut self, shape: &[i64], lower: i64, extent: i64, depth: u32) -> Term {
        let data = self.integer(shape, depth - 1);
        Term::elemental(
            &format!("modulo(#, {extent}){lower:+}"),
            vec![data],
            move |it| it[0].rem_euclid(extent) + lower,
        )
    }

    fn triplet(&mut self, count: i64, lower: i64, extent: i64) -> Term {
        // Sections that advance alike are the ones that a compiler tries to do without a temporary.
        let stride = if self.chance(75) {
            self.usual_stride
        } else {
            self.pick(&[1, 1, -1, -1, 2, -2, 3])
        };
        let stride = if (count - 1) * stride.abs() < extent {
            stride
        } else {
            stride.signum()
        };
        let span = (count - 1).max(0) * stride.abs();
        let low = lower + self.between(0, (extent - 1 - span).max(0));
        let start = if stride > 0 { low } else { low + span };
        let end =
            start + (count - 1) * stride + self.between(0, stride.abs() - 1) * stride.signum();
        let mut part = |value, default| match value == default && self.chance(70) {
            true => String::new(),
            false => self.number(value).text,
        };
        let text = format!(
            "{}:{}:{}",
            part(start, lower),
            part(end, lower + extent - 1),
            part(stride, 1)
        );
        let text = text.strip_suffix(':').unwrap_or(&text).to_owned();
        Term::new(text, move |_| {
            Some(Array::build(&[count], |at| start + at[0] * stride))
        })
    }
}
