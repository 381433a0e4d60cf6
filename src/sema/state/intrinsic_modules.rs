//! The intrinsic modules. ISO_FORTRAN_ENV and ISO_C_BINDING are built here, with the values that libgfortran and
//! 64-bit Linux give them.
//!
//! To add a module, give it an arm in [`IntrinsicModules::load`]. Its procedures are rows of the intrinsic table.

use super::scope::{Names, ScopeId, Symbol};
use super::synthetic::constant_variable;
use crate::intrinsic::IeeeModule;
use crate::sema::options::Options;
use crate::source::{Name, Span};
use crate::typed::{Component, Declared, DerivedType, Extension, Owner, Program};
use crate::value::{Constant, Scalar, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub const INTRINSIC_MODULES: [&str; 5] = [
    "iso_fortran_env",
    "iso_c_binding",
    "ieee_arithmetic",
    "ieee_exceptions",
    "ieee_features",
];

pub const COARRAY_NAMES: &[&str] = &[
    "event_type",
    "lock_type",
    "notify_type",
    "team_type",
    "current_team",
    "initial_team",
    "parent_team",
];

#[rustfmt::skip]
const ENVIRONMENT: &[(&str, i128)] = &[
    ("input_unit", 5), ("output_unit", 6), ("error_unit", 0),
    ("iostat_end", -1), ("iostat_eor", -2), ("iostat_inquire_internal_unit", 5018),
    ("character_storage_size", 8), ("file_storage_size", 8),
    ("int8", 1), ("int16", 2), ("int32", 4), ("int64", 8), ("real32", 4), ("real64", 8), ("real128", 16),
    ("atomic_int_kind", 4), ("atomic_logical_kind", 4),
    ("stat_unlocked", 0), ("stat_locked", 1), ("stat_locked_other_image", 2),
    ("stat_stopped_image", 6000), ("stat_failed_image", 6001),
];

/// What Fortran 2023 added. No REAL has 16 bits, and -2 says that a larger one exists.
#[rustfmt::skip]
pub const ENVIRONMENT_2023: &[(&str, i128)] = &[
    ("logical8", 1), ("logical16", 2), ("logical32", 4), ("logical64", 8), ("real16", -2),
];

#[rustfmt::skip]
const C_KINDS: &[(&str, i128)] = &[
    ("c_signed_char", 1), ("c_short", 2), ("c_int", 4), ("c_long", 8), ("c_long_long", 8), ("c_size_t", 8),
    ("c_int8_t", 1), ("c_int16_t", 2), ("c_int32_t", 4), ("c_int64_t", 8), ("c_int128_t", 16),
    ("c_int_least8_t", 1), ("c_int_least16_t", 2), ("c_int_least32_t", 4), ("c_int_least64_t", 8), ("c_int_least128_t", 16),
    ("c_int_fast8_t", 1), ("c_int_fast16_t", 8), ("c_int_fast32_t", 8), ("c_int_fast64_t", 8), ("c_int_fast128_t", 16),
    ("c_intmax_t", 8), ("c_intptr_t", 8), ("c_ptrdiff_t", 8),
    ("c_float", 4), ("c_double", 8), ("c_float128", 16),
    ("c_float_complex", 4), ("c_double_complex", 8), ("c_float128_complex", 16),
    ("c_bool", 1), ("c_char", 1),
];

#[rustfmt::skip]
const C_CHARACTERS: &[(&str, u8)] = &[
    ("c_null_char", 0), ("c_alert", 7), ("c_backspace", 8), ("c_horizontal_tab", 9),
    ("c_new_line", 10), ("c_vertical_tab", 11), ("c_form_feed", 12), ("c_carriage_return", 13),
];

const C_PROCEDURES: &[&str] = &[
    "c_associated",
    "c_f_pointer",
    "c_f_procpointer",
    "c_funloc",
    "c_loc",
    "c_sizeof",
];

/// Whether USE needs no file for this module, if only to say that it is not supported.
pub fn is_intrinsic_module(name: Name) -> bool {
    INTRINSIC_MODULES.contains(&name.as_str())
}

/// Those that have been used so far.
#[derive(Default)]
pub struct IntrinsicModules {
    names: FxHashMap<Name, Names>,
    c_pointers: Option<(Type, Type)>,
    /// The scopes whose USE would have given them [`ENVIRONMENT_2023`] under `--std=f2023`.
    pub withheld_from: FxHashSet<ScopeId>,
}

impl IntrinsicModules {
    /// Builds a module unless that has been done. Gives `None` if fexprc has none of this name.
    pub fn load(
        &mut self,
        program: &mut Program,
        options: &Options,
        module: Name,
    ) -> Option<&Names> {
        if !self.names.contains_key(&module) {
            // IEEE_ARITHMETIC passes on all of IEEE_EXCEPTIONS.
            let names = if module == IeeeModule::Arithmetic.name() {
                let exceptions = Name::from(IeeeModule::Exceptions.name());
                self.load(program, options, exceptions)?.clone()
            } else {
                Names::default()
            };
            let mut builder = Builder {
                program,
                options,
                owner: Owner::Module(module),
                names,
            };
            match module.as_str() {
                "iso_fortran_env" => builder.environment(),
                "iso_c_binding" => self.c_pointers = Some(builder.c_binding()),
                other => builder.ieee_module(IeeeModule::named(other)?),
            }
            self.names.insert(module, builder.names);
        }
        self.get(module)
    }

    pub fn get(&self, module: Name) -> Option<&Names> {
        self.names.get(&module)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &Names)> {
        self.names.iter().map(|(&module, names)| (module, names))
    }

    /// TYPE(c_ptr) and TYPE(c_funptr), once ISO_C_BINDING has been used.
    pub fn c_pointers(&self) -> Option<(Type, Type)> {
        self.c_pointers
    }
}

pub(super) struct Builder<'b> {
    pub program: &'b mut Program,
    options: &'b Options,
    pub owner: Owner,
    pub names: Names,
}

impl Builder<'_> {
    fn environment(&mut self) {
        for &(name, value) in ENVIRONMENT.iter().chain(ENVIRONMENT_2023) {
            self.add_integer(name, value);
        }
        let defaults = self.options.default_kinds;
        let unit = defaults.integer.min(defaults.real);
        self.add_integer("numeric_storage_size", 8 * i128::from(unit));
        self.add_kinds("integer_kinds", Type::INTEGER);
        self.add_kinds("logical_kinds", Type::LOGICAL);
        self.add_kinds("real_kinds", Type::REAL);
        self.add_kinds("character_kinds", Type::CHARACTER);
        self.add_procedures(&["compiler_version", "compiler_options"]);
    }

    /// Gives the two types of pointer.
    fn c_binding(&mut self) -> (Type, Type) {
        for &(name, value) in C_KINDS {
            self.add_integer(name, value);
        }
        let long_double = if self.options.limits.extended_real {
            10
        } else {
            16
        };
        self.add_integer("c_long_double", long_double);
        self.add_integer("c_long_double_complex", long_double);
        for &(name, code) in C_CHARACTERS {
            self.add_constant(name, Constant::character(&[code]));
        }
        let pointer = self.add_pointer_type("c_ptr", "c_null_ptr");
        let function_pointer = self.add_pointer_type("c_funptr", "c_null_funptr");
        self.add_procedures(C_PROCEDURES);
        (pointer, function_pointer)
    }

    fn add_pointer_type(&mut self, name: &str, null: &str) -> Type {
        let name = Name::from(name);
        let span = Span::NOWHERE;
        let address = Component {
            name: Name::from("address"),
            span,
            declared: Declared::scalar(Type::INDEX),
            private: true,
            default: None,
            offset: 0,
        };
        let id = self.program.add_derived_type(DerivedType {
            name,
            span,
            owner: self.owner,
            components: vec![address],
            sequence: false,
            bind_c: true,
            extension: Extension::default(),
            size: 0,
            alignment: 0,
        });
        self.program.lay_out(id);
        self.names.symbols.insert(name, Symbol::Derived(id));
        let zero = Scalar::Structure([Constant::integer(0, 8)].into());
        self.add_constant(null, Constant::scalar(Type::Derived(id), zero));
        Type::Derived(id)
    }

    fn add_kinds(&mut self, name: &str, ty: Type) {
        let kinds = self.options.kinds(ty);
        let elements = kinds.iter().map(|&kind| Scalar::Integer(kind.into()));
        let element_type = self.options.default_kinds.integer_type();
        self.add_constant(
            name,
            Constant::array(element_type, 0, &[kinds.len() as u64], elements),
        );
    }

    fn add_integer(&mut self, name: &str, value: i128) {
        self.add_constant(
            name,
            Constant::integer(value, self.options.default_kinds.integer),
        );
    }

    pub(super) fn add_constant(&mut self, name: &str, value: Constant) {
        let name = Name::from(name);
        let id =
            self.program
                .add_variable(constant_variable(self.owner, name, Span::NOWHERE, value));
        self.names.symbols.insert(name, Symbol::Variable(id));
    }

    pub(super) fn add_procedures(&mut self, names: &[&str]) {
        for &name in names {
            let name = Name::from(name);
            self.names.symbols.insert(name, Symbol::Intrinsic(name));
        }
    }
}
