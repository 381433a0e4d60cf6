//! Seeded random expressions of mixed type, written with only the parentheses that precedence needs.
//! The folded value, the run-time value at -O0 and -O2 and a model's value must have the same bits.

use crate::arithmetic_model::{self as model, Value};
use crate::printed::{kinds, precision, reals, records, type_keyword};
use crate::random::Random;
use crate::support::{Scratch, trial};
use libtest_mimic::{Failed, Trial};

use rug::Float;

const SEEDS: u8 = 4;
const EXPRESSIONS: usize = 150;

/// A spelling, its level of precedence, and the lowest level that each operand may have without parentheses.
type Operator = (&'static str, u8, Option<u8>, u8);

const PRIMARY: u8 = 10;

#[rustfmt::skip]
const OPERATORS: &[Operator] = &[
    ("**", 9, Some(PRIMARY), 9), ("*", 8, Some(8), 9), ("/", 8, Some(8), 9),
    ("-", 7, None, 8), ("+", 7, None, 8), ("+", 7, Some(7), 8), ("-", 7, Some(7), 8),
    ("//", 6, Some(6), 7),
    ("==", 5, Some(6), 6), ("/=", 5, Some(6), 6), ("<", 5, Some(6), 6), ("<=", 5, Some(6), 6),
    (".gt.", 5, Some(6), 6), (".ge.", 5, Some(6), 6),
    (".not.", 4, None, 5), (".and.", 3, Some(3), 4), (".or.", 2, Some(2), 3),
    (".eqv.", 1, Some(1), 2), (".neqv.", 1, Some(1), 2),
];

pub fn trials() -> Vec<Trial> {
    (0..SEEDS)
        .map(|seed| {
            trial(format!("random_expressions::seed_{seed}"), move |scratch| {
                compare(scratch, seed)
            })
        })
        .collect()
}

/// One expression, spelled with literals and with variables.
#[derive(Clone)]
struct Term {
    constant: String,
    variable: String,
    level: u8,
    value: Value,
}

struct Generator {
    random: Random,
    leaves: Vec<Term>,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.random.below(limit)
    }

    fn add_leaf(&mut self, ty: char, kind: u32) {
        let real =
            |text: &str| Float::with_val(precision(kind), Float::parse(text).expect("a number"));
        let (constant, value) = match ty {
            'I' => {
                let large = (self.random.word() >> (65 - 8 * kind.min(8))) as usize;
                let value = [self.below(4), self.below(6), self.below(12), large][self.below(4)];
                (
                    format!("{value}_{kind}"),
                    Value::Integer(value as i128, kind),
                )
            }
            'R' => {
                let long = format!(
                    "{}.{}e-{}",
                    self.below(100),
                    self.random.word(),
                    self.below(3)
                );
                let text = if self.below(3) == 0 {
                    format!("{}.5", self.below(4))
                } else {
                    long
                };
                (format!("{text}_{kind}"), Value::Real(real(&text), kind))
            }
            'Z' => {
                let [re, im] =
                    [(); 2].map(|()| ["1.0", "-1.0", "2.0", "-0.5", "3.0", "0.1"][self.below(6)]);
                (
                    format!("({re}_{kind}, {im}_{kind})"),
                    Value::Complex(real(re), real(im), kind),
                )
            }
            'L' => {
                let value = self.below(2) == 0;
                (format!(".{value}._{kind}"), Value::Logical(value, kind))
            }
            _ => {
                let text: String = (0..self.below(4))
                    .map(|_| [' ', 'a', 'b'][self.below(3)])
                    .collect();
                (format!("'{text}'"), Value::Character(text))
            }
        };
        self.leaves.push(Term {
            constant,
            variable: format!("v{}", self.leaves.len()),
            level: PRIMARY,
            value,
        });
    }

    /// A term whose type is one of `types`, at most `depth` operators deep.
    fn term(&mut self, types: &str, depth: usize) -> Term {
        loop {
            let term = if depth == 0 {
                self.leaf()
            } else {
                self.operation(types, depth)
            };
            if let Some(term) = term.filter(|term| types.contains(term.value.ty().0)) {
                return term;
            }
        }
    }

    fn leaf(&mut self) -> Option<Term> {
        let index = self.below(self.leaves.len());
        self.leaves.get(index).cloned()
    }

    fn operation(&mut self, types: &str, depth: usize) -> Option<Term> {
        let (spelling, level, left_level, right_level) = OPERATORS[self.below(OPERATORS.len())];
        let operands = match (level, types) {
            (..=4, "L") => "L",
            (5, "L") => ["C", "I", "IR", "IRZ"][self.below(4)],
            (6, "C") => "C",
            (7.., _) if types.starts_with('I') => types,
            _ => return None,
        };
        let depths = [depth - 1, self.below(depth)];
        let deeper = self.below(2);
        let right = if spelling == "**" {
            self.term("I", depths[deeper].min(2))
        } else {
            self.term(operands, depths[deeper])
        };
        let left = left_level.map(|least| (self.term(operands, depths[1 - deeper]), least));
        let value = match &left {
            Some((left, _)) => model::binary(spelling, &left.value, &right.value)?,
            None => model::unary(spelling, &right.value)?,
        };
        let spell = |text: fn(&Term) -> &String| {
            let operand = |term: &Term, least| {
                if term.level < least {
                    format!("({})", text(term))
                } else {
                    text(term).clone()
                }
            };
            let before = left
                .as_ref()
                .map_or(String::new(), |(left, least)| operand(left, *least));
            format!("{before}{spelling}{}", operand(&right, right_level))
        };
        Some(Term {
            constant: spell(|term| &term.constant),
            variable: spell(|term| &term.variable),
            level,
            value,
        })
    }
}

fn type_spec(value: &Value) -> String {
    match (value, value.ty()) {
        (Value::Character(text), _) => format!("character({})", text.len()),
        (_, (ty, kind)) => format!("{}({kind})", type_keyword(ty)),
    }
}

fn compare(scratch: &Scratch, seed: u8) -> Result<(), Failed> {
    let mut generator = Generator {
        random: Random(seed.into()),
        leaves: Vec::new(),
    };
    for ty in "IIIIRRRRZZLCCCCCC".chars() {
        kinds(ty)
            .iter()
            .for_each(|&kind| generator.add_leaf(ty, kind));
    }
    let types = ["I", "IR", "IR", "IRZ", "IRZ", "L", "L"]
        .into_iter()
        .cycle();
    let terms: Vec<_> = types
        .take(EXPRESSIONS)
        .enumerate()
        .map(|(index, types)| generator.term(types, 2 + index % 3))
        .collect();
    let mut source = String::new();
    for leaf in &generator.leaves {
        source += &format!(
            "{}, volatile :: {} = {}\n",
            type_spec(&leaf.value),
            leaf.variable,
            leaf.constant
        );
    }
    for (
        index,
        Term {
            constant, value, ..
        },
    ) in terms.iter().enumerate()
    {
        source += &format!("{}, parameter :: p{index} = {constant}\n", type_spec(value));
    }
    for (index, Term { variable, .. }) in terms.iter().enumerate() {
        source += &format!("print *, '>', kind({variable}), '>', p{index}, '>', {variable}\n");
    }
    source += "end\n";
    let mut differences = Vec::new();
    for level in ["-O0", "-O2"] {
        let records = records(scratch, &source, level)?;
        if records.len() != 3 * terms.len() {
            return Err(
                format!("{} records for {} expressions", records.len(), terms.len()).into(),
            );
        }
        for (
            Term {
                constant, value, ..
            },
            record,
        ) in terms.iter().zip(records.chunks(3))
        {
            if record[0].trim().parse() != Ok(value.ty().1)
                || !record[1..].iter().all(|printed| is_printed(value, printed))
            {
                differences
                    .push(format!("{constant} at {level}\n  model: {value:?}\n  kind, folded, run time: {record:?}"));
            }
        }
    }
    if differences.is_empty() {
        Ok(())
    } else {
        Err(differences.join("\n").into())
    }
}

fn is_printed(value: &Value, printed: &str) -> bool {
    let same = |parts: &[&Float], kind| {
        reals(printed, kind).is_some_and(|read| {
            read.iter()
                .map(Float::as_ord)
                .eq(parts.iter().map(|part| part.as_ord()))
        })
    };
    match value {
        Value::Integer(value, _) => printed.trim().parse() == Ok(*value),
        Value::Real(value, kind) => same(&[value], *kind),
        Value::Complex(real, imaginary, kind) => same(&[real, imaginary], *kind),
        Value::Logical(value, _) => printed.trim() == if *value { "T" } else { "F" },
        Value::Character(text) => printed == text,
    }
}
