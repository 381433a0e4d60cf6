//! ISO_FORTRAN_ENV and ISO_C_BINDING, with the values that libgfortran and 64-bit Linux give them.

use super::integer;
use crate::sema::prelude::*;
use crate::sema::scope::Names;

pub(in crate::sema) const INTRINSIC_MODULES: [&str; 5] = [
    "iso_fortran_env",
    "iso_c_binding",
    "ieee_arithmetic",
    "ieee_exceptions",
    "ieee_features",
];

pub(super) const COARRAY_NAMES: &[&str] = &[
    "event_type",
    "lock_type",
    "team_type",
    "current_team",
    "initial_team",
    "parent_team",
];

#[rustfmt::skip]
const ENVIRONMENT: &[(&str, i128)] = &[
    ("input_unit", 5), ("output_unit", 6), ("error_unit", 0),
    ("iostat_end", -1), ("iostat_eor", -2), ("iostat_inquire_internal_unit", 5018),
    ("character_storage_size", 8),  ("file_storage_size", 8),
    ("int8", 1), ("int16", 2), ("int32", 4), ("int64", 8), ("real32", 4), ("real64", 8), ("real128", 16),
    ("atomic_int_kind", 4), ("atomic_logical_kind", 4),
    ("stat_unlocked", 0), ("stat_locked", 1), ("stat_locked_other_image", 2),
    ("stat_stopped_image", 6000), ("stat_failed_image", 6001),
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

impl Analysis<'_> {
    /// Builds an intrinsic module the first time that it is used. False if there is none of this name.
    pub fn load_intrinsic_module(&mut self, module: Identifier) -> bool {
        if !crate::sema::is_intrinsic_module(module.name) || module.name.starts_with("ieee") {
            return false;
        }
        self.after_fortran_95(module.span, "an intrinsic module");
        if !self.tables.intrinsic_modules.contains_key(&module.name) {
            let scope = self
                .tables
                .open(ScopeKind::Module, None, Owner::Module(module.name));
            let names: Names = self.within(scope, |this| {
                if module.name == "iso_c_binding" {
                    this.c_binding()
                } else {
                    this.environment()
                }
                std::mem::take(&mut this.here_mut().names)
            });
            self.tables.intrinsic_modules.insert(module.name, names);
        }
        true
    }

    fn environment(&mut self) {
        ENVIRONMENT
            .iter()
            .for_each(|(name, value)| self.provide_integer(name, *value));
        let defaults = self.options.default_kinds;
        self.provide_integer(
            "numeric_storage_size",
            8 * i128::from(defaults.integer.min(defaults.real)),
        );
        let lists = [
            ("integer_kinds", Type::INTEGER),
            ("logical_kinds", Type::LOGICAL),
            ("real_kinds", Type::REAL),
            ("character_kinds", Type::CHARACTER),
        ];
        for (name, kinds) in lists.map(|(name, ty)| (name, self.options.kinds(ty))) {
            let elements = kinds.iter().map(|&kind| Scalar::Integer(kind.into()));
            self.provide(
                name,
                Constant::array(defaults.integer_type(), 0, &[kinds.len() as u64], elements),
            );
        }
        self.provide_procedures(&["compiler_version", "compiler_options"]);
    }

    fn c_binding(&mut self) {
        let long_double = if self.options.limits.extended_real {
            10
        } else {
            16
        };
        for (name, value) in C_KINDS.iter().chain(&[
            ("c_long_double", long_double),
            ("c_long_double_complex", long_double),
        ]) {
            self.provide_integer(name, *value);
        }
        C_CHARACTERS
            .iter()
            .for_each(|(name, code)| self.provide(name, Constant::character(&[*code])));
        self.tables.c_pointers = Some((
            self.c_pointer_type("c_ptr", "c_null_ptr"),
            self.c_pointer_type("c_funptr", "c_null_funptr"),
        ));
        self.provide_procedures(C_PROCEDURES);
    }

    fn c_pointer_type(&mut self, name: &str, null: &str) -> Type {
        let (name, span) = (Name::from(name), Span::NOWHERE);
        let address = Component {
            name: Name::from("address"),
            span,
            declared: Declared::scalar(Type::INDEX),
            private: true,
            default: None,
            offset: 0,
        };
        let definition = DerivedType {
            name,
            span,
            owner: self.here().owner,
            components: vec![address],
            sequence: false,
            bind_c: true,
            extension: Default::default(),
            size: 0,
            alignment: 0,
        };
        let id = self.program.add_derived_type(definition);
        self.program.lay_out(id);
        self.bind(Identifier { name, span }, Symbol::Derived(id));
        self.provide(
            null,
            Constant::scalar(
                Type::Derived(id),
                Scalar::Structure([Constant::integer(0, 8)].into()),
            ),
        );
        Type::Derived(id)
    }

    fn provide_integer(&mut self, name: &str, value: i128) {
        let kind = self.options.default_kinds.integer;
        self.provide(name, Constant::integer(value, kind));
    }

    fn provide(&mut self, name: &str, value: Constant) {
        let constant = self.constant_variable(Name::from(name), Span::NOWHERE, value);
        self.bind_variable(constant);
    }

    fn provide_procedures(&mut self, names: &[&str]) {
        self.here_mut().names.symbols.extend(
            names
                .iter()
                .map(|&name| (Name::from(name), Symbol::Intrinsic(Name::from(name)))),
        );
    }

    /// A named constant that no declaration describes.
    pub fn constant_variable(&self, name: Name, span: Span, value: Constant) -> Variable {
        let mut declared = Declared::scalar(value.ty());
        if value.ty().is_character() {
            declared.length = Length::Explicit(Box::new(integer(value.length().into(), span)));
        }
        if let [extent] = value.shape() {
            declared.contiguous = true;
            declared.bounds = Bounds::Explicit(vec![Dimension {
                lower: integer(1, span),
                upper: Some(integer((*extent).into(), span)),
            }]);
        }
        Variable::new(
            name,
            span,
            declared,
            self.here().owner,
            Role::Constant(value),
        )
    }
}
