//! Random signatures, and the values that go through them.

use crate::random::Random;

/// Who is on the other side of the calls. It limits what a signature may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Peer {
    GfortranCalling,
    GfortranCalled,
    C,
    COnAArch64,
}

impl Peer {
    pub fn is_c(self) -> bool {
        matches!(self, Peer::C | Peer::COnAArch64)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Integer(usize),
    Logical(usize),
    Real(usize),
    Complex(usize),
    /// With its length.
    Character(usize),
    /// Its position in [`Library::structures`].
    Structure(usize),
}

pub struct Component {
    pub ty: Type,
    /// Present for an array.
    pub extent: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Present,
    Absent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Value,
    Reference,
    // The rest have a CHARACTER type, and a hidden length that the callee needs or must step over.
    AssumedLength,
    DeferredLength,
    Function,
    ProcedurePointer,
}

#[derive(Clone, Copy)]
pub struct Dummy {
    pub ty: Type,
    pub form: Form,
    pub presence: Presence,
}

pub struct Procedure {
    pub dummies: Vec<Dummy>,
    pub result: Option<Type>,
}

pub struct Library {
    pub peer: Peer,
    pub structures: Vec<Vec<Component>>,
    pub procedures: Vec<Procedure>,
}

/// One step from a structure to a part of it: a component's position, and a subscript counted from zero.
pub type Step = (usize, Option<usize>);

/// A part of an argument that has an intrinsic type.
pub struct Leaf {
    pub path: Vec<Step>,
    pub ty: Type,
    /// Decides its value. It differs between neighbouring leaves and arguments, and fits any kind.
    pub number: usize,
}

/// What the functions that are passed as arguments return.
pub const FUNCTION_RESULT: &str = "hello";

const STRUCTURES: usize = 24;
const PROCEDURES: usize = 40;
/// Enough to use up the registers of either sort.
const MOST_DUMMIES: usize = 13;

impl Library {
    pub fn new(peer: Peer, seed: u64) -> Self {
        let mut random = Random(seed);
        let mut library = Self {
            peer,
            structures: Vec::new(),
            procedures: Vec::new(),
        };
        for _ in 0..STRUCTURES {
            let structure = library.structure(&mut random);
            library.structures.push(structure);
        }
        for _ in 0..PROCEDURES {
            let procedure = library.procedure(&mut random);
            library.procedures.push(procedure);
        }
        library
    }

    /// The leaves of the argument at this position. A result comes after the last argument.
    pub fn leaves(&self, ty: Type, position: usize) -> Vec<Leaf> {
        let mut leaves = Vec::new();
        self.add_leaves(ty, &[], &mut leaves);
        for (index, leaf) in leaves.iter_mut().enumerate() {
            leaf.number = 1 + (7 * position + index) % 120;
        }
        leaves
    }

    fn add_leaves(&self, ty: Type, path: &[Step], leaves: &mut Vec<Leaf>) {
        let Type::Structure(structure) = ty else {
            let path = path.to_vec();
            return leaves.push(Leaf {
                path,
                ty,
                number: 0,
            });
        };
        for (position, component) in self.structures[structure].iter().enumerate() {
            for index in 0..component.extent.unwrap_or(1) {
                let step = (position, component.extent.map(|_| index));
                self.add_leaves(component.ty, &[path, &[step]].concat(), leaves);
            }
        }
    }

    fn real_kind(&self, random: &mut Random) -> usize {
        let has_x87 = cfg!(target_arch = "x86_64") && self.peer != Peer::COnAArch64;
        let extended = if has_x87 { 10 } else { 16 };
        choose(random, &[4, 4, 4, 8, 8, 8, extended, 16])
    }

    fn number(&self, random: &mut Random) -> Type {
        match random.below(8) {
            0..3 => Type::Integer(choose(random, &[1, 2, 4, 8, 16])),
            3..6 => Type::Real(self.real_kind(random)),
            6 => Type::Complex(self.real_kind(random)),
            _ => Type::Logical(choose(random, &[1, 4, 16])),
        }
    }

    /// Most are small enough for registers, where the rules are subtle.
    fn structure(&self, random: &mut Random) -> Vec<Component> {
        let count = choose(random, &[1, 1, 2, 2, 2, 3, 4]);
        let component = |_| {
            let ty = match random.below(8) {
                0 => Type::Character(1),
                1 if !self.structures.is_empty() => {
                    Type::Structure(random.below(self.structures.len()))
                }
                2 => Type::Real(4),
                _ => self.number(random),
            };
            let extent = choose(random, &[None, None, None, None, Some(1), Some(2), Some(3)]);
            Component { ty, extent }
        };
        (0..count).map(component).collect()
    }

    fn any_type(&self, random: &mut Random) -> Type {
        match random.below(8) {
            0 if self.peer.is_c() => Type::Character(1),
            0 | 1 if !self.peer.is_c() => Type::Character(1 + random.below(20)),
            1..4 => Type::Structure(random.below(STRUCTURES)),
            _ => self.number(random),
        }
    }

    fn procedure(&self, random: &mut Random) -> Procedure {
        let mut dummies = Vec::new();
        for _ in 0..1 + random.below(MOST_DUMMIES) {
            dummies.push(self.dummy(random, &dummies));
        }
        let result = (random.below(5) > 0).then(|| self.any_type(random));
        Procedure { dummies, result }
    }

    fn dummy(&self, random: &mut Random, before: &[Dummy]) -> Dummy {
        let mut ty = self.any_type(random);
        let form = match ty {
            Type::Character(_) if !self.peer.is_c() && random.below(2) == 0 => choose(
                random,
                &[
                    Form::AssumedLength,
                    Form::DeferredLength,
                    Form::Function,
                    Form::ProcedurePointer,
                ],
            ),
            _ => choose(
                random,
                &[Form::Value, Form::Value, Form::Value, Form::Reference],
            ),
        };
        if matches!(form, Form::Function | Form::ProcedurePointer) {
            ty = Type::Character(FUNCTION_RESULT.len());
        }
        let presence = match random.below(6) {
            _ if !self.may_be_optional(ty, form, before) => Presence::Required,
            0 => Presence::Present,
            1 => Presence::Absent,
            _ => Presence::Required,
        };
        Dummy { ty, form, presence }
    }

    /// Leaves out what gfortran 12 gets wrong even when it calls itself.
    fn may_be_optional(&self, ty: Type, form: Form, before: &[Dummy]) -> bool {
        if form != Form::Value {
            return matches!(form, Form::Reference | Form::AssumedLength);
        }
        // Its procedures expect such a flag after the earlier lengths, though its calls put it before them.
        let follows_length = before
            .iter()
            .any(|dummy| matches!(dummy.ty, Type::Character(_)));
        let is_number = !matches!(ty, Type::Character(_) | Type::Structure(_));
        match self.peer {
            Peer::GfortranCalling => is_number,
            Peer::GfortranCalled => is_number && !follows_length,
            Peer::C | Peer::COnAArch64 => false,
        }
    }
}

fn choose<Item: Copy>(random: &mut Random, items: &[Item]) -> Item {
    items[random.below(items.len())]
}

impl Leaf {
    /// The value of a CHARACTER.
    pub fn text(&self, length: usize) -> String {
        let letter = |index| char::from(b'a' + ((self.number + index) % 26) as u8);
        (0..length).map(letter).collect()
    }
}
