//! Line tables for debuggers.

use super::Builder;
use crate::source::Position;
use inkwell::debug_info::{
    AsDIScope, DIFile, DIFlags, DIFlagsConstants, DIScope, DWARFEmissionKind, DWARFSourceLanguage,
    DebugInfoBuilder,
};
use inkwell::module::FlagBehavior;

pub struct LineTables {
    builder: DebugInfoBuilder<'static>,
    directory: String,
    /// The current procedure, and the file that it starts in.
    procedure: Option<(DIScope<'static>, DIFile<'static>)>,
}

impl LineTables {
    pub fn new(ir: &Builder, file: &str) -> Self {
        let directory = std::env::current_dir()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let (language, kind) = (DWARFSourceLanguage::Fortran95, DWARFEmissionKind::Full);
        let (builder, _) = ir.module.create_debug_info_builder(
            true,
            language,
            file,
            &directory,
            "fexprc",
            ir.optimizing,
            "",
            0,
            "",
            kind,
            0,
            false,
            false,
            "",
            "",
        );
        for (flag, value) in [
            (
                "Debug Info Version",
                inkwell::debug_info::debug_metadata_version(),
            ),
            ("Dwarf Version", 5),
        ] {
            ir.module
                .add_basic_value_flag(flag, FlagBehavior::Warning, ir.int(value as i32));
        }
        Self {
            builder,
            directory,
            procedure: None,
        }
    }

    pub fn start_procedure(&mut self, ir: &Builder, name: &str, position: Position) {
        let file = self.builder.create_file(position.file, &self.directory);
        let ty = self
            .builder
            .create_subroutine_type(file, None, &[], DIFlags::ZERO);
        let (scope, line) = (file.as_debug_info_scope(), position.line);
        let procedure = self.builder.create_function(
            scope,
            name,
            None,
            file,
            line,
            ty,
            false,
            true,
            line,
            DIFlags::ZERO,
            ir.optimizing,
        );
        ir.function().set_subprogram(procedure);
        self.procedure = Some((procedure.as_debug_info_scope(), file));
        self.locate(ir, position);
    }

    /// Gives the following instructions this place, if they are in a procedure of the source.
    pub fn locate(&self, ir: &Builder, position: Position) {
        let Some((mut scope, own_file)) = self
            .procedure
            .filter(|_| ir.function().get_subprogram().is_some())
        else {
            return;
        };
        let file = self.builder.create_file(position.file, &self.directory);
        if file != own_file {
            scope = self
                .builder
                .create_lexical_block(scope, file, position.line, position.column)
                .as_debug_info_scope();
        }
        let location = self.builder.create_debug_location(
            ir.context,
            position.line,
            position.column,
            scope,
            None,
        );
        ir.instructions.set_current_debug_location(location);
    }

    pub fn finish(self) {
        self.builder.finalize();
    }
}
