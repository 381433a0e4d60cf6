//! Variables and constants in static memory, under the names that gfortran gives them.

use super::Place;
use super::image::{Fixup, Image};
use super::variables::LARGEST_STACK_VARIABLE;
use crate::codegen::ir::{Access, Register};
use crate::codegen::{Generator, Options};
use crate::source::Name;
use crate::typed::{Owner, ProcedureKind, Role, SharedId, Variable, VariableId, descriptor_size};
use crate::value::{Constant, DerivedId, Scalar, Type};
use inkwell::module::Linkage;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each global is made when it is first used.
#[derive(Default)]
pub struct Statics {
    variables: FxHashMap<VariableId, Register>,
    groups: FxHashMap<SharedId, Register>,
    strings: FxHashMap<Vec<u8>, Register>,
    defaults: FxHashMap<DerivedId, Register>,
    /// Variables that internal procedures use.
    pub captured: FxHashSet<VariableId>,
    /// Variables of BLOCK constructs, which end with their construct even in a main program.
    pub in_construct: FxHashSet<VariableId>,
    /// What the loader cannot initialize, with the address of the global that it belongs to.
    pub(super) fixups: Vec<(Register, Fixup)>,
}

impl<'a> Generator<'a> {
    pub fn is_of_main_program(&self, id: VariableId) -> bool {
        matches!(self.program[id].owner, Owner::Procedure(owner) if matches!(self.program[owner].kind, ProcedureKind::MainProgram))
            && !self.statics.in_construct.contains(&id)
    }

    pub fn is_static(&self, id: VariableId) -> bool {
        let (program, variable) = (self.program, &self.program[id]);
        let keeps_value = |variable: &Variable| variable.saved || !variable.initial.is_empty();
        if variable.role != Role::Local {
            return false;
        }
        if matches!(variable.owner, Owner::Module(_)) {
            return true;
        }
        let in_main = self.is_of_main_program(id);
        if let Some((group, _)) = variable.shared {
            let group = &program[group];
            return in_main
                || group.common.is_some()
                || group
                    .members
                    .iter()
                    .any(|&member| keeps_value(&program[member]));
        }
        let Some(size) = program.storage_size(&variable.declared) else {
            return false;
        };
        // What a main program leaves allocated stays reachable, so that leak checkers pass over it.
        let holds_memory =
            || variable.declared.is_indirect() || matches!(variable.declared.ty, Type::Derived(_));
        keeps_value(variable)
            || in_main
                && (size > LARGEST_STACK_VARIABLE
                    || variable.target
                    || self.statics.captured.contains(&id)
                    || !self.ir.optimizing && holds_memory())
    }

    fn is_defined_here(&self, owner: Owner) -> bool {
        match owner {
            Owner::Module(module) => self.program.defined_modules.contains(&module),
            Owner::Procedure(_) => true,
        }
    }

    fn symbol(&self, owner: Owner, name: Name) -> (String, Linkage) {
        match owner {
            Owner::Module(module) => (format!("__{module}_MOD_{name}"), Linkage::External),
            Owner::Procedure(procedure) => (
                format!("{}.{name}", self.program[procedure].name),
                Linkage::Internal,
            ),
        }
    }

    /// Defines what other object files may use, whether or not this one does.
    pub fn define_exported_variables(&mut self) {
        for (id, variable) in (0..).map(VariableId).zip(&self.program.variables) {
            let in_module =
                matches!(variable.owner, Owner::Module(_)) && self.is_defined_here(variable.owner);
            if variable.role == Role::Local
                && (in_module || variable.shared.is_some() && !variable.initial.is_empty())
            {
                self.global_of(id);
            }
        }
    }

    pub fn static_address(&mut self, id: VariableId) -> Register {
        let offset = self.program[id].shared.map_or(0, |(_, offset)| offset);
        self.ir.field(self.global_of(id), offset, "")
    }

    /// The global that holds a variable, perhaps with others.
    fn global_of(&mut self, id: VariableId) -> Register {
        let variable = &self.program[id];
        if let Some((group, _)) = variable.shared {
            return self.shared_address(group);
        }
        if let Some(&address) = self.statics.variables.get(&id) {
            return address;
        }
        let declared = &variable.declared;
        let label = variable.binding_label.clone();
        let (symbol, linkage) = match label.filter(|label| !label.is_empty()) {
            // Without an initial value it is only a tentative definition, so that C may define it.
            Some(label) if variable.initial.is_empty() => (label, Linkage::Common),
            Some(label) => (label, Linkage::External),
            None => self.symbol(variable.owner, variable.name),
        };
        let size = self.program.storage_size(declared).unwrap_or(0);
        let address = if self.is_defined_here(variable.owner) {
            let mut image = Image::new(size);
            image.model = (!declared.is_indirect()).then(|| (declared.ty, declared.rank() > 0));
            self.paint_variable(&mut image, variable, 0);
            self.define_global(
                &symbol,
                image,
                self.program.storage_alignment(declared),
                linkage,
            )
        } else {
            self.declare_global(&symbol, size)
        };
        self.statics.variables.insert(id, address);
        address
    }

    fn declare_global(&self, symbol: &str, size: u64) -> Register {
        let module = &self.ir.module;
        let global = module
            .get_global(symbol)
            .unwrap_or_else(|| module.add_global(self.ir.bytes_type(size), None, symbol));
        global.as_pointer_value().into()
    }

    fn shared_address(&mut self, id: SharedId) -> Register {
        if let Some(&address) = self.statics.groups.get(&id) {
            return address;
        }
        let (program, group) = (self.program, &self.program[id]);
        let same_memory: Vec<SharedId> = match group.common {
            Some(_) => {
                let all = (0..program.shared_storage.len() as u32).map(SharedId);
                all.filter(|&other| {
                    common_symbol(&program[other], self.options)
                        == common_symbol(group, self.options)
                })
                .collect()
            }
            None => vec![id],
        };
        let mut image = Image::new(
            same_memory
                .iter()
                .map(|&other| program[other].size)
                .max()
                .unwrap_or(0),
        );
        let members = || {
            same_memory
                .iter()
                .flat_map(|&other| &program[other].members)
                .map(|&member| &program[member])
        };
        for member in members() {
            self.paint_variable(
                &mut image,
                member,
                member.shared.map_or(0, |(_, offset)| offset),
            );
        }
        let address = match common_symbol(group, self.options) {
            Some(symbol) => {
                let initialized = members().any(|member| !member.initial.is_empty());
                // C aligns a structure only as its members need.
                let alignment = match group.binding_label {
                    Some(_) => members()
                        .map(|member| program.storage_alignment(&member.declared))
                        .fold(1, u64::max),
                    None => 16,
                };
                self.define_global(
                    &symbol,
                    image,
                    alignment,
                    if initialized {
                        Linkage::External
                    } else {
                        Linkage::Common
                    },
                )
            }
            None => {
                let first = members()
                    .map(|member| member.name)
                    .min()
                    .unwrap_or_default();
                let (symbol, linkage) = self.symbol(group.owner, first);
                let symbol = format!("{symbol}.equivalence");
                if self.is_defined_here(group.owner) {
                    self.define_global(&symbol, image, 16, linkage)
                } else {
                    self.declare_global(&symbol, group.size)
                }
            }
        };
        self.statics
            .groups
            .extend(same_memory.iter().map(|&other| (other, address)));
        address
    }

    /// A value of a derived type with its default initialization, and zeros elsewhere.
    pub fn default_value(&mut self, ty: DerivedId) -> Option<Register> {
        if let Some(&address) = self.statics.defaults.get(&ty) {
            return Some(address);
        }
        let mut image = Image::new(self.program[ty].size);
        self.paint_default(&mut image, Type::Derived(ty), 1, 0);
        if image.is_blank() {
            return None;
        }
        let address = self.define_constant(
            &format!("{}.default", self.program[ty].name),
            image,
            self.program[ty].alignment,
        );
        self.statics.defaults.insert(ty, address);
        Some(address)
    }

    pub fn named_constant(&mut self, id: VariableId, value: &Constant) -> Place {
        let variable = &self.program[id];
        let known = self.statics.variables.get(&id).copied();
        let address = known.unwrap_or_else(|| {
            self.constant_address(value, &format!("{}.constant", variable.name))
        });
        self.statics.variables.insert(id, address);
        let mut place = self.constant_at(address, value, &variable.name);
        self.set_constant_lower_bounds(&mut place, &variable.declared);
        place
    }

    /// A constant in read-only memory.
    pub fn constant_place(&mut self, value: &Constant) -> Place {
        let address = self.constant_address(value, ".constant");
        self.constant_at(address, value, "constant")
    }

    fn constant_at(&self, address: Register, value: &Constant, name: &str) -> Place {
        let ir = self.ir;
        let length = value.ty().is_character().then(|| ir.size(value.length()));
        let extents: Vec<_> = value
            .shape()
            .iter()
            .map(|&extent| ir.size(extent))
            .collect();
        let access = if self.options.opaque_constants {
            Access::Volatile
        } else {
            Access::Data
        };
        Place {
            access,
            ..self.place_at(address, value.ty(), length, &extents, name)
        }
    }

    fn constant_address(&mut self, value: &Constant, name: &str) -> Register {
        if let (Some(Scalar::Character(text)), []) = (value.uniform(), value.shape()) {
            return self.string(&text);
        }
        let mut image = Image::new(
            value
                .size()
                .saturating_mul(self.constant_element_size(value)),
        );
        image.model = Some((value.ty(), !value.shape().is_empty()));
        self.paint(&mut image, value, 0);
        self.define_constant(name, image, self.program.alignment_of(value.ty()))
    }

    pub fn string(&mut self, text: &[u8]) -> Register {
        if let Some(&address) = self.statics.strings.get(text) {
            return address;
        }
        let address = self.ir.constant(".text", self.ir.bytes(text), 1);
        self.statics.strings.insert(text.to_vec(), address);
        address
    }

    pub fn c_string(&mut self, text: &str) -> Register {
        self.string(&[text.as_bytes(), b"\0"].concat())
    }

    /// Zeros, enough for a descriptor of any rank.
    pub fn empty_descriptor(&mut self) -> Register {
        let ir = self.ir;
        match ir.module.get_global(".absent") {
            Some(global) => global.as_pointer_value().into(),
            None => ir.constant(
                ".absent",
                ir.bytes_type(descriptor_size(15)).const_zero(),
                8,
            ),
        }
    }
}

fn common_symbol(group: &crate::typed::SharedStorage, options: &Options) -> Option<String> {
    let name = group.common?;
    let usual = || {
        if name.is_empty() {
            "__BLNK__".to_owned()
        } else {
            options.external_symbol(&name)
        }
    };
    Some(
        group
            .binding_label
            .clone()
            .filter(|label| !label.is_empty())
            .unwrap_or_else(usual),
    )
}
