//! Elements, sections and substrings, and the checks of their bounds.

use crate::codegen::checks::{Dimension, check_subscript, checked_trip_count};
use crate::codegen::data::place::{Axis, Place, Vector};
use crate::codegen::emitter::Emitter;
use crate::codegen::generator::Generator;
use crate::codegen::ir::{Builder, Register};

use crate::typed::{Declared, Expression, Subscript, is_simply_contiguous_section};
use std::rc::Rc;

/// Whether the last dimension of an array has an upper bound to check against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Known,
    Assumed,
}

impl Size {
    pub fn of(declared: &Declared) -> Self {
        if declared.is_assumed_size() {
            Size::Assumed
        } else {
            Size::Known
        }
    }
}

/// A subscript triplet, evaluated.
struct Triplet<'a> {
    first: Register<'a>,
    step: Register<'a>,
    extent: Register<'a>,
}

/// What `--check=bounds` is to test in one dimension, once all subscripts have been evaluated.
enum Used<'a> {
    Element(Register<'a>),
    /// The first and the last subscript of a triplet.
    Ends([Register<'a>; 2]),
    Vector(Rc<Vector<'a>>),
}

/// An element or a section of `array`.
pub fn subscripted<'a>(
    generator: &Generator<'_, 'a>,
    array: &Place<'a>,
    subscripts: &'a [Subscript],
    size: Size,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let is_checked = generator.options.checks.bounds;
    // From the array's first element to that of the result.
    let mut strides = ir.index(0);
    let mut axes = Vec::new();
    let mut used = Vec::new();
    for (axis, subscript) in array.axes.iter().zip(subscripts) {
        let first = match subscript {
            Subscript::Element(value) => {
                let value = generator.index(value);
                used.push(Used::Element(value));
                value
            }
            Subscript::Triplet { start, end, stride } => {
                let triplet = triplet(
                    generator,
                    axis,
                    start.as_deref(),
                    end.as_deref(),
                    stride.as_deref(),
                );
                if is_checked {
                    used.push(Used::Ends([triplet.first, triplet.last(ir)]));
                }
                let stride = ir.multiply(axis.stride, triplet.step);
                axes.push(Axis::new(ir.index(1), triplet.extent, stride));
                triplet.first
            }
            Subscript::Vector(values) => {
                let vector = Rc::new(Vector {
                    subscripts: generator.stored(values),
                    lower: axis.lower,
                });
                let extent = vector.subscripts.axes[0].extent;
                used.push(Used::Vector(vector.clone()));
                axes.push(Axis {
                    vector: Some(vector),
                    ..Axis::new(ir.index(1), extent, axis.stride)
                });
                // Each element of the vector counts its strides from the lower bound.
                axis.lower
            }
        };
        if first != axis.lower {
            let skipped = ir.subtract(first, axis.lower);
            strides = ir.add(strides, ir.multiply(skipped, axis.stride));
        }
    }
    if is_checked {
        check_subscripts(emitter, array, size, &axes, &used);
    }
    if axes.is_empty() {
        return array.at(array.advance(emitter, strides));
    }
    Place {
        address: ir.offset(array.address, ir.multiply(strides, array.unit), &array.name),
        axes,
        contiguous: array.contiguous && is_simply_contiguous_section(subscripts),
        ..*array
    }
}

fn triplet<'a>(
    generator: &Generator<'_, 'a>,
    axis: &Axis<'a>,
    start: Option<&'a Expression>,
    end: Option<&'a Expression>,
    stride: Option<&'a Expression>,
) -> Triplet<'a> {
    let ir = generator.ir;
    let first = start.map_or(axis.lower, |start| generator.bound(start));
    let step = stride.map_or(ir.index(1), |stride| generator.bound(stride));
    let last = match end {
        Some(end) => generator.bound(end),
        None if start.is_some() || stride.is_some() => axis.upper(ir),
        None => {
            let extent = axis.extent;
            return Triplet {
                first,
                step,
                extent,
            };
        }
    };
    let extent = checked_trip_count(generator.emitter, first, last, step);
    let first = start_unless_empty(ir, first, extent, axis.lower);
    // The step of `a(1:1:huge(0))` is never taken, and would overflow in the stride of the section.
    let is_small = ir
        .known(step)
        .is_some_and(|step| i16::try_from(step).is_ok());
    let step = if is_small {
        ir.to_index(step)
    } else {
        let is_taken = ir.less(ir.index(1), extent);
        ir.select(is_taken, ir.clamp_to_index(step), ir.index(1))
    };
    Triplet {
        first,
        step,
        extent,
    }
}

impl<'a> Triplet<'a> {
    /// The last subscript that it takes, if it takes any.
    fn last(&self, ir: &Builder<'a>) -> Register<'a> {
        let distance = ir.multiply_sizes(ir.plus(self.extent, -1), self.step);
        ir.wrapping_add(self.first, distance)
    }
}

/// An empty section or substring may start anywhere, even so far off that its address would
/// overflow. It is then taken to start at `lowest`.
fn start_unless_empty<'a>(
    ir: &Builder<'a>,
    start: Register<'a>,
    extent: Register<'a>,
    lowest: Register<'a>,
) -> Register<'a> {
    if start == lowest || ir.is_narrow(start) {
        return ir.to_index(start);
    }
    ir.select(ir.is_zero(extent), lowest, ir.clamp_to_index(start))
}

/// `used` has one entry for each dimension of the array. Triplets and vectors count only if the section has
/// any element: `a(0:n, 1:0)` is valid whatever the bounds of `a`.
fn check_subscripts<'a>(
    emitter: &Emitter<'a>,
    array: &Place<'a>,
    size: Size,
    section: &[Axis<'a>],
    used: &[Used<'a>],
) {
    let ir = &emitter.ir;
    let check = |applies, subscript, number: usize| {
        let axis = &array.axes[number];
        let is_unbounded = size == Size::Assumed && number + 1 == array.axes.len();
        let dimension = Dimension {
            array: &array.name,
            number,
            lower: axis.lower,
            extent: (!is_unbounded).then_some(axis.extent),
        };
        check_subscript(emitter, applies, subscript, &dimension);
    };
    let mut has_elements = ir.flag(true);
    for axis in section {
        has_elements = ir.and(has_elements, ir.is_not_zero(axis.extent));
    }
    for (number, used) in used.iter().enumerate() {
        match *used {
            Used::Element(subscript) => check(ir.flag(true), subscript, number),
            Used::Ends([first, last]) => {
                check(has_elements, first, number);
                check(has_elements, last, number);
            }
            Used::Vector(_) => {}
        }
    }
    // These take a loop each, and so come last.
    for (number, used) in used.iter().enumerate() {
        if let Used::Vector(vector) = used {
            let subscripts = &vector.subscripts;
            emitter.repeat(subscripts.axes[0].extent, "check", |position| {
                check(has_elements, subscripts.index_at(emitter, position), number);
            });
        }
    }
}

pub fn substring<'a>(
    generator: &Generator<'_, 'a>,
    whole: &Place<'a>,
    start: Option<&'a Expression>,
    end: Option<&'a Expression>,
) -> Place<'a> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let whole_length = whole.length.expect("a string has a length");
    let start = start.map_or(ir.index(1), |start| generator.bound(start));
    let end = end.map_or(whole_length, |end| generator.bound(end));
    let length = ir.extent(start, end);
    let start = start_unless_empty(ir, start, length, ir.index(1));
    let end = ir.clamp_to_index(end);
    if generator.options.checks.bounds {
        let outside = ir.or(ir.less(start, ir.index(1)), ir.less(whole_length, end));
        let failed = ir.and(ir.is_not_zero(length), outside);
        let message = format!(
            "substring {{}}:{{}} of `{}` is outside its length {{}}",
            whole.name
        );
        emitter.fail_if(failed, &message, &[start, end, whole_length]);
    }
    let character_size = emitter.element_size(whole.ty, None);
    let skipped = ir.multiply(ir.plus(start, -1), character_size);
    let address = ir.offset(whole.address, skipped, &whole.name);
    Place {
        length: Some(length),
        unit: emitter.element_size(whole.ty, Some(length)),
        ..whole.at(address)
    }
}
