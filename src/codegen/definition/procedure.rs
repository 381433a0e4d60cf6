//! Defines one procedure: parameters in, variables bound, statements, result out.
//!
//! A procedure with ENTRY statements is written once for each entry, starting at that entry.

use super::leftovers::keep_reachable;
use super::parameters::receive;
use super::result::{enter_result, returned_register};
use crate::codegen::abi::convention::{Returned, Signature};
use crate::codegen::abi::machine::Abi;
use crate::codegen::abi::passing::Passed;
use crate::codegen::body::BodyWriter;
use crate::codegen::calls::thunks::publish_frame;
use crate::codegen::debug::DebugInformation;
use crate::codegen::generator::Generator;
use crate::codegen::ieee::strictness;
use crate::codegen::input_output::statement::Transfers;
use crate::codegen::ir::Register;
use crate::codegen::jumps::Jumps;
use crate::codegen::storage::locals::{enter_dummy, enter_local};
use crate::typed::{Body, EnvironmentUsers, Procedure, ProcedureId, ProcedureKind, Role};

/// `id` is a procedure or an entry.
pub fn define_procedure(
    generator: &Generator,
    id: ProcedureId,
    debug: Option<&DebugInformation>,
    environment_users: &EnvironmentUsers,
) {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let program = generator.program;
    emitter.define(generator.functions.get(emitter, id), |parameters| {
        emitter.set_statement(program[id].span);
        ir.start_origins(program[id].span);
        let mut generator = Generator {
            debug: debug.and_then(|debug| debug.enter_procedure(ir, id)),
            ..*generator
        };
        if let Some(layout) = generator.functions.frames().taken_by(program, id) {
            let frame = *parameters.last().expect("the frame is the last parameter");
            layout.read(emitter, frame, generator.bindings);
            generator.frame = Some(frame);
        }
        // The result is read before the scope ends and releases the variables.
        let result = emitter.scoped(|| {
            strictness::enter_procedure(emitter, environment_users, id);
            write_instance(generator, id, parameters)
        });
        if !ir.is_terminated() {
            ir.finish(result);
        }
    });
}

/// Gives the register to return, if there is one.
fn write_instance<'a>(
    mut generator: Generator<'_, 'a>,
    id: ProcedureId,
    parameters: &[Register<'a>],
) -> Option<Register<'a>> {
    let emitter = generator.emitter;
    let ir = generator.ir;
    let program = generator.program;
    let procedure = &program[id];
    let holder = program.holder(id);
    let body = program[holder]
        .body
        .as_ref()
        .expect("a defined procedure has a body");
    let signature = Signature::of(Abi::of(emitter), procedure);

    let result_room = receive(
        emitter,
        generator.bindings,
        procedure,
        body,
        &signature,
        parameters,
    );
    enter_variables(&generator, procedure, body, result_room);
    for &variable in generator
        .debug
        .iter()
        .flat_map(|debug| debug.host_variables())
    {
        generator.show_variable(variable);
    }
    if let Some(layout) = generator.functions.frames().of_host(holder) {
        let frame = layout.write(ir, |variable| generator.binding(variable));
        publish_frame(emitter, generator.functions, layout.reach(), frame);
        generator.frame = Some(frame);
    }

    let mut jumps = Jumps::default();
    if let Returned::Alternate = signature.returned {
        jumps.allow_alternate_return(ir);
    }
    if id != holder {
        jumps.start_at_entry(emitter, id);
    }
    let transfers = Transfers::new(&body.formats);
    BodyWriter::new(&generator, &jumps, &transfers).statements(&body.statements);
    jumps.place_epilogue(ir);

    if ir.is_terminated() {
        return None;
    }
    if matches!(procedure.kind, ProcedureKind::MainProgram) && ir.optimizing {
        keep_reachable(&generator, body);
    }
    match jumps.alternate_return() {
        Some(number) => Some(ir.load(ir.int_type(), number, "alternate")),
        None => returned_register(&generator, procedure, signature.returned),
    }
}

/// The body lists its variables so that each comes after those that its bounds and length use.
fn enter_variables<'a>(
    generator: &Generator<'_, 'a>,
    procedure: &Procedure,
    body: &Body,
    result_room: Option<Passed<'a>>,
) {
    let mut first_result = None;
    for &id in &body.variables {
        match generator.program[id].role {
            // It must have a binding, as the statements of other entries are written too.
            Role::Dummy if generator.bindings.is_missing(id) => _ = generator.binding(id),
            Role::Dummy => enter_dummy(generator, id),
            Role::Result => {
                let result =
                    enter_result(generator, procedure, body, id, result_room, first_result);
                first_result = Some(result);
            }
            Role::Local => enter_local(generator, id),
            Role::Constant(_) | Role::Index | Role::Associate => {}
        }
        generator.show_variable(id);
    }
}
