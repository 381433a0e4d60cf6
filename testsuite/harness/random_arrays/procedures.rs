//! Random statements that touch memory out of sight: through procedure pointers, in impure elemental
//! procedures, or not at all, because an argument is a constant.

use super::generator::Generator;
use super::model::{Statement, Term};
use super::variables::{SCALARS, TARGETS, Variable};

/// Points the procedure pointers of the fixture at the internal procedures of a case.
pub const POINTER_ASSIGNMENTS: &str = "getter => get\nsetter => set\n";

/// The internal procedures of a case, which read and write one vector by host association.
pub fn internal_procedures(vector: &Variable) -> String {
    let subscript = format!(
        "(modulo(at, {}) + ({}))",
        vector.addresses.shape[0], vector.lower[0]
    );
    let element = vector.pattern.replace('@', &subscript);
    format!(
        "contains
pure integer function get(at)
integer, intent(in) :: at
get = {element}
end function
subroutine set(at, value)
integer, intent(in) :: at, value
{element} = value
end subroutine
"
    )
}

/// The elements of a vector at `positions`, which wrap around. `pattern` is their text.
fn elements_at(pattern: &str, vector: &Variable, positions: Term) -> Term {
    let addresses = vector.addresses.values.clone();
    Term::elemental(pattern, vec![positions], move |position| {
        addresses[position[0].rem_euclid(addresses.len() as i64) as usize]
    })
}

/// An expression, even if `term` is a variable, so that it is evaluated before a call.
fn parenthesized(term: Term) -> Term {
    Term::elemental("(#)", vec![term], |x| x[0])
}

impl Generator {
    fn hidden_vector(&self) -> Variable {
        self.behind_pointers.clone().expect("a short case has one")
    }

    /// An elemental function that reads a vector which the statement may be assigning.
    pub fn hidden_read(&mut self, shape: &[i64], depth: u32) -> Term {
        let positions = self.integer(shape, depth);
        let elements = if self.chance(40) {
            elements_at("peek(#)", &Variable::all(TARGETS)[0], positions)
        } else {
            elements_at("relay(#)", &self.hidden_vector(), positions)
        };
        elements.load()
    }

    /// An impure elemental procedure that writes to a vector which its own arguments may read.
    pub fn impure_call(&mut self, shape: &[i64]) -> Statement {
        let (name, vector) = match self.between(0, 2) {
            0 => ("poke", Variable::all(TARGETS).remove(0)),
            1 => ("put", self.hidden_vector()),
            _ => ("exchanged", self.hidden_vector()),
        };
        let favourites = std::mem::replace(&mut self.favourites, vec![vector.clone()]);
        let depth = self.between(0, 2) as u32;
        let positions = parenthesized(self.integer(shape, 1));
        let values = parenthesized(self.integer(shape, depth));
        self.favourites = favourites;
        let is_function = name == "exchanged";
        Statement::Scatter {
            name,
            elements: elements_at("#", &vector, positions),
            values,
            sum_of_old: is_function.then(|| Variable::all(SCALARS)[1].whole()),
        }
    }

    /// A statement that names a dummy whose argument is a constant, as if it might define it.
    pub fn constant_use(&mut self, constant: &Variable) -> Option<Statement> {
        let shape = [self.between(1, 5)];
        let section = self.section(constant, &shape, 0)?;
        if self.chance(40) {
            // `added` takes a contiguous copy, and does not say that it leaves it alone.
            let pattern = format!("added(#, {})", shape[0]);
            let value = Term::of(&pattern, vec![section.load()], |x| Some(x[0].sum()));
            let target = Variable::all(SCALARS)[2].whole();
            return Some(Statement::Assign { target, value });
        }
        let never = Term::elemental("# > 50", vec![section.clone().load()], |x| {
            i64::from(x[0] > 50)
        });
        let not_chosen = Statement::Assign {
            target: section,
            value: self.integer(&shape, 0),
        };
        let mut branches = vec![(Some(never), vec![not_chosen])];
        if self.chance(50) {
            branches.push((None, vec![self.assignment(&shape, &shape)?]));
        }
        Some(Statement::Where(branches))
    }
}
