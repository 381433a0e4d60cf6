//! `-finit-real=snan` and its kin: a first value for local variables that the program gives none.

use crate::typed::{Declared, Owner, Program, Role, Variable};
use crate::value::{Constant, DerivedId, Real, Scalar, Text, Type, wrap};
use rustc_hash::FxHashMap;

/// `None` leaves variables of that type alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StartValues {
    pub integer: Option<i64>,
    /// Also for both parts of a COMPLEX.
    pub real: Option<StartReal>,
    pub logical: Option<bool>,
    /// Fills the whole string.
    pub character: Option<u8>,
    /// Whether components get them too.
    pub components: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartReal {
    Zero,
    Infinity,
    NegativeInfinity,
    QuietNan,
    SignalingNan,
}

impl StartValues {
    /// The value for each element of a variable, or for each character if it is a string. As in
    /// gfortran, these get none: dummies, pointers, allocatables, and what is in COMMON, in an
    /// EQUIVALENCE or in a module.
    pub fn for_variable(self, program: &Program, variable: &Variable) -> Option<Constant> {
        let is_local = matches!(variable.owner, Owner::Procedure(_))
            && matches!(variable.role, Role::Local | Role::Result)
            && variable.shared.is_none();
        let declared = &variable.declared;
        if self == Self::default() || !is_local || declared.is_indirect() {
            return None;
        }
        match declared.ty {
            Type::Derived(id) if self.components => {
                Some(self.structure(program, id, &mut FxHashMap::default()))
            }
            ty => Some(Constant::scalar(ty, self.intrinsic(ty, 1)?)),
        }
    }

    fn intrinsic(self, ty: Type, length: u64) -> Option<Scalar> {
        let real = |kind| {
            self.real.map(|start| match start {
                StartReal::Zero => Real::zero(kind),
                StartReal::Infinity => Real::infinity(kind),
                StartReal::NegativeInfinity => Real::infinity(kind).negated(),
                StartReal::QuietNan => Real::nan(kind),
                // The first bit of the fraction is clear, and the second set.
                StartReal::SignalingNan => Real::from_bits(
                    Real::infinity(kind).bits | 1 << (Real::digits(kind) - 3),
                    kind,
                ),
            })
        };
        match ty {
            Type::Integer(kind) => Some(Scalar::Integer(wrap(self.integer?.into(), kind))),
            Type::Real(kind) => Some(Scalar::Real(real(kind)?)),
            Type::Complex(kind) => Some(Scalar::Complex(real(kind)?, real(kind)?)),
            Type::Logical(_) => Some(self.logical?.into()),
            Type::Character(kind) => {
                let codes = std::iter::repeat_n(self.character?.into(), length as usize);
                Some(Scalar::Character(Text::from_codes(kind, codes)))
            }
            Type::Derived(_)
            | Type::Class(_)
            | Type::Unlimited
            | Type::Assumed
            | Type::Boz
            | Type::Procedure
            | Type::Error => None,
        }
    }

    /// `known` keeps a type that many components share from being worked out for each.
    fn structure(
        self,
        program: &Program,
        id: DerivedId,
        known: &mut FxHashMap<DerivedId, Constant>,
    ) -> Constant {
        if let Some(value) = known.get(&id) {
            return value.clone();
        }
        let components = program[id]
            .components
            .iter()
            .map(|component| match &component.default {
                Some(default) => default.clone(),
                None => self.component(program, &component.declared, known),
            });
        let value = Constant::scalar(Type::Derived(id), Scalar::Structure(components.collect()));
        known.insert(id, value.clone());
        value
    }

    fn component(
        self,
        program: &Program,
        declared: &Declared,
        known: &mut FxHashMap<DerivedId, Constant>,
    ) -> Constant {
        let element = match declared.ty {
            _ if declared.is_indirect() => None,
            Type::Derived(id) => Some(self.structure(program, id, known).element(0)),
            ty => self.intrinsic(ty, declared.constant_length().unwrap_or(0)),
        };
        // A null leaves its bytes zero, whatever the component.
        match element {
            Some(element) => {
                let shape = declared.shape().constant().unwrap_or_default();
                Constant::scalar(declared.ty, element).broadcast(&shape)
            }
            None => Constant::scalar(declared.ty, Scalar::Null),
        }
    }

    /// The value of the whole of a variable in static memory.
    pub fn for_static_variable(self, program: &Program, variable: &Variable) -> Option<Constant> {
        let element = self.for_variable(program, variable)?;
        let declared = &variable.declared;
        let count = match declared.ty {
            Type::Character(kind) => program.storage_size(declared)? / u64::from(kind),
            _ => declared.shape().size()?,
        };
        Some(element.broadcast(&[count]))
    }
}
