//! Fortran's types in DWARF, under the names that gfortran gives them, which gdb knows.

use super::metadata::{Metadata, Node, list, quoted};
use crate::codegen::data::descriptor::{ELEMENT_SIZE, LOWER, STRIDE, UNIT, UPPER};
use crate::typed::{Bounds, Declared, Dimension, Length, Program, descriptor_size};
use crate::value::{DerivedId, Type};
use rustc_hash::FxHashMap;

/// Where the debugger finds an array's elements and bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArrayForm {
    /// The elements lie together at the variable's address. Also the form of a scalar.
    Contiguous,
    /// A descriptor lies at the variable's address. An array that has none of its own, such as an
    /// associate name, gets one that only the debugger reads.
    Described,
}

impl ArrayForm {
    pub fn of(program: &Program, declared: &Declared) -> Self {
        match &declared.bounds {
            Bounds::Scalar | Bounds::AssumedRank => ArrayForm::Contiguous,
            // Without a stride, gdb cannot step over strings whose length is not constant.
            Bounds::Explicit(_) if program.element_size(declared).is_some() => {
                ArrayForm::Contiguous
            }
            Bounds::Explicit(_) | Bounds::Assumed(_) | Bounds::Deferred(_) => ArrayForm::Described,
        }
    }
}

/// Nameless variables that hold what a local's type depends on, as in `character(n) :: a(0:m)`.
#[derive(Clone, Default)]
pub struct Computed {
    pub length: Option<Node>,
    /// For each dimension of a contiguous array, those for its lower and upper bound.
    pub bounds: Vec<[Option<Node>; 2]>,
}

/// Describes each type once.
pub struct Types<'a> {
    program: &'a Program,
    derived: FxHashMap<DerivedId, Node>,
    /// Derived types that have been referred to but not yet defined. One may point to itself.
    pending: Vec<DerivedId>,
}

impl<'a> Types<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            derived: FxHashMap::default(),
            pending: Vec::new(),
        }
    }

    /// The type of a variable or component. A deferred length that `computed` does not hold
    /// follows the address or descriptor.
    pub fn of_declaration(
        &mut self,
        metadata: &mut Metadata,
        declared: &Declared,
        form: ArrayForm,
        computed: &Computed,
    ) -> Node {
        let length = computed.length;
        if matches!(declared.length, Length::Deferred) && declared.rank() > 0 && length.is_none() {
            // DWARF cannot lead from an element to the length, which lies beside the descriptor.
            // So the characters are shown as one more dimension.
            let length = word(declared.slot_size());
            let characters =
                format!("!DISubrange(lowerBound: 1, upperBound: !DIExpression({length}))");
            let character = match declared.ty {
                Type::CHARACTER => metadata.shared("!DIStringType(size: 8)".to_owned()),
                wide => self.of_value(metadata, wide),
            };
            return described_array(metadata, declared, character, Some(characters));
        }
        let element = match declared.ty {
            Type::CHARACTER => self.string(metadata, declared, length),
            Type::Character(_) => self.wide_string(metadata, declared, length),
            ty => self.of_value(metadata, ty),
        };
        match (&declared.bounds, form) {
            (Bounds::Scalar, _) if declared.ty == Type::Procedure => pointer_to(metadata, element),
            (Bounds::Scalar, _) if declared.is_indirect() && !declared.ty.is_character() => {
                pointer_to(metadata, element)
            }
            (Bounds::Scalar, _) => element,
            (Bounds::Explicit(dimensions), ArrayForm::Contiguous) => {
                let ranges = dimensions.iter().enumerate().map(|(index, dimension)| {
                    subrange(
                        dimension,
                        computed.bounds.get(index).copied().unwrap_or_default(),
                    )
                });
                metadata.shared(format!(
                    "!DICompositeType(tag: DW_TAG_array_type, baseType: {element}, elements: {})",
                    list(ranges)
                ))
            }
            _ => described_array(metadata, declared, element, None),
        }
    }

    /// The type of one value that is not a CHARACTER.
    pub fn of_value(&mut self, metadata: &mut Metadata, ty: Type) -> Node {
        let (name, kind, encoding) = match ty {
            Type::Integer(kind) => ("integer", kind, "DW_ATE_signed"),
            Type::Real(kind) => ("real", kind, "DW_ATE_float"),
            Type::Complex(kind) => ("complex", kind, "DW_ATE_complex_float"),
            Type::Logical(kind) => ("logical", kind, "DW_ATE_boolean"),
            Type::CHARACTER => ("character", 1, "DW_ATE_unsigned_char"),
            Type::Character(kind) => ("character", kind, "DW_ATE_UTF"),
            Type::Unlimited | Type::Assumed => ("integer", 8, "DW_ATE_signed"),
            Type::Derived(id) | Type::Class(id) => {
                return *self.derived.entry(id).or_insert_with(|| {
                    self.pending.push(id);
                    metadata.reserve()
                });
            }
            Type::Procedure | Type::Boz | Type::Error => {
                return metadata.shared("!DISubroutineType(types: !{null})".to_owned());
            }
        };
        let bits = 8 * self.program.size_of(ty);
        metadata.shared(format!(
            "!DIBasicType(name: \"{name}(kind={kind})\", size: {bits}, encoding: {encoding})"
        ))
    }

    fn string(&self, metadata: &mut Metadata, declared: &Declared, length: Option<Node>) -> Node {
        let is_array = declared.rank() > 0;
        let mut fields = match (self.program.element_size(declared), length) {
            (Some(bytes), _) => format!("size: {}", bytes.saturating_mul(8)),
            (None, Some(variable)) => format!("stringLength: {variable}"),
            (None, None) if matches!(declared.length, Length::Deferred) => {
                let offset = declared.slot_size();
                let address = format!("DW_OP_push_object_address, DW_OP_plus_uconst, {offset}");
                format!("stringLengthExpression: !DIExpression({address})")
            }
            (None, None) => "size: 0".to_owned(),
        };
        if declared.is_indirect() && !is_array {
            fields += &format!(", stringLocationExpression: !DIExpression({})", word(0));
        }
        metadata.shared(format!("!DIStringType({fields})"))
    }

    /// LLVM's string type counts bytes, so a string of kind 4 is described as an array of characters.
    fn wide_string(
        &mut self,
        metadata: &mut Metadata,
        declared: &Declared,
        length: Option<Node>,
    ) -> Node {
        let upper = match (declared.constant_length(), length) {
            (Some(length), _) => length.to_string(),
            (None, Some(variable)) => variable.to_string(),
            (None, None) if matches!(declared.length, Length::Deferred) => {
                format!("!DIExpression({})", word(declared.slot_size()))
            }
            (None, None) => "0".to_owned(),
        };
        let character = self.of_value(metadata, declared.ty);
        let mut fields = format!("tag: DW_TAG_array_type, baseType: {character}");
        fields += &format!(", elements: !{{!DISubrange(lowerBound: 1, upperBound: {upper})}}");
        if declared.is_indirect() && declared.rank() == 0 {
            fields += &format!(", dataLocation: !DIExpression({})", word(0));
        }
        metadata.shared(format!("!DICompositeType({fields})"))
    }

    /// Defines every derived type that has been referred to, and those of their components.
    pub fn finish(mut self, metadata: &mut Metadata) {
        while let Some(id) = self.pending.pop() {
            let definition = &self.program[id];
            let mut members = Vec::new();
            for component in &definition.components {
                let declared = &component.declared;
                let form = ArrayForm::of(self.program, declared);
                let ty = self.of_declaration(metadata, declared, form, &Computed::default());
                let name = quoted(&component.name);
                let offset = component.offset.saturating_mul(8);
                members.push(format!(
                    "!DIDerivedType(tag: DW_TAG_member, name: {name}, baseType: {ty}, offset: {offset})"
                ));
            }
            let text = format!(
                "distinct !DICompositeType(tag: DW_TAG_structure_type, name: {}, size: {}, elements: {})",
                quoted(&definition.name),
                definition.size.saturating_mul(8),
                list(members)
            );
            metadata.define(self.derived[&id], text);
        }
    }
}

/// A dimension whose bounds are constants, or lie in these variables.
fn subrange(dimension: &Dimension, variables: [Option<Node>; 2]) -> String {
    let bounds = [
        ("lowerBound", Some(&dimension.lower)),
        ("upperBound", dimension.upper.as_ref()),
    ];
    let fields = bounds
        .into_iter()
        .zip(variables)
        .filter_map(|((field, bound), variable)| {
            Some(match variable {
                Some(variable) => format!("{field}: {variable}"),
                None => format!("{field}: {}", bound?.as_integer()? as i64),
            })
        });
    format!("!DISubrange({})", fields.collect::<Vec<_>>().join(", "))
}

fn pointer_to(metadata: &mut Metadata, target: Node) -> Node {
    metadata.shared(format!(
        "!DIDerivedType(tag: DW_TAG_pointer_type, baseType: {target}, size: 64)"
    ))
}

/// The DWARF operations that read one word of the variable being shown.
fn word(offset: u64) -> String {
    format!("DW_OP_push_object_address, DW_OP_plus_uconst, {offset}, DW_OP_deref")
}

/// An array whose address, bounds and strides the debugger reads from a descriptor.
/// `innermost` is a dimension to put before those.
fn described_array(
    metadata: &mut Metadata,
    declared: &Declared,
    element: Node,
    innermost: Option<String>,
) -> Node {
    let rank = declared.rank();
    // DWARF counts a stride in bytes, and a descriptor in these units.
    let unit = word(if declared.allocatable {
        ELEMENT_SIZE
    } else {
        UNIT
    });
    let ranges = (0..rank).map(|dimension| {
        let start = descriptor_size(dimension);
        let mut fields = format!("lowerBound: !DIExpression({})", word(start + LOWER));
        if !(declared.is_assumed_size() && dimension + 1 == rank) {
            fields += &format!(", upperBound: !DIExpression({})", word(start + UPPER));
        }
        let stride = word(start + STRIDE);
        format!("!DISubrange({fields}, stride: !DIExpression({stride}, {unit}, DW_OP_mul))")
    });
    let mut fields = format!(
        "elements: {}, dataLocation: !DIExpression({})",
        list(innermost.into_iter().chain(ranges)),
        word(0)
    );
    if declared.is_indirect() {
        let status = if declared.allocatable {
            "allocated"
        } else {
            "associated"
        };
        fields += &format!(
            ", {status}: !DIExpression({}, DW_OP_lit0, DW_OP_ne)",
            word(0)
        );
    }
    metadata.shared(format!(
        "!DICompositeType(tag: DW_TAG_array_type, baseType: {element}, {fields})"
    ))
}
