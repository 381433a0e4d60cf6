//! The files of submodules, and when they change.

use crate::support::{Scratch, Verdict, named};
use libtest_mimic::Trial;
use std::fs;

pub fn trials() -> Vec<Trial> {
    named!(
        "modules":
        submodules_are_ordered_by_parent,
        only_a_change_of_the_module_changes_its_file,
        missing_parent_is_named,
        leftover_file_for_submodules_is_removed,
    )
}

const MODULE: &str = "module shapes
  integer, parameter, private :: sides = 4
  interface
    integer module function perimeter(side)
      integer, intent(in) :: side
    end function
  end interface
end module
";
const CHILD: &str = "submodule (shapes) drawing
  integer :: margin = 2
end submodule
";
const GRANDCHILD: &str = "submodule (shapes:drawing) pens
contains
  module procedure perimeter
    perimeter = sides*side + margin
  end procedure
end submodule
";
const MAIN: &str = "use shapes\nprint '(i0)', perimeter(10)\nend\n";

fn project(scratch: &Scratch) {
    scratch.write("shapes.f90", MODULE);
    scratch.write("drawing.f90", CHILD);
    scratch.write("pens.f90", GRANDCHILD);
    scratch.write("main.f90", MAIN);
}

fn submodules_are_ordered_by_parent(scratch: &Scratch) -> Verdict {
    project(scratch);
    let sources = "main.f90 pens.f90 drawing.f90 shapes.f90";
    let together = format!("fexprc run -g {sources}");
    scratch.shell(&together).prints("42\n")?;
    let apart = format!("fexprc -g -c {sources}; fexprc *.o -o main; ./main; LC_ALL=C ls *mod");
    let files = "shapes.mod\nshapes.smod\nshapes@drawing.smod\nshapes@pens.smod\n";
    scratch.shell(&apart).prints(&format!("42\n{files}"))?;
    Ok(())
}

fn only_a_change_of_the_module_changes_its_file(scratch: &Scratch) -> Verdict {
    project(scratch);
    let compile = || -> Result<Vec<u8>, libtest_mimic::Failed> {
        let script = "fexprc -c shapes.f90 drawing.f90 pens.f90";
        scratch.shell(script).exits(0)?;
        Ok(fs::read(scratch.path("shapes.mod"))?)
    };
    let first = compile()?;
    scratch.write("drawing.f90", CHILD.replace("margin = 2", "margin, other"));
    assert_eq!(compile()?, first);
    scratch.write("shapes.f90", MODULE.replace("= 4", "= 5"));
    assert_ne!(compile()?, first);
    Ok(())
}

fn missing_parent_is_named(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch
        .shell("fexprc -c shapes.f90; fexprc -c pens.f90")
        .exits(1)?
        .stderr_has("E0010")?
        .stderr_has("shapes@drawing.smod")?;
    Ok(())
}

fn leftover_file_for_submodules_is_removed(scratch: &Scratch) -> Verdict {
    project(scratch);
    scratch.fexprc(&["-c", "shapes.f90"]).exits(0)?;
    scratch.write("shapes.f90", "module shapes\nend module\n");
    scratch
        .shell("fexprc -c shapes.f90; fexprc -c drawing.f90")
        .exits(1)?
        .stderr_has("shapes.smod")?;
    Ok(())
}
