//! What each intrinsic name means: a generic, a specific name for one, or a feature outside the subset.

// The table of specific names may name any intrinsic, and a new entry should need no new import.
use super::Intrinsic::{self, *};
use super::Origin::{self, Extension, F95};
use super::ieee::IEEE_ROWS;
use super::table::ROWS;
use crate::value::Type;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Generic(Intrinsic),
    Specific(&'static Specific),
    /// A standard procedure that needs this unsupported feature.
    Unsupported(&'static str),
}

/// Another name for a generic intrinsic. It takes no KIND argument.
#[derive(Debug)]
pub struct Specific {
    pub name: &'static str,
    pub generic: Intrinsic,
    pub origin: Origin,
    /// The type of the arguments, if the name narrows it.
    pub argument: Option<Type>,
    /// The type of the result, if the generic would give another.
    pub result: Option<Type>,
    /// May be an actual argument.
    pub passable: bool,
}

/// The meaning of a lower-case name, under any standard.
pub fn meaning(name: &str) -> Option<Meaning> {
    static MEANINGS: LazyLock<FxHashMap<&str, Meaning>> = LazyLock::new(all_meanings);
    MEANINGS.get(name).copied()
}

/// A later entry replaces an earlier one.
fn all_meanings() -> FxHashMap<&'static str, Meaning> {
    let mut meanings = FxHashMap::default();
    for specific in SPECIFICS {
        meanings.insert(specific.name, Meaning::Specific(specific));
    }
    for (feature, names) in UNSUPPORTED {
        for name in names.split_whitespace() {
            meanings.insert(name, Meaning::Unsupported(feature));
        }
    }
    // BESSEL_JN has two rows, and its name means the first.
    for row in ROWS.iter().rev().chain(IEEE_ROWS) {
        meanings.insert(row.name, Meaning::Generic(row.id));
    }
    meanings
}

impl Specific {
    /// The function that a name stands for as an actual argument.
    pub fn passed_as(name: &str) -> Option<&'static Specific> {
        SPECIFICS
            .iter()
            .find(|specific| specific.passable && specific.name == name)
    }

    const fn giving(self, result: Type) -> Self {
        Self {
            result: Some(result),
            ..self
        }
    }

    const fn unpassable(self) -> Self {
        Self {
            passable: false,
            ..self
        }
    }
}

/// A name of Fortran 95 that takes one type of argument.
const fn standard(name: &'static str, generic: Intrinsic, argument: Type) -> Specific {
    Specific {
        name,
        generic,
        origin: F95,
        argument: Some(argument),
        result: None,
        passable: true,
    }
}

/// The same, but in no standard.
const fn extension(name: &'static str, generic: Intrinsic, argument: Type) -> Specific {
    Specific {
        origin: Extension,
        ..standard(name, generic, argument)
    }
}

/// A name in no standard that takes all that the generic does.
const fn synonym(name: &'static str, generic: Intrinsic) -> Specific {
    Specific {
        name,
        generic,
        origin: Extension,
        argument: None,
        result: None,
        passable: false,
    }
}

const INTEGER: Type = Type::INTEGER;
const REAL: Type = Type::REAL;
const DOUBLE: Type = Type::Real(8);
const COMPLEX: Type = Type::COMPLEX;
const DOUBLE_COMPLEX: Type = Type::Complex(8);

/// A name that is also generic is listed for its meaning as an actual argument.
#[rustfmt::skip]
pub static SPECIFICS: &[Specific] = &[
    standard("abs", Abs, REAL), standard("iabs", Abs, INTEGER), standard("dabs", Abs, DOUBLE),
    standard("cabs", Abs, COMPLEX), extension("cdabs", Abs, DOUBLE_COMPLEX), extension("zabs", Abs, DOUBLE_COMPLEX),
    standard("aimag", Aimag, COMPLEX), extension("dimag", Aimag, DOUBLE_COMPLEX),
    synonym("imag", Aimag), synonym("imagpart", Aimag),
    standard("aint", Aint, REAL), standard("dint", Aint, DOUBLE),
    standard("anint", Anint, REAL), standard("dnint", Anint, DOUBLE),
    standard("conjg", Conjg, COMPLEX), extension("dconjg", Conjg, DOUBLE_COMPLEX),
    extension("dfloat", Dble, INTEGER).unpassable(),
    standard("dim", Dim, REAL), standard("idim", Dim, INTEGER), standard("ddim", Dim, DOUBLE),
    standard("dprod", Dprod, REAL),
    standard("ifix", Int, REAL).unpassable(), standard("idint", Int, DOUBLE).unpassable(),
    synonym("int2", Int).giving(Type::Integer(2)), synonym("int8", Int).giving(Type::Integer(8)),
    standard("max0", Max, INTEGER).unpassable(), standard("amax0", Max, INTEGER).giving(REAL).unpassable(),
    standard("amax1", Max, REAL).unpassable(), standard("max1", Max, REAL).giving(INTEGER).unpassable(),
    standard("dmax1", Max, DOUBLE).unpassable(),
    standard("min0", Min, INTEGER).unpassable(), standard("amin0", Min, INTEGER).giving(REAL).unpassable(),
    standard("amin1", Min, REAL).unpassable(), standard("min1", Min, REAL).giving(INTEGER).unpassable(),
    standard("dmin1", Min, DOUBLE).unpassable(),
    standard("mod", Mod, INTEGER), standard("amod", Mod, REAL), standard("dmod", Mod, DOUBLE),
    standard("nint", Nint, REAL), standard("idnint", Nint, DOUBLE),
    standard("float", Real, INTEGER).unpassable(), standard("sngl", Real, DOUBLE).unpassable(),
    extension("dreal", Real, DOUBLE_COMPLEX).unpassable(), synonym("realpart", Real),
    standard("sign", Sign, REAL), standard("isign", Sign, INTEGER), standard("dsign", Sign, DOUBLE),

    standard("acos", Acos, REAL), standard("dacos", Acos, DOUBLE),
    extension("acosh", Acosh, REAL), extension("dacosh", Acosh, DOUBLE),
    standard("asin", Asin, REAL), standard("dasin", Asin, DOUBLE),
    extension("asinh", Asinh, REAL), extension("dasinh", Asinh, DOUBLE),
    standard("atan", Atan, REAL), standard("datan", Atan, DOUBLE),
    standard("atan2", Atan2, REAL), standard("datan2", Atan2, DOUBLE),
    extension("atanh", Atanh, REAL), extension("datanh", Atanh, DOUBLE),
    synonym("besj0", BesselJ0), extension("dbesj0", BesselJ0, DOUBLE),
    synonym("besj1", BesselJ1), extension("dbesj1", BesselJ1, DOUBLE),
    synonym("besjn", BesselJn), synonym("dbesjn", BesselJn),
    synonym("besy0", BesselY0), extension("dbesy0", BesselY0, DOUBLE),
    synonym("besy1", BesselY1), extension("dbesy1", BesselY1, DOUBLE),
    synonym("besyn", BesselYn), synonym("dbesyn", BesselYn),
    standard("cos", Cos, REAL), standard("dcos", Cos, DOUBLE), standard("ccos", Cos, COMPLEX),
    extension("cdcos", Cos, DOUBLE_COMPLEX), extension("zcos", Cos, DOUBLE_COMPLEX),
    standard("cosh", Cosh, REAL), standard("dcosh", Cosh, DOUBLE),
    extension("erf", Erf, REAL), extension("derf", Erf, DOUBLE),
    extension("erfc", Erfc, REAL), extension("derfc", Erfc, DOUBLE),
    standard("exp", Exp, REAL), standard("dexp", Exp, DOUBLE), standard("cexp", Exp, COMPLEX),
    extension("cdexp", Exp, DOUBLE_COMPLEX), extension("zexp", Exp, DOUBLE_COMPLEX),
    extension("dgamma", Gamma, DOUBLE),
    standard("alog", Log, REAL), standard("dlog", Log, DOUBLE), standard("clog", Log, COMPLEX),
    extension("cdlog", Log, DOUBLE_COMPLEX), extension("zlog", Log, DOUBLE_COMPLEX),
    standard("alog10", Log10, REAL), standard("dlog10", Log10, DOUBLE),
    synonym("lgamma", LogGamma), extension("algama", LogGamma, REAL), extension("dlgama", LogGamma, DOUBLE),
    standard("sin", Sin, REAL), standard("dsin", Sin, DOUBLE), standard("csin", Sin, COMPLEX),
    extension("cdsin", Sin, DOUBLE_COMPLEX), extension("zsin", Sin, DOUBLE_COMPLEX),
    standard("sinh", Sinh, REAL), standard("dsinh", Sinh, DOUBLE),
    standard("sqrt", Sqrt, REAL), standard("dsqrt", Sqrt, DOUBLE), standard("csqrt", Sqrt, COMPLEX),
    extension("cdsqrt", Sqrt, DOUBLE_COMPLEX), extension("zsqrt", Sqrt, DOUBLE_COMPLEX),
    standard("tan", Tan, REAL), standard("dtan", Tan, DOUBLE),
    standard("tanh", Tanh, REAL), standard("dtanh", Tanh, DOUBLE),

    extension("dacosd", Acosd, DOUBLE), extension("dasind", Asind, DOUBLE), extension("datand", Atand, DOUBLE), extension("datan2d", Atan2d, DOUBLE),
    extension("dcosd", Cosd, DOUBLE), extension("dsind", Sind, DOUBLE), extension("dtand", Tand, DOUBLE),

    synonym("and", Iand), synonym("or", Ior), synonym("xor", Ieor),
    synonym("lshift", Shiftl), synonym("rshift", Shifta),
    standard("index", Index, Type::CHARACTER), standard("len", Len, Type::CHARACTER), synonym("lnblnk", LenTrim),
    synonym("iargc", CommandArgumentCount), synonym("getenv", GetEnvironmentVariable),
];

/// Each feature, and the standard procedures that need it.
pub static UNSUPPORTED: &[(&str, &str)] = &[(
    "coarrays",
    "atomic_add atomic_and atomic_cas atomic_define atomic_fetch_add atomic_fetch_and atomic_fetch_or \
         atomic_fetch_xor atomic_or atomic_ref atomic_xor co_broadcast co_max co_min co_reduce co_sum coshape \
         event_query failed_images get_team image_index image_status lcobound num_images stopped_images \
         team_number this_image ucobound",
)];
