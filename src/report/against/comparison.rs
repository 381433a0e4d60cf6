//! Reads what the other compiler's program printed, and says where that differs from the folded values.

use super::modules::{ModuleId, Modules, Subject};
use super::program::is_compared;
use crate::fold::exact::subscript_text;
use crate::report::Report;
use crate::report::difference::ulps_apart;
use crate::report::style::{Align, FAINT, HEADING, NOTICE, VALUE, columns, counted, styled};
use crate::source::Span;
use crate::typed::{Declared, Role};
use crate::value::{CHARACTER_KINDS, Constant, INTEGER_KINDS, Kind, Scalar, Type, real_kinds};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::cmp::Reverse;

/// A value as the other compiler has it.
enum Theirs {
    /// With all its elements in one dimension.
    Intrinsic(Constant),
    /// Of a kind that fexprc lacks.
    Foreign(i64),
    /// For each element, the components that are compared.
    Structures(Vec<Vec<Theirs>>),
}

/// An element or a component that differs.
struct Difference {
    path: String,
    ours: String,
    theirs: String,
    /// `None` unless both are floating-point numbers of one kind.
    ulps: Option<u128>,
}

/// The values that one run printed.
pub struct Comparison<'a> {
    report: Report<'a>,
    modules: &'a Modules<'a>,
    values: FxHashMap<ModuleId, Theirs>,
}

impl<'a> Comparison<'a> {
    /// `None` if the output is not what the program was to print.
    pub fn new(
        report: Report<'a>,
        modules: &'a Modules<'a>,
        subjects: &[Subject],
        output: &str,
    ) -> Option<Self> {
        let type_of = |it: &Subject| Some((it.module?, report.program[it.constant].declared.ty));
        let types: FxHashMap<_, _> = subjects.iter().filter_map(type_of).collect();
        let numbers: Result<Vec<i64>, _> = output.split_whitespace().map(str::parse).collect();
        let mut numbers = numbers.ok()?.into_iter();
        let mut values = FxHashMap::default();
        while let Some(number) = numbers.next() {
            let id = ModuleId(number.try_into().ok()?);
            values.insert(id, read(modules, *types.get(&id)?, &mut numbers)?);
        }
        Some(Self {
            report,
            modules,
            values,
        })
    }

    pub fn has(&self, module: ModuleId) -> bool {
        self.values.contains_key(&module)
    }

    pub fn add_to(&self, tally: &mut Tally, subject: Subject) {
        let variable = &self.report.program[subject.constant];
        let theirs = subject.module.and_then(|module| self.values.get(&module));
        let (Role::Constant(ours), Some(theirs)) = (&variable.role, theirs) else {
            tally.not_compared += 1;
            return;
        };
        let mut differences = Vec::new();
        self.compare((ours, &variable.declared), theirs, "", &mut differences);
        let count = differences.len();
        let furthest = differences
            .into_iter()
            .min_by_key(|it| Reverse(it.ulps.unwrap_or(u128::MAX)));
        let Some(difference) = furthest else {
            tally.identical += 1;
            return;
        };
        tally.differing.push(Differing {
            span: variable.span,
            place: self.report.place(variable.span),
            place_json: self.report.place_json(variable.span),
            name: variable.name.to_string(),
            difference,
            count,
        });
    }

    fn compare(
        &self,
        (ours, declared): (&Constant, &Declared),
        theirs: &Theirs,
        path: &str,
        found: &mut Vec<Difference>,
    ) {
        let mut unlike = |ours, theirs| {
            found.push(Difference {
                path: path.to_owned(),
                ours,
                theirs,
                ulps: None,
            });
        };
        let their_size = match theirs {
            Theirs::Intrinsic(value) => value.size(),
            Theirs::Structures(elements) => elements.len() as u64,
            Theirs::Foreign(kind) => {
                return unlike(self.report.brief(ours), format!("a value of kind {kind}"));
            }
        };
        if their_size != ours.size() {
            return unlike(
                counted(ours.size(), "element"),
                counted(their_size, "element"),
            );
        }
        for index in 0..their_size {
            let path = || path.to_owned() + &subscript_text(ours.shape(), Some(declared), index);
            match (theirs, ours.element(index), ours.ty()) {
                (Theirs::Structures(elements), Scalar::Structure(parts), Type::Derived(id)) => {
                    let components = self.report.program[id].components.iter().zip(parts.iter());
                    let components =
                        components.filter(|(component, _)| is_compared(self.modules, component));
                    for ((component, part), theirs) in components.zip(&elements[index as usize]) {
                        let path = format!("{}%{}", path(), component.name);
                        self.compare((part, &component.declared), theirs, &path, found);
                    }
                }
                (Theirs::Intrinsic(theirs), ..) => {
                    found.extend(self.difference(ours, theirs, index, path))
                }
                _ => {}
            }
        }
    }

    fn difference(
        &self,
        ours: &Constant,
        theirs: &Constant,
        index: u64,
        path: impl Fn() -> String,
    ) -> Option<Difference> {
        let is_same_type = ours.ty() == theirs.ty();
        let ulps = match (ours.element(index), theirs.element(index)) {
            _ if !is_same_type => None,
            // Compilers differ in the bits of `.true.`.
            (one, other) if one.logical().is_some() && one.logical() == other.logical() => Some(0),
            (one, other) => ulps_apart(&one, &other),
        };
        let text = |value: &Constant| {
            let element = self.report.element(value, index);
            if is_same_type {
                return element;
            }
            format!("{} {element}", self.report.program.type_name(value.ty()))
        };
        (ulps != Some(0)).then(|| Difference {
            path: path(),
            ours: text(ours),
            theirs: text(theirs),
            ulps,
        })
    }
}

/// Takes one value from the output, in the format that `program` describes.
fn read(modules: &Modules, ty: Type, numbers: &mut std::vec::IntoIter<i64>) -> Option<Theirs> {
    if let Type::Derived(id) = ty {
        let mut elements = Vec::new();
        for _ in 0..u32::try_from(numbers.next()?).ok()? {
            let components = modules.program[id].components.iter();
            let components = components.filter(|component| is_compared(modules, component));
            let values = components.map(|component| read(modules, component.declared.ty, numbers));
            elements.push(values.collect::<Option<_>>()?);
        }
        return Some(Theirs::Structures(elements));
    }
    let kind = numbers.next()?;
    let size = u64::try_from(numbers.next()?).ok()?;
    let count = usize::try_from(numbers.next()?).ok()?;
    let bytes: Vec<u8> = numbers
        .by_ref()
        .take(count)
        .map(|byte| byte as u8)
        .collect();
    if bytes.len() < count {
        return None;
    }
    let Some(ty) = with_kind(ty, kind) else {
        return Some(Theirs::Foreign(kind));
    };
    let length = (count as u64)
        .checked_div(size.checked_mul(ty.size()?)?)
        .unwrap_or(0);
    if ty.element_bytes(length)?.checked_mul(size)? != count as u64 {
        return Some(Theirs::Foreign(kind));
    }
    Some(Theirs::Intrinsic(Constant::from_bytes(
        ty,
        length,
        &[size],
        &bytes,
    )))
}

fn with_kind(ty: Type, kind: i64) -> Option<Type> {
    let kind = Kind::try_from(kind).ok()?;
    let (other, kinds) = match ty {
        Type::Integer(_) => (Type::Integer(kind), INTEGER_KINDS),
        Type::Logical(_) => (Type::Logical(kind), INTEGER_KINDS),
        Type::Real(_) => (Type::Real(kind), real_kinds(true)),
        Type::Complex(_) => (Type::Complex(kind), real_kinds(true)),
        _ => (Type::Character(kind), CHARACTER_KINDS),
    };
    kinds.contains(&kind).then_some(other)
}

/// A named constant that differs, and the part of it that differs most.
struct Differing {
    span: Span,
    place: String,
    place_json: Value,
    name: String,
    difference: Difference,
    /// Of the parts that differ.
    count: usize,
}

#[derive(Default)]
pub struct Tally {
    identical: u64,
    differing: Vec<Differing>,
    not_compared: u64,
}

impl Tally {
    /// How many constants are further apart than `bound` ulps.
    pub fn count_beyond(&self, bound: u64) -> u64 {
        let is_beyond = |it: &&Differing| {
            it.difference
                .ulps
                .is_none_or(|ulps| ulps > u128::from(bound))
        };
        self.differing.iter().filter(is_beyond).count() as u64
    }

    fn in_order(&self) -> Vec<&Differing> {
        let mut differing: Vec<_> = self.differing.iter().collect();
        differing.sort_by_key(|it| it.span);
        differing
    }

    /// A table of the differences, and the counts.
    pub fn summary(&self, compiler: &str) -> String {
        let row = |differing: &Differing| {
            let difference = &differing.difference;
            let others = match differing.count {
                1 => String::new(),
                count => format!("the furthest of {count} that differ"),
            };
            vec![
                styled(FAINT, &differing.place),
                format!("{}{}", differing.name, difference.path),
                styled(VALUE, &difference.ours),
                styled(NOTICE, &difference.theirs),
                difference
                    .ulps
                    .map_or("-".to_owned(), |ulps| ulps.to_string()),
                styled(FAINT, others),
            ]
        };
        let mut rows: Vec<_> = self.in_order().into_iter().map(row).collect();
        if !rows.is_empty() {
            let heading = ["PLACE", "CONSTANT", "fexprc", compiler, "ULPS"];
            rows.insert(0, heading.map(|title| styled(HEADING, title)).to_vec());
        }
        let table = columns(&rows, Align::Left);
        let different = self.differing.len() as u64;
        let all = counted(
            self.identical + different + self.not_compared,
            "named constant",
        );
        format!(
            "{table}{all}: {} identical, {different} different, {} not compared\n",
            self.identical, self.not_compared
        )
    }

    pub fn json(&self, command: &[String]) -> String {
        let object = |differing: &Differing| {
            let difference = &differing.difference;
            let mut object = differing.place_json.clone();
            object["entity"] = json!(differing.name);
            object["path"] = json!(difference.path);
            object["ours"] = json!(difference.ours);
            object["theirs"] = json!(difference.theirs);
            object["ulps"] = json!(difference.ulps.map(|ulps| ulps.to_string()));
            object["count"] = json!(differing.count);
            object
        };
        let document = json!({
            "command": command,
            "identical": self.identical,
            "not_compared": self.not_compared,
            "differences": self.in_order().into_iter().map(object).collect::<Value>(),
        });
        document.to_string()
    }
}
