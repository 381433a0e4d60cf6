//! The type that a polymorphic object has while the program runs.
//!
//! It is one word, which goes wherever a CHARACTER's length goes: both tell how large an element is. So
//! `class(t) :: x` is passed as `character(*)` is, and `class(t), allocatable` as `character(:), allocatable`.
//!
//! The word is the address of a type record. Only a string in a `class(*)` has none, as its type includes
//! its length. Its word is odd: `bytes << 2 | is_wide << 1 | 1`.

use super::Emitter;
use crate::codegen::globals::type_records::{Field, WORD};
use crate::codegen::ir::Register;
use crate::value::{DerivedId, Kind, Type};

const IS_TEXT: i64 = 1;
const IS_WIDE_TEXT: i64 = 2;
const TAG_BITS: i64 = 2;

#[derive(Clone, Copy)]
pub struct DynamicType<'a> {
    pub word: Register<'a>,
    may_be_text: bool,
}

impl<'a> DynamicType<'a> {
    /// That of an object with this declared type. `length` is what its place or value holds as such.
    pub fn of(emitter: &Emitter<'a>, ty: Type, length: Option<Register<'a>>) -> Self {
        let ir = &emitter.ir;
        let word = match (ty, length) {
            (Type::Class(_) | Type::Unlimited, Some(word)) => word,
            (Type::Character(kind), _) => {
                let bytes = emitter.element_size(ty, length);
                ir.or(
                    ir.shift_left(bytes, ir.index(TAG_BITS)),
                    ir.index(text_tag(kind)),
                )
            }
            _ => ir.to_index(emitter.type_record(ty)),
        };
        let may_be_text = matches!(ty, Type::Unlimited | Type::Character(_));
        Self { word, may_be_text }
    }

    /// The type itself or, for a polymorphic one, that of an object without data.
    pub fn declared(emitter: &Emitter<'a>, ty: Type) -> Self {
        Self::of(emitter, ty, None)
    }

    /// Of one element, in bytes.
    pub fn size(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let size = ir.load(ir.index_type(), self.record(emitter), "size");
        ir.select(self.is_text(emitter), self.text_bytes(emitter), size)
    }

    /// In characters, if this is known to be a CHARACTER of that kind.
    pub fn text_length(self, emitter: &Emitter<'a>, kind: Kind) -> Register<'a> {
        let ir = &emitter.ir;
        ir.divide(self.text_bytes(emitter), ir.index(kind.into()))
    }

    /// The address of a subroutine or a record, which may be null.
    pub fn field(self, emitter: &Emitter<'a>, field: Field) -> Register<'a> {
        read_address(emitter, self.record(emitter), field as usize)
    }

    /// The code of the type-bound procedure in this slot.
    pub fn binding(self, emitter: &Emitter<'a>, slot: usize) -> Register<'a> {
        read_address(emitter, self.record(emitter), Field::ALL.len() + slot)
    }

    /// Whether this is `ty`, with any length.
    pub fn is(self, emitter: &Emitter<'a>, ty: Type) -> Register<'a> {
        let ir = &emitter.ir;
        match ty {
            Type::Character(kind) => ir.equal(self.tag(emitter), ir.index(text_tag(kind))),
            _ => ir.equal(self.word, Self::declared(emitter, ty).word),
        }
    }

    /// Whether two types are the same, apart from any length.
    pub fn is_same_as(self, emitter: &Emitter<'a>, other: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let without_length = |ty: Self| ir.select(ty.is_text(emitter), ty.tag(emitter), ty.word);
        ir.equal(without_length(self), without_length(other))
    }

    /// Whether this is `ancestor` or an extension of it.
    pub fn extends(self, emitter: &Emitter<'a>, ancestor: Self) -> Register<'a> {
        let ir = &emitter.ir;
        let parent = self.field(emitter, Field::Parent);
        let is_descendant = is_in_lineage(emitter, parent, ancestor.record(emitter));
        ir.or(self.is_same_as(emitter, ancestor), is_descendant)
    }

    /// [`Self::extends`] for a type that is known at compile time.
    pub fn extends_type(self, emitter: &Emitter<'a>, ancestor: DerivedId) -> Register<'a> {
        let ancestor = emitter.type_record(Type::Derived(ancestor));
        is_in_lineage(emitter, self.record(emitter), ancestor)
    }

    /// A string gets the record of no type, which has no parent and no subroutines.
    fn record(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        let record = ir.convert(self.word, ir.address_type());
        if !self.may_be_text {
            return record;
        }
        ir.select(
            self.is_text(emitter),
            emitter.type_record(Type::Unlimited),
            record,
        )
    }

    fn is_text(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        if !self.may_be_text {
            return ir.flag(false);
        }
        ir.is_not_zero(ir.and(self.word, ir.index(IS_TEXT)))
    }

    fn tag(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        ir.and(self.word, ir.index(IS_TEXT | IS_WIDE_TEXT))
    }

    fn text_bytes(self, emitter: &Emitter<'a>) -> Register<'a> {
        let ir = &emitter.ir;
        ir.shift_right(self.word, ir.index(TAG_BITS))
    }
}

fn text_tag(kind: Kind) -> i64 {
    if kind == 1 {
        IS_TEXT
    } else {
        IS_TEXT | IS_WIDE_TEXT
    }
}

fn read_address<'a>(emitter: &Emitter<'a>, record: Register<'a>, position: usize) -> Register<'a> {
    let ir = &emitter.ir;
    let field = ir.field(record, position as u64 * WORD, "");
    ir.load(ir.address_type(), field, "entry")
}

/// Whether `wanted` is `first`, or its parent, or that one's parent and so on. `first` may be null.
fn is_in_lineage<'a>(
    emitter: &Emitter<'a>,
    first: Register<'a>,
    wanted: Register<'a>,
) -> Register<'a> {
    let ir = &emitter.ir;
    emitter.helper_function(
        "extends",
        ir.flag_type(),
        [first, wanted],
        |[first, wanted]| {
            let ask_parent = || {
                let parent = read_address(emitter, first, Field::Parent as usize);
                is_in_lineage(emitter, parent, wanted)
            };
            let is_found = ir.equal(first, wanted);
            let is_decided = ir.or(is_found, ir.is_zero(first));
            emitter.either(is_decided, "decided", || is_found, ask_parent)
        },
    )
}
