//! Input and output statements, as calls of libgfortran.

mod items;
mod layout;
mod namelist;

use super::Generator;
use super::ir::Register;
use super::scalar::{Text, Value};
use super::storage::Place;
use crate::scalarize::CopyBack;
use crate::typed::{Expression, Format, InputOutput, Label, Operation, Unit};
use crate::value::Type;
use layout::Form;

/// A parameter block that is being filled in.
struct Request {
    operation: Operation,
    block: Register,
    flags: u64,
    /// Results that the library leaves in another kind than the variable's, each with that variable.
    results: Vec<(Place, Place)>,
}

impl<'a> Generator<'a> {
    pub fn input_output(&mut self, statement: &'a InputOutput) {
        let ir = self.ir;
        // No statement starts in the middle of another of the same procedure, so all share one block.
        let block = *self
            .local
            .io_parameters
            .get_or_insert_with(|| ir.alloca_bytes(layout::BLOCK_SIZE, 16, "io"));
        let labels = [
            statement.on_error,
            statement.on_end_of_file,
            statement.on_end_of_record,
        ];
        let outcome = self.scoped(|this| {
            let handled = labels
                .iter()
                .zip(layout::HANDLED)
                .filter_map(|(label, flag)| label.map(|_| u64::from(flag)));
            let mut request = Request {
                operation: statement.operation,
                block,
                flags: handled.sum(),
                results: Vec::new(),
            };
            this.set_place_in_source(block);
            for (name, value) in &statement.specifiers {
                this.set_specifier(&mut request, name, value);
            }
            this.set_format(&mut request, &statement.format);
            let bad_unit = this.set_unit(&mut request, &statement.unit);
            if request.flags >> 32 != 0 {
                this.set_field(&mut request, "more flags", |flags| {
                    ir.int((flags >> 32) as i32)
                });
            }
            ir.store(
                ir.field(block, layout::FLAGS, ""),
                ir.int(request.flags as i32),
            );
            this.when(bad_unit, "bad.unit", |this| {
                ir.call_void(
                    "_gfortran_generate_error",
                    &[
                        block,
                        ir.int(layout::BAD_UNIT),
                        this.c_string("Unit number in I/O statement is out of range"),
                    ],
                );
            });
            this.when(ir.not(bad_unit), "io", |this| {
                this.perform(statement, block)
            });
            for (given, variable) in &request.results {
                this.copy_number(variable, given);
            }
            labels
                .iter()
                .any(Option::is_some)
                .then(|| this.outcome(block))
        });
        if let Some(outcome) = outcome {
            let branches: Vec<(i128, Label)> = layout::OUTCOMES
                .into_iter()
                .zip(labels)
                .filter_map(|(number, label)| Some((number, label?)))
                .collect();
            self.branch_on(outcome, &branches);
        }
    }

    fn perform(&mut self, statement: &'a InputOutput, block: Register) {
        let function = layout::function(statement.operation);
        if let Format::Namelist(_, objects) = &statement.format {
            objects
                .iter()
                .for_each(|(name, variable)| self.add_to_namelist(block, name, *variable));
        }
        self.ir.call_void(function, &[block]);
        if matches!(
            statement.operation,
            Operation::Read | Operation::Write | Operation::InquireLength
        ) {
            self.transfer_items(
                block,
                &statement.items,
                statement.operation == Operation::Read,
            );
            self.ir.call_void(&format!("{function}_done"), &[block]);
        }
    }

    /// Zero while all is well.
    fn outcome(&self, block: Register) -> Register {
        let ir = self.ir;
        ir.and(
            ir.load(
                ir.int_type(),
                ir.field(block, layout::FLAGS, ""),
                "io.flags",
            ),
            ir.int(layout::OUTCOME_MASK),
        )
    }

    fn set_place_in_source(&mut self, block: Register) {
        let ir = self.ir;
        let (file, line) = self
            .sources
            .position(self.local.span)
            .map_or(("", 0), |at| (at.file, at.line));
        ir.store(
            ir.field(block, layout::FILE_NAME, "io.file"),
            self.c_string(file),
        );
        ir.store(
            ir.field(block, layout::LINE, "io.line"),
            ir.int(line as i32),
        );
    }

    /// `value` gets the flags so far.
    fn set_field(
        &mut self,
        request: &mut Request,
        name: &str,
        value: impl FnOnce(u64) -> Register,
    ) {
        if let Some(field) = layout::field(request.operation, name) {
            self.ir.store(
                self.ir.field(
                    request.block,
                    field.offset,
                    &format!("io.{}", name.replace(' ', ".")),
                ),
                value(request.flags),
            );
            request.flags |= field.flag;
        }
    }

    fn set_text(&mut self, request: &mut Request, name: &str, text: Text) {
        let Some(field) = layout::field(request.operation, name) else {
            return;
        };
        let (first, second) = if field.form == Form::Text {
            (text.address, text.length)
        } else {
            (text.length, text.address)
        };
        self.set_field(request, name, |_| first);
        self.ir
            .store(self.ir.field(request.block, field.offset + 8, ""), second);
    }

    fn set_specifier(&mut self, request: &mut Request, name: &str, value: &'a Expression) {
        let ty = match layout::field(request.operation, name).map(|field| field.form) {
            Some(Form::Text | Form::LengthFirst) => {
                let text = self.scalar(value).text();
                return self.set_text(request, name, text);
            }
            Some(Form::Number) => {
                let number = self.index(value);
                return self.set_field(request, name, |_| number);
            }
            Some(Form::Result(kind)) => Type::Integer(kind),
            Some(Form::Answer) => Type::LOGICAL,
            _ => {
                return self.unsupported(
                    value.span,
                    &format!("the specifier {}= here", name.to_uppercase()),
                );
            }
        };
        let variable = self.stored(value);
        let mut given = variable.clone();
        if variable.ty != ty {
            // The library may leave it as it was.
            given = self.temporary(ty, None, &[]);
            self.copy_number(&given, &variable);
            if name != "id" || matches!(request.operation, Operation::Read | Operation::Write) {
                request.results.push((given.clone(), variable));
            }
        }
        if name == "iostat" {
            self.initialize(&given, self.number(ty, 0));
        }
        self.set_field(request, name, |_| given.address);
    }

    /// Between kinds, without the checks of an assignment: the library's "no limit" need not fit.
    fn copy_number(&mut self, to: &Place, from: &Place) {
        self.initialize(
            to,
            Value::Simple(
                self.ir
                    .convert(self.load(from).simple(), self.ir_type(to.ty)),
            ),
        );
    }

    /// Returns whether the unit's number is too large for the library.
    fn set_unit(&mut self, request: &mut Request, unit: &'a Unit) -> Register {
        let (ir, mut too_large) = (self.ir, self.ir.flag(false));
        let number = match (unit, request.operation) {
            (Unit::Default, Operation::Read) => ir.int(layout::STANDARD_INPUT),
            (Unit::Default, Operation::Write) => ir.int(layout::STANDARD_OUTPUT),
            (Unit::Default, _) => ir.int(0),
            (Unit::External(number), operation) => {
                let given = self.scalar(number).simple();
                let number = ir.convert(given, ir.int_type());
                let outside = if ir.bits(given) > 32 {
                    ir.not(ir.equal(ir.convert(number, given.get_type()), given))
                } else {
                    too_large
                };
                // To INQUIRE it is simply a unit that does not exist.
                if operation == Operation::Inquire {
                    ir.select(outside, ir.int(-3), number)
                } else {
                    too_large = outside;
                    number
                }
            }
            (Unit::Internal(file), operation) => {
                let file = self.stored(file);
                let back = if operation == Operation::Write {
                    CopyBack::All
                } else {
                    CopyBack::Nothing
                };
                let file = self.in_elements(&file, back);
                let records = if file.axes.is_empty() {
                    ir.null()
                } else {
                    self.descriptor(&file)
                };
                self.set_field(request, "internal records", |_| records);
                self.set_text(request, "internal unit", self.load(&file).text());
                ir.int(layout::INTERNAL_UNIT)
            }
        };
        ir.store(ir.field(request.block, layout::UNIT, "io.unit"), number);
        too_large
    }

    fn set_format(&mut self, request: &mut Request, format: &'a Format) {
        let ir = self.ir;
        let formats = self
            .local
            .procedure
            .and_then(|id| self.program[id].body.as_ref())
            .map_or(&[][..], |body| &body.formats);
        let text = match format {
            Format::None => return,
            Format::ListDirected => return request.flags |= u64::from(layout::LIST_DIRECTED),
            Format::Namelist(name, _) => {
                if request.operation == Operation::Read {
                    request.flags |= u64::from(layout::NAMELIST_READ);
                }
                let name = self.literal(name.as_bytes());
                return self.set_text(request, "namelist", name);
            }
            Format::Label(label) => self.literal(
                formats
                    .iter()
                    .find(|(own, _)| own == label)
                    .map_or(&[][..], |(_, text)| text),
            ),
            Format::Text(text) => {
                let place = self.stored(text);
                let place = self.contiguous(&place, CopyBack::Nothing);
                Text {
                    address: place.address,
                    length: self.byte_count(&place),
                }
            }
            Format::Assigned(variable) => {
                let (number, none) = (
                    self.index(variable),
                    Text {
                        address: ir.null(),
                        length: ir.index(0),
                    },
                );
                let chosen = formats
                    .iter()
                    .fold(Value::Text(none), |chosen, (label, text)| {
                        let text = Value::Text(self.literal(text));
                        self.select(
                            ir.equal(number, ir.index(label.0.into())),
                            Type::CHARACTER,
                            text,
                            chosen,
                        )
                    });
                let message =
                    "the format's variable holds {}, which is not the label of a FORMAT statement";
                self.fail_if(ir.is_zero(chosen.text().address), message, &[number]);
                chosen.text()
            }
        };
        self.set_text(request, "format", text);
    }
}
