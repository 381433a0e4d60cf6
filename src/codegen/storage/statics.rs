//! Which variables live in static memory, and their globals, under the symbols that gfortran gives them.

use crate::codegen::data::place::Place;
use crate::codegen::emitter::Emitter;
use crate::codegen::globals::Declaration;
use crate::codegen::globals::image::Image;
use crate::codegen::globals::initializer::Contents;
use crate::codegen::ir::{Builder, Register};
use crate::codegen::options::Options;
use crate::source::Name;
use crate::typed::{
    Owner, ProcedureKind, Program, Role, SharedId, SharedStorage, Variable, VariableId,
};
use crate::value::{Constant, Type};
use inkwell::module::Linkage;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;

/// In bytes. A larger local variable goes on the heap or, in a main program, in static memory.
pub const LARGEST_STACK_VARIABLE: u64 = 32 * 1024;
/// Enough for any members that another program unit may give the same COMMON block.
const GROUP_ALIGNMENT: u64 = 16;

/// Each global is defined or declared when it is first used.
pub struct Statics<'a> {
    program: &'a Program,
    /// The variables of the main program, without those of its BLOCK constructs.
    of_main_program: FxHashSet<VariableId>,
    /// Those of them that are static only because that is convenient.
    kept_for_main_program: FxHashSet<VariableId>,
    /// Of variables and of named constants.
    addresses: RefCell<FxHashMap<VariableId, Register<'a>>>,
    /// Of COMMON blocks and EQUIVALENCE groups.
    group_addresses: RefCell<FxHashMap<SharedId, Register<'a>>>,
}

impl<'a> Statics<'a> {
    /// `is_captured` tells the variables that internal procedures use.
    pub fn new(emitter: &Emitter<'a>, is_captured: impl Fn(VariableId) -> bool) -> Self {
        let program = emitter.program;
        let of_main_program: FxHashSet<_> = program
            .procedures
            .iter()
            .filter(|procedure| matches!(procedure.kind, ProcedureKind::MainProgram))
            .flat_map(|main| &main.body)
            .flat_map(|body| body.variables.iter().copied())
            .collect();
        let is_better_static = |&id: &VariableId| {
            let variable = &program[id];
            let declared = &variable.declared;
            // What a main program leaves allocated then stays reachable, so that leak checkers pass over it.
            let may_hold_memory = declared.is_indirect() || matches!(declared.ty, Type::Derived(_));
            let is_large = program.storage_size(declared) > Some(LARGEST_STACK_VARIABLE);
            is_large
                || variable.target
                || variable.shared.is_some()
                || is_captured(id)
                || may_hold_memory && !emitter.ir.optimizing
        };
        Self {
            program,
            kept_for_main_program: of_main_program
                .iter()
                .copied()
                .filter(is_better_static)
                .collect(),
            of_main_program,
            addresses: RefCell::default(),
            group_addresses: RefCell::default(),
        }
    }

    /// Such a variable lasts until the program ends. One of a BLOCK construct does not, even in a main program.
    pub fn is_of_main_program(&self, id: VariableId) -> bool {
        self.of_main_program.contains(&id)
    }

    /// Whether a variable lives in static memory.
    pub fn contains(&self, id: VariableId) -> bool {
        let program = self.program;
        let variable = &program[id];
        if variable.role != Role::Local {
            return false;
        }
        if matches!(variable.owner, Owner::Module(_)) {
            return true;
        }
        let is_kept = self.kept_for_main_program.contains(&id);
        let Some((group, _)) = variable.shared else {
            let has_constant_size = program.storage_size(&variable.declared).is_some();
            return has_constant_size && (is_kept || variable.keeps_value());
        };
        let group = &program[group];
        let mut members = group.members.iter();
        is_kept || group.common.is_some() || members.any(|&member| program[member].keeps_value())
    }

    /// Defines what other object files may use, whether or not this one does.
    pub fn define_exported(&self, emitter: &Emitter<'a>) {
        for (id, variable) in (0..).map(VariableId).zip(&self.program.variables) {
            let is_of_own_module = matches!(variable.owner, Owner::Module(_))
                && is_defined_here(self.program, variable.owner);
            let initializes_group = variable.shared.is_some() && !variable.initial.is_empty();
            if variable.role == Role::Local && (is_of_own_module || initializes_group) {
                self.global_of(emitter, id);
            }
        }
    }

    /// The address of a variable in static memory.
    pub fn address(&self, emitter: &Emitter<'a>, id: VariableId) -> Register<'a> {
        let offset = self.program[id].shared.map_or(0, |(_, offset)| offset);
        emitter.ir.field(self.global_of(emitter, id), offset, "")
    }

    /// The global that holds a variable, perhaps with others.
    fn global_of(&self, emitter: &Emitter<'a>, id: VariableId) -> Register<'a> {
        let variable = &self.program[id];
        match variable.shared {
            Some((group, _)) => self.group_address(emitter, group),
            None => self.address_or_insert(id, || global_of_variable(emitter, variable)),
        }
    }

    pub fn named_constant(
        &self,
        emitter: &Emitter<'a>,
        id: VariableId,
        value: &Constant,
    ) -> Place<'a> {
        let ir = &emitter.ir;
        let constant = &self.program[id];
        let address = self.address_or_insert(id, || {
            emitter
                .globals
                .constant(ir, value, &format!("{}.constant", constant.name))
        });
        let mut place = Place::constant_at(emitter, address, value, &constant.name);
        place.set_constant_lower_bounds(ir, &constant.declared);
        place
    }

    fn address_or_insert(
        &self,
        id: VariableId,
        make: impl FnOnce() -> Register<'a>,
    ) -> Register<'a> {
        *self.addresses.borrow_mut().entry(id).or_insert_with(make)
    }

    fn group_address(&self, emitter: &Emitter<'a>, id: SharedId) -> Register<'a> {
        if let Some(&address) = self.group_addresses.borrow().get(&id) {
            return address;
        }
        let program = self.program;
        let mut addresses = self.group_addresses.borrow_mut();
        let Some(symbol) = common_symbol(&program[id], emitter.options) else {
            let address = global_of_equivalence(emitter, &program[id]);
            addresses.insert(id, address);
            return address;
        };
        // Each scope that names a COMMON block has its own list of members, and all share one global.
        let all = (0..program.shared_storage.len() as u32).map(SharedId);
        let is_same_block = |&other: &SharedId| {
            common_symbol(&program[other], emitter.options).is_some_and(|other| other == symbol)
        };
        let views: Vec<_> = all.filter(is_same_block).collect();
        let declarations: Vec<_> = views.iter().map(|&view| &program[view]).collect();
        let address = global_of_common(emitter, &symbol, &declarations);
        addresses.extend(views.into_iter().map(|view| (view, address)));
        address
    }
}

fn global_of_variable<'a>(emitter: &Emitter<'a>, variable: &Variable) -> Register<'a> {
    let program = emitter.program;
    let declared = &variable.declared;
    let label = variable
        .binding_label
        .clone()
        .filter(|label| !label.is_empty());
    let (symbol, linkage) = match label {
        // Without an initial value it is only a tentative definition, so that C may define it.
        Some(label) if variable.initial.is_empty() => (label, Linkage::Common),
        Some(label) => (label, Linkage::External),
        None => symbol(program, variable.owner, variable.name),
    };
    let size = program.storage_size(declared).unwrap_or(0);
    if !is_defined_here(program, variable.owner) {
        return declare(&emitter.ir, &symbol, size);
    }
    let mut image = Image::new(size);
    if variable.initial.is_empty()
        && let Some(value) = emitter
            .options
            .start_values
            .for_static_variable(program, variable)
    {
        program.store_elements(&mut image, 0, &value, value.size());
    } else {
        image.store_variable(program, 0, variable);
    }
    let contents = if declared.is_indirect() {
        Contents::Bytes
    } else {
        Contents::of(declared.ty, declared.rank())
    };
    let declaration = Declaration {
        symbol: &symbol,
        linkage,
        alignment: program.storage_alignment(declared),
        contents,
    };
    emitter.globals.define(&emitter.ir, &declaration, image)
}

/// `views` are the declarations of one block in different scopes.
fn global_of_common<'a>(
    emitter: &Emitter<'a>,
    symbol: &str,
    views: &[&SharedStorage],
) -> Register<'a> {
    let program = emitter.program;
    let members = || {
        views
            .iter()
            .flat_map(|view| &view.members)
            .map(|&id| &program[id])
    };
    // Only the object file that gives it values, as BLOCK DATA does, defines it for certain.
    let is_initialized = members().any(|member| !member.initial.is_empty());
    let linkage = if is_initialized {
        Linkage::External
    } else {
        Linkage::Common
    };
    // C aligns a structure only as its members need.
    let alignment = if views.iter().any(|view| view.binding_label.is_some()) {
        let alignments = members().map(|member| program.storage_alignment(&member.declared));
        alignments.fold(1, u64::max)
    } else {
        GROUP_ALIGNMENT
    };
    let declaration = Declaration {
        symbol,
        linkage,
        alignment,
        contents: Contents::Bytes,
    };
    emitter
        .globals
        .define(&emitter.ir, &declaration, image_of_groups(program, views))
}

/// It takes its symbol from the member that comes first in the alphabet, on which all its users agree.
fn global_of_equivalence<'a>(emitter: &Emitter<'a>, group: &SharedStorage) -> Register<'a> {
    let program = emitter.program;
    let names = group.members.iter().map(|&member| program[member].name);
    let (symbol, linkage) = symbol(program, group.owner, names.min().unwrap_or_default());
    let symbol = format!("{symbol}.equivalence");
    if !is_defined_here(program, group.owner) {
        return declare(&emitter.ir, &symbol, group.size);
    }
    let declaration = Declaration {
        symbol: &symbol,
        linkage,
        alignment: GROUP_ALIGNMENT,
        contents: Contents::Bytes,
    };
    emitter.globals.define(
        &emitter.ir,
        &declaration,
        image_of_groups(program, &[group]),
    )
}

/// The initial values of groups that lie in the same memory.
fn image_of_groups(program: &Program, groups: &[&SharedStorage]) -> Image {
    let size = groups.iter().map(|group| group.size).max();
    let mut image = Image::new(size.unwrap_or(0));
    for &member in groups.iter().flat_map(|group| &group.members) {
        let member = &program[member];
        let offset = member.shared.map_or(0, |(_, offset)| offset);
        image.store_variable(program, offset, member);
    }
    image
}

/// A global that another object file defines.
fn declare<'a>(ir: &Builder<'a>, symbol: &str, size: u64) -> Register<'a> {
    let add = || ir.module.add_global(ir.bytes_type(size), None, symbol);
    let global = ir.module.get_global(symbol).unwrap_or_else(add);
    global.as_pointer_value().into()
}

fn is_defined_here(program: &Program, owner: Owner) -> bool {
    match owner {
        Owner::Module(module) => program.defined_modules.contains(&module),
        Owner::Procedure(_) => true,
    }
}

pub fn symbol(program: &Program, owner: Owner, name: Name) -> (String, Linkage) {
    match owner {
        Owner::Module(module) => (format!("__{module}_MOD_{name}"), Linkage::External),
        Owner::Procedure(id) => (format!("{}.{name}", program[id].name), Linkage::Internal),
    }
}

/// `None` for an EQUIVALENCE group.
fn common_symbol(group: &SharedStorage, options: &Options) -> Option<String> {
    let name = group.common?;
    Some(match &group.binding_label {
        Some(label) if !label.is_empty() => label.clone(),
        _ if name.is_empty() => "__BLNK__".to_owned(),
        _ => options.external_symbol(&name),
    })
}
