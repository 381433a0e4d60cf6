//! Builds IEEE_EXCEPTIONS, IEEE_ARITHMETIC and IEEE_FEATURES from their tables in `intrinsic::ieee`.

use super::intrinsic_modules::Builder;
use super::scope::Symbol;
use crate::intrinsic::{IeeeModule, IeeeType};
use crate::source::{Name, Span};
use crate::syntax::ast::{GenericName, Operator};
use crate::typed::{Component, Declared, DerivedType, Extension};
use crate::value::{Constant, Scalar, Type};

impl Builder<'_> {
    pub(super) fn ieee_module(&mut self, module: IeeeModule) {
        for ty in IeeeType::ALL {
            if ty.module() == module {
                self.add_ieee_type(ty);
            }
        }
        let procedures: Vec<_> = module.procedures().collect();
        self.add_procedures(&procedures);
        if module != IeeeModule::Arithmetic {
            return;
        }
        // Every REAL kind is an IEEE one.
        let selector = Symbol::Intrinsic(Name::from("selected_real_kind"));
        let name = Name::from("ieee_selected_real_kind");
        self.names.symbols.insert(name, selector);
        // These need no specifics, as `expressions::operator` knows what they mean for the IEEE types.
        for operator in [Operator::Equal, Operator::NotEqual] {
            let generic = GenericName::Operator(operator);
            self.names.generics.insert(generic, Vec::new());
        }
    }

    /// Adds a type and its named constants.
    fn add_ieee_type(&mut self, ieee_type: IeeeType) {
        let name = Name::from(ieee_type.name());
        let id = self.program.add_derived_type(DerivedType {
            name,
            span: Span::NOWHERE,
            owner: self.owner,
            components: (1..=ieee_type.words()).map(word).collect(),
            sequence: false,
            bind_c: false,
            extension: Extension::default(),
            size: 0,
            alignment: 0,
        });
        self.program.lay_out(id);
        self.names.symbols.insert(name, Symbol::Derived(id));

        let ty = Type::Derived(id);
        let element = |&code: &i32| Scalar::Structure([Constant::integer(code.into(), 4)].into());
        for &(name, codes) in ieee_type.constants() {
            let value = match codes {
                [code] => Constant::scalar(ty, element(code)),
                _ => Constant::array(ty, 0, &[codes.len() as u64], codes.iter().map(element)),
            };
            self.add_constant(name, value);
        }
    }
}

fn word(position: usize) -> Component {
    Component {
        name: Name::from(format!("word{position}").as_str()),
        span: Span::NOWHERE,
        declared: Declared::scalar(Type::Integer(4)),
        private: true,
        default: None,
        offset: 0,
    }
}
