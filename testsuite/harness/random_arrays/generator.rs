//! Random choices, and the statements and cases made from them.

use super::model::{Array, Control, State, Statement, Term};
use super::procedures::{POINTER_ASSIGNMENTS, internal_procedures};
use super::variables::{
    ALLOCATABLES, BEHIND, CONSTANT, SCALARS, TARGETS, VARIABLES, Variable, initial_memory,
};

const DECLARATIONS: &str = "use state
integer :: n, i0, i1, s1(:), s2(0:,:), x(0:n, n:n+4), f1(:)
integer, target :: t1(:)
integer, pointer :: p1(:), p2(:,:)
";

#[derive(Default)]
pub struct Generator {
    random: u64,
    /// The type of a long case's variables. Empty for the short INTEGER ones.
    pub element: &'static str,
    pub variables: Vec<Variable>,
    /// Most operands come from these, which share memory.
    pub favourites: Vec<Variable>,
    /// The vector that the procedure pointers read and write.
    pub behind_pointers: Option<Variable>,
    /// The least and greatest value of each FORALL index in scope.
    pub indices: Vec<(i64, i64)>,
    pub usual_stride: i64,
    pub usual_shape: Vec<i64>,
    /// Whether to keep to elemental operations, which is when loops are fused or reversed.
    pub is_plain: bool,
    pub hidden_percentage: i64,
}

/// A subroutine, the statement that calls it, and what `show` must print afterwards.
pub struct Case {
    pub subroutine: String,
    pub call: String,
    pub expected: Vec<i64>,
}

impl Case {
    /// `number` names the case and decides all of it.
    pub fn new(number: u64) -> Self {
        let mut generator = Generator {
            random: number,
            ..Generator::default()
        };
        loop {
            if let Some(case) = generator.case(number) {
                return case;
            }
        }
    }
}

impl Generator {
    pub fn long(element: &'static str, number: u64) -> Self {
        Generator {
            random: number,
            element,
            ..Generator::default()
        }
    }

    /// SplitMix64, so that a case stays the same whatever the dependencies' versions.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.random ^ (self.random >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (bits >> 33) as i64 % (high - low + 1)
    }

    pub fn chance(&mut self, percentage: i64) -> bool {
        self.between(1, 100) <= percentage
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as i64 - 1) as usize].clone()
    }

    pub fn extent(&mut self) -> i64 {
        if self.chance(4) {
            0
        } else {
            self.pick(&[1, 2, 2, 3, 3, 3, 4, 4, 5])
        }
    }

    pub fn shape(&mut self) -> Vec<i64> {
        match self.pick(&[0, 1, 2, 2, 3]) {
            0 => vec![self.between(0, 11)],
            rank => (0..rank).map(|_| self.extent()).collect(),
        }
    }

    pub fn shape_or_scalar<'a>(&mut self, shape: &'a [i64]) -> &'a [i64] {
        if self.chance(25) { &[] } else { shape }
    }

    /// A literal, a linear function of the dummy `n`, or an element of `k`, of which a compiler knows nothing.
    pub fn number(&mut self, value: i64) -> Term {
        let text = match self.chance(self.hidden_percentage) {
            false => value.to_string(),
            true if self.chance(75) => format!("n{:+}", value - 3),
            true => format!("k({value})"),
        };
        Term::new(text, move |_| Some(Array::scalar(value)))
    }

    pub fn index(&mut self) -> (usize, Term) {
        let level = self.between(0, self.indices.len() as i64 - 1) as usize;
        (
            level,
            Term::new(format!("i{level}"), move |state| {
                Some(Array::scalar(state.indices[level]))
            }),
        )
    }

    pub fn designator(&mut self, shape: &[i64], depth: u32) -> Option<Term> {
        (0..20).find_map(|attempt| {
            let choices = if attempt < 6 && self.chance(75) {
                self.favourites.clone()
            } else {
                self.variables.clone()
            };
            let variable = self.pick(&choices);
            self.section(&variable, shape, depth)
        })
    }

    /// Makes `name` stand for a random section of one of `parents`, and returns that section's text.
    fn alias(&mut self, name: &str, lower: &[i64], parents: &[Variable]) -> String {
        loop {
            let shape: Vec<_> = lower
                .iter()
                .map(|_| self.between(3, 12 / lower.len() as i64))
                .collect();
            let parent = self.pick(parents);
            // A whole array would pass on its own bounds.
            if let Some(section) = self
                .section(&parent, &shape, 0)
                .filter(|section| section.text != parent.name())
            {
                let addresses = section
                    .evaluate(State {
                        memory: &[],
                        indices: &[],
                    })
                    .expect("a section within bounds");
                self.variables.push(Variable {
                    pattern: format!("{name}@"),
                    lower: lower.to_vec(),
                    addresses,
                });
                return section.text;
            }
        }
    }

    pub fn assignment(&mut self, shape: &[i64], value_shape: &[i64]) -> Option<Statement> {
        let (depth, target_depth) = (self.between(0, 3) as u32, u32::from(!self.is_plain));
        let target = self.designator(shape, target_depth)?;
        Some(Statement::Assign {
            target,
            value: self.integer(value_shape, depth),
        })
    }

    fn masked(&mut self, shape: &[i64], may_nest: bool) -> Option<Statement> {
        // Reusing one section, as real code does, is what lets the construct become one loop.
        let usual = self
            .designator(shape, 0)
            .filter(|section| !section.text.starts_with('w'))?;
        let mut branches = Vec::new();
        for number in 0..self.between(1, 3) {
            let mask = match self.chance(50) {
                true => self.logical(shape, 2),
                false => {
                    let limit = self.between(-5, 5);
                    Term::elemental(
                        &format!("# > {limit}"),
                        vec![usual.clone().load()],
                        move |x| i64::from(x[0] > limit),
                    )
                }
            };
            let statement = |this: &mut Self| match this.between(0, 9) {
                0 if may_nest => this.masked(shape, false),
                0..=3 => this.assignment(shape, shape),
                _ => {
                    let other = this.shape_or_scalar(shape);
                    let operands = vec![usual.clone().load(), this.integer(other, 0)];
                    let value = Term::elemental("# - #", operands, |x| x[0] - x[1]);
                    Some(Statement::Assign {
                        target: usual.clone(),
                        value,
                    })
                }
            };
            let body = (0..self.between(1, 2))
                .map(|_| statement(self))
                .collect::<Option<_>>()?;
            if number > 0 && self.chance(50) {
                branches.push((None, body));
                break;
            }
            branches.push((Some(mask), body));
        }
        Some(Statement::Where(branches))
    }

    fn forall(&mut self) -> Option<Statement> {
        let (outer, mut header, mut values) = (self.indices.len(), Vec::new(), Vec::new());
        for level in outer..self.between(outer as i64 + 1, 2) as usize {
            let (start, stride, count) = (
                self.between(-1, 3),
                self.pick(&[1, 1, 1, -1, 2]),
                self.extent(),
            );
            let end = start + (count - 1) * stride;
            header.push(format!(
                "i{level} = {}:{}:{}",
                self.number(start).text,
                self.number(end).text,
                self.number(stride).text
            ));
            values.push((0..count).map(|step| start + step * stride).collect());
            self.indices.push((start.min(end), start.max(end)));
        }
        let mask = self.chance(40).then(|| self.logical(&[], 1));
        let statement = |this: &mut Self| match (this.between(0, 9), [this.extent()]) {
            (0, _) if this.indices.len() < 2 => this.forall(),
            (1 | 2, shape) => this.masked(&shape, false),
            (3 | 4, shape) => this.assignment(&shape, &shape),
            _ => this.assignment(&[], &[]),
        };
        let body = (0..self.between(1, 2))
            .map(|_| statement(self))
            .collect::<Option<_>>();
        self.indices.truncate(outer);
        Some(Statement::Forall {
            header: header.join(", "),
            values,
            mask,
            body: body?,
        })
    }

    /// A scalar, or else an element, that a neighbouring reduction may read.
    fn scalar(&mut self) -> Option<Term> {
        match self.chance(75) {
            true => Some(self.pick(&Variable::all(SCALARS)).whole()),
            false => self.designator(&[], 1),
        }
    }

    fn reductions(&mut self) -> Option<Statement> {
        let terms = (0..2).map(|_| {
            let depth = self.between(0, 1) as u32;
            self.reduction(&[], depth)
        });
        let value = Term::elemental("# - #", terms.collect(), |x| x[0] - x[1]);
        Some(Statement::Assign {
            target: self.scalar()?,
            value,
        })
    }

    /// Shifts of shifts, for which loops are split into an interior and edges.
    fn stencil(&mut self, shape: &[i64]) -> Option<Statement> {
        let terms = (0..2).map(|_| {
            let source = self.integer(shape, 1);
            (0..self.between(0, 3)).fold(source, |source, _| self.shift(source, shape, 0))
        });
        let value = Term::elemental("# - #", terms.collect(), |x| x[0] - x[1]);
        Some(Statement::Assign {
            target: self.designator(shape, 0)?,
            value,
        })
    }

    /// Tries statements of one kind until one is valid, and executes it.
    fn statement(&mut self, memory: &mut Vec<i64>) -> Option<String> {
        let kind = self.between(0, 13);
        (0..30).find_map(|_| {
            let shape = if self.chance(40) {
                self.usual_shape.clone()
            } else {
                self.shape()
            };
            let statement = match kind {
                0 | 1 => self.forall(),
                2..=4 => self.masked(&shape, true),
                5 => (0..self.between(1, 4))
                    .map(|_| self.reductions())
                    .collect::<Option<_>>()
                    .map(Statement::Sequence),
                6 => self.stencil(&shape),
                7 | 8 => Some(self.impure_call(&shape)),
                9 => {
                    let constant = self.variables.iter().find(|it| it.name() == "f1")?;
                    self.constant_use(&constant.clone())
                }
                _ => self.assignment(&shape, &shape),
            }?;
            let mut changed = memory.clone();
            statement.execute(&mut changed, &[Control::everything()])?;
            *memory = changed;
            Some(statement.text())
        })
    }

    /// `None` if the random choices make no valid case.
    fn case(&mut self, number: u64) -> Option<Case> {
        let (targets, behind) = (Variable::all(TARGETS), Variable::all(BEHIND));
        let mut allocatables = Variable::all(ALLOCATABLES);
        self.variables = [
            targets.clone(),
            Variable::all(VARIABLES),
            allocatables.clone(),
        ]
        .concat();
        self.hidden_percentage = self.pick(&[0, 0, 40, 100]);
        self.usual_stride = self.pick(&[1, 1, 1, -1, 2, -2]);
        self.is_plain = self.chance(35);

        let actuals = [
            self.alias("s1", &[1], &behind[..1]),
            self.alias("s2", &[0, 1], &behind[1..]),
            self.alias("t1", &[1], &targets[..3]),
            self.alias("f1", &[1], &Variable::all(&[CONSTANT])),
        ];
        let mut body = format!(
            "p1(-1:) => {}\np2 => {}\n",
            self.alias("p1", &[-1], &targets),
            self.alias("p2", &[1, 1], &targets)
        );
        body += POINTER_ASSIGNMENTS;
        let parents = self.variables.clone();
        let lower = vec![1; self.between(1, 2) as usize];
        let parents: Vec<_> = parents
            .into_iter()
            .filter(|parent| parent.name() != "w")
            .collect();
        body += &format!("associate (z => {})\n", self.alias("z", &lower, &parents));

        let favourite = self.pick(&self.variables.clone());
        self.favourites = match self.chance(50) {
            true => self
                .variables
                .iter()
                .filter(|other| other.shares_memory_with(&favourite))
                .cloned()
                .collect(),
            false => vec![favourite.clone()],
        };
        // An internal procedure cannot see the associate name.
        let is_vector = |variable: &&Variable| variable.lower.len() == 1 && variable.name() != "z";
        let vector = self.favourites.iter().chain(&targets).find(is_vector)?;
        let procedures = internal_procedures(vector);
        self.behind_pointers = Some(vector.clone());
        self.usual_shape = favourite
            .addresses
            .shape
            .iter()
            .map(|extent| extent - self.between(0, 2))
            .collect();
        let mut memory = initial_memory(number as i64);
        for _ in 0..self.between(1, 3) {
            body += &self.statement(&mut memory)?;
        }
        body += "end associate\n";
        let mut contents: Vec<_> = allocatables
            .iter()
            .map(|variable| {
                variable.whole().load().evaluate(State {
                    memory: &memory,
                    indices: &[],
                })
            })
            .collect::<Option<_>>()?;
        if self.chance(25) {
            self.variables.pop();
            let shape = self.shape();
            let (target, depth) = (
                &mut allocatables[shape.len() - 1],
                self.between(0, 2) as u32,
            );
            self.favourites = vec![target.clone()];
            let value = self.integer(&shape, depth);
            body += &format!("{} = {}\n", target.name(), value.text);
            contents[shape.len() - 1] = value.evaluate(State {
                memory: &memory,
                indices: &[],
            })?;
            if shape != target.addresses.shape {
                let whole = self
                    .variables
                    .iter()
                    .find(|variable| variable.name() == value.text);
                target.lower = whole.map_or(vec![1; shape.len()], |whole| whole.lower.clone());
            }
        }

        memory.truncate(ALLOCATABLES[0].1 as usize);
        memory.extend(contents.iter().flat_map(|array| &array.values));
        memory.extend(
            allocatables
                .iter()
                .zip(&contents)
                .flat_map(|(variable, array)| [&variable.lower[..], &array.shape].concat()),
        );
        Some(Case {
            subroutine: format!(
                "subroutine case{number}(n, s1, s2, t1, f1, x)\n{DECLARATIONS}{body}{procedures}end subroutine\n"
            ),
            call: format!(
                "call reset({number})\ncall case{number}(n, {}, behind3)\ncall show\n",
                actuals.join(", ")
            ),
            expected: memory,
        })
    }
}

/// A whole program that prints a line for each case. `state` is the module of its variables.
pub fn program(state: &str, cases: &[Case]) -> String {
    let subroutines: String = cases.iter().map(|case| case.subroutine.as_str()).collect();
    let calls: String = cases.iter().map(|case| case.call.as_str()).collect();

    format!(
        "{state}module cases\ncontains\n{subroutines}end module\n\
         use state\nuse cases\nn = 3 + command_argument_count()\n{calls}end\n"
    )
}
