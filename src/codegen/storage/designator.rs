//! From a designator such as `a(i, 2:n)%name(1:3)` to its place in memory.

use super::{Axis, Place, Reference, Slot, Vector};
use crate::codegen::Generator;
use crate::codegen::ir::{Access, Register};

use crate::typed::ExpressionKind;
use crate::typed::{Designator, Expression, Part, Subscript, is_simply_contiguous_section};
use crate::value::{DerivedId, Type};
use std::rc::Rc;

impl<'a> Generator<'a> {
    /// The data that a designator names.
    pub fn place(&mut self, designator: &'a Designator) -> Place {
        let reference = self.reference(designator);
        self.named_by(designator, self.data_of(reference))
    }

    /// The data of a designator whose value is about to be read.
    pub fn place_to_read(&mut self, designator: &'a Designator) -> Place {
        let reference = self.reference(designator);
        // An absent dummy has no data, and a length may be asked for without any.
        let is_excused =
            |slot: &Slot| self.program[designator.variable].optional || slot.ty.is_character();
        if matches!(&reference, Reference::Slot(slot) if !is_excused(slot)) {
            self.check_has_data(&reference);
        }
        self.named_by(designator, self.data_of(reference))
    }

    fn check_has_data(&mut self, reference: &Reference) {
        if let (Reference::Slot(slot), true) = (reference, self.options.checks.bounds) {
            let message = format!(
                "`{}` is not {}",
                slot.name,
                if slot.allocatable {
                    "allocated"
                } else {
                    "associated"
                }
            );
            self.fail_if(self.ir.not(self.has_data(slot)), &message, &[]);
        }
    }

    /// The place of an expression that semantic analysis has checked to be a variable.
    pub fn variable_place(&mut self, expression: &'a Expression) -> Place {
        match self.slot(expression) {
            Some(slot) => self.dereference(&slot),
            None => self.stored(expression),
        }
    }

    /// The pointer or allocatable that an expression names, or the pointer that a function returns.
    pub fn slot(&mut self, expression: &'a Expression) -> Option<Slot> {
        let reference = match &expression.kind {
            ExpressionKind::Designator(designator)
                if designator.whole(self.program)?.is_indirect() =>
            {
                self.reference(designator)
            }
            ExpressionKind::Call(call) if call.returns_pointer(self.program) => {
                self.function_result(call)
            }
            _ => return None,
        };
        match reference {
            Reference::Slot(slot) => Some(slot),
            Reference::Data(_) => None,
        }
    }

    pub fn data_of(&self, reference: Reference) -> Place {
        match reference {
            Reference::Data(place) => place,
            Reference::Slot(slot) => self.dereference(&slot),
        }
    }

    fn reference(&mut self, designator: &'a Designator) -> Reference {
        let mut current = self.binding(designator.variable).reference;
        let mut assumed_size = self.program[designator.variable].declared.is_assumed_size();
        // At most one part has a rank. The parts after it only move the address of each element.
        let mut array: Option<Place> = None;
        for part in &designator.parts {
            self.check_has_data(&current);
            let mut place = self.data_of(current);
            if !place.axes.is_empty() && !matches!(part, Part::Subscripts(_)) {
                let element = place.at(place.address);
                array = Some(std::mem::replace(&mut place, element));
            }
            current = match part {
                Part::Subscripts(subscripts) => {
                    Reference::Data(self.subscripted(&place, subscripts, assumed_size))
                }
                Part::Component(ty, index) => self.component(&place, *ty, *index),
                Part::Substring { start, end } => {
                    Reference::Data(self.substring(place, start.as_deref(), end.as_deref()))
                }
                Part::Real | Part::Imaginary => {
                    Reference::Data(self.complex_part(&place, matches!(part, Part::Imaginary)))
                }
            };
            assumed_size = false;
        }
        let Some(Place { mut axes, unit, .. }) = array else {
            return current;
        };
        axes.iter_mut()
            .for_each(|axis| axis.lower = self.ir.index(1));
        Reference::Data(Place {
            axes,
            unit,
            contiguous: false,
            ..self.data_of(current)
        })
    }

    /// A component of a scalar.
    pub fn component(&self, parent: &Place, ty: DerivedId, index: usize) -> Reference {
        let (ir, component) = (self.ir, &self.program[ty].components[index]);
        let declared = &component.declared;
        let address = ir.field(parent.address, component.offset, &component.name);
        let access = if parent.access == Access::Volatile {
            Access::Volatile
        } else {
            Access::Data
        };
        if declared.is_indirect() {
            let slot = self.slot_at(address, declared, None, component.name);
            return Reference::Slot(Slot { access, ..slot });
        }
        let length = declared.constant_length().map(|length| ir.size(length));
        let extents: Vec<_> = declared
            .shape()
            .extents()
            .iter()
            .map(|extent| ir.size(extent.unwrap_or(0)))
            .collect();
        let mut place = self.place_at(address, declared.ty, length, &extents, &component.name);
        self.set_constant_lower_bounds(&mut place, declared);
        Reference::Data(Place { access, ..place })
    }

    fn complex_part(&self, whole: &Place, imaginary: bool) -> Place {
        let ty = Type::Real(whole.ty.kind().unwrap_or(4));
        let address = self.ir.field(
            whole.address,
            u64::from(imaginary) * self.program.size_of(ty),
            "part",
        );
        Place {
            ty,
            unit: self.element_size(ty, None),
            ..whole.at(address)
        }
    }

    fn substring(
        &mut self,
        whole: Place,
        start: Option<&'a Expression>,
        end: Option<&'a Expression>,
    ) -> Place {
        let ir = self.ir;
        let whole_length = whole.length.expect("a string has a length");
        let start = start.map_or(ir.index(1), |start| self.bound(start));
        let end = end.map_or(whole_length, |end| self.bound(end));
        let length = self.extent(start, end);
        let start = self.start_unless_empty(start, length, ir.index(1));
        let end = ir.clamp_to_index(end);
        if self.options.checks.bounds {
            let outside = ir.or(ir.less(start, ir.index(1)), ir.less(whole_length, end));
            let message = format!(
                "substring {{}}:{{}} of `{}` is outside its length {{}}",
                whole.name
            );
            self.fail_if(
                ir.and(ir.is_not_zero(length), outside),
                &message,
                &[start, end, whole_length],
            );
        }
        let character_size = ir.size(self.program.size_of(whole.ty));
        let skipped = ir.multiply(ir.plus(start, -1), character_size);
        let address = ir.offset(whole.address, skipped, &whole.name);
        Place {
            length: Some(length),
            unit: self.element_size(whole.ty, Some(length)),
            ..whole.at(address)
        }
    }

    fn subscripted(
        &mut self,
        array: &Place,
        subscripts: &'a [Subscript],
        assumed_size: bool,
    ) -> Place {
        let ir = self.ir;
        let (mut strides, mut axes) = (ir.index(0), Vec::new());
        let mut to_check = Vec::new();
        for (dimension, (axis, subscript)) in array.axes.iter().zip(subscripts).enumerate() {
            let first = match subscript {
                Subscript::Element(value) => {
                    let value = self.index(value);
                    to_check.push((dimension, value, false));
                    value
                }
                Subscript::Triplet { start, end, stride } => {
                    let (first, step, extent) =
                        self.triplet(axis, start.as_deref(), end.as_deref(), stride.as_deref());
                    if self.options.checks.bounds {
                        let distance = ir.multiply_sizes(ir.plus(extent, -1), step);
                        let last = ir.wrapping_add(first, distance);
                        to_check.extend([(dimension, first, true), (dimension, last, true)]);
                    }
                    axes.push(Axis {
                        lower: ir.index(1),
                        extent,
                        stride: ir.multiply(axis.stride, step),
                        vector: None,
                    });
                    first
                }
                Subscript::Vector(values) => {
                    let subscripts = self.stored(values);
                    let extent = subscripts.axes[0].extent;
                    let vector = Some(Rc::new(Vector {
                        subscripts,
                        lower: axis.lower,
                    }));
                    axes.push(Axis {
                        lower: ir.index(1),
                        extent,
                        stride: axis.stride,
                        vector,
                    });
                    continue;
                }
            };
            if first != axis.lower {
                strides = ir.add(
                    strides,
                    ir.multiply(ir.subtract(first, axis.lower), axis.stride),
                );
            }
        }
        if self.options.checks.bounds {
            self.check_subscripts(array, subscripts, &axes, &to_check, assumed_size);
        }
        if axes.is_empty() {
            return array.at(self.advance(array, strides));
        }
        let address = ir.offset(array.address, ir.multiply(strides, array.unit), &array.name);
        Place {
            address,
            axes,
            contiguous: array.contiguous && is_simply_contiguous_section(subscripts),
            ..*array
        }
    }

    /// Its first subscript, its step and its extent.
    fn triplet(
        &mut self,
        axis: &Axis,
        start: Option<&'a Expression>,
        end: Option<&'a Expression>,
        stride: Option<&'a Expression>,
    ) -> (Register, Register, Register) {
        let ir = self.ir;
        let first = start.map_or(axis.lower, |start| self.bound(start));
        let step = stride.map_or(ir.index(1), |stride| self.bound(stride));
        let last = match end {
            None if start.is_none() && stride.is_none() => return (first, step, axis.extent),
            None => self.upper_bound(axis),
            Some(end) => self.bound(end),
        };
        let extent = self.trip_count(first, last, step);
        let first = self.start_unless_empty(first, extent, axis.lower);
        // The step of `a(1:1:huge(0))` is never taken, and would overflow in the stride of the section.
        let is_small = ir
            .known(step)
            .is_some_and(|step| i16::try_from(step).is_ok());
        if is_small {
            return (first, ir.to_index(step), extent);
        }
        let is_taken = ir.less(ir.index(1), extent);
        let step = ir.select(is_taken, ir.clamp_to_index(step), ir.index(1));
        (first, step, extent)
    }

    /// An empty section or substring may start anywhere, even so far off that its address would
    /// overflow. It is then taken to start at `lowest`.
    fn start_unless_empty(&self, start: Register, extent: Register, lowest: Register) -> Register {
        let ir = self.ir;
        if start == lowest || ir.is_narrow(start) {
            return ir.to_index(start);
        }
        ir.select(ir.is_zero(extent), lowest, ir.clamp_to_index(start))
    }

    /// `values` holds a dimension, a subscript, and whether it is an end of a triplet, which counts
    /// only if the section is not empty.
    fn check_subscripts(
        &mut self,
        array: &Place,
        subscripts: &[Subscript],
        section: &[Axis],
        values: &[(usize, Register, bool)],
        assumed_size: bool,
    ) {
        let ir = self.ir;
        let range = |dimension: usize| {
            let axis = &array.axes[dimension];
            (
                axis.lower,
                (!assumed_size || dimension + 1 < array.axes.len()).then_some(axis.extent),
            )
        };
        let not_empty = section.iter().fold(ir.flag(true), |all, axis| {
            ir.and(all, ir.is_not_zero(axis.extent))
        });
        for &(dimension, value, is_end) in values {
            let applies = if is_end { not_empty } else { ir.flag(true) };
            self.check_subscript(applies, value, range(dimension), array.name, dimension);
        }
        let ranked = (0..subscripts.len())
            .filter(|&dimension| !matches!(subscripts[dimension], Subscript::Element(_)));
        for (dimension, axis) in ranked.zip(section) {
            let Some(vector) = &axis.vector else { continue };
            self.repeat(axis.extent, "check", |this, position| {
                let element = this.element_place(&vector.subscripts, &[position]);
                let value = ir.to_index(this.load(&element).simple());
                this.check_subscript(not_empty, value, range(dimension), array.name, dimension);
            });
        }
    }
}
