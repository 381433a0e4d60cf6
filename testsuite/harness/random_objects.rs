//! Random type hierarchies, and random allocations, assignments and calls on their objects.
//!
//! Each finalizable part of an object holds a serial number, which its final subroutine records. A copy
//! gets new numbers at once. At the end every number must have been recorded exactly once, and valgrind
//! must find no leak. `FEXPRC_RANDOM_OBJECTS=N` tries N programs in place of the usual few.

use crate::other_tools::{VALGRIND, needing};
use crate::random::Random;
use crate::support::{Scratch, Verdict};
use libtest_mimic::Trial;

const PROGRAMS: u64 = 4;
const TYPES: usize = 7;
const STEPS: usize = 40;

const LEDGER: &str = "\
module ledger
  integer :: issued = 0, finalized(100000) = 0
  type, abstract :: base
  contains
    procedure(renumbering), deferred :: renumber
  end type
  abstract interface
    recursive subroutine renumbering(object)
      import
      class(base), intent(inout) :: object
    end subroutine
  end interface
contains
  subroutine issue(number)
    issued = issued + 1
    number = issued
  end subroutine
  subroutine record(number)
    if (number > 0) finalized(number) = finalized(number) + 1
  end subroutine
  recursive subroutine renumber_each(objects)
    class(base), intent(inout) :: objects(:)
    do i = 1, size(objects)
      call objects(i)%renumber
    end do
  end subroutine
  subroutine discard(object)
    class(base), allocatable, intent(out) :: object
  end subroutine
  subroutine reset(object)
    class(base), intent(out) :: object
    call object%renumber
  end subroutine
  subroutine look_at(object)
    class(base), intent(in) :: object
    if (.not. extends_type_of(object, object)) stop 1
  end subroutine
  function clone(object) result(copy)
    class(base), intent(in) :: object
    class(base), allocatable :: copy
    allocate (copy, source=object)
    call copy%renumber
  end function
end module
";

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("FEXPRC_RANDOM_OBJECTS")
        .map_or(PROGRAMS, |count| count.parse().expect("a number"));
    let trial = |seed| {
        needing(
            "valgrind",
            &format!("random_objects/{seed}"),
            move |scratch| check(scratch, seed),
        )
    };
    (0..count).map(trial).collect()
}

fn check(scratch: &Scratch, seed: u64) -> Verdict {
    let source = program(&mut Random(seed));
    scratch.write("a.f90", &source);
    let script =
        format!("fexprc -w -O2 a.f90 -o fast; ./fast; fexprc -w -g a.f90 -o a; {VALGRIND} ./a");
    match scratch.shell(&script).prints("ok\nok\n") {
        Ok(_) => Ok(()),
        Err(failure) => Err(format!("{}\n{source}", failure.message().unwrap_or_default()).into()),
    }
}

fn program(random: &mut Random) -> String {
    let (mut definitions, mut procedures) = (String::new(), String::new());
    for number in 0..TYPES {
        let ty = DerivedType::new(random, number);
        definitions += &ty.definition();
        procedures += &ty.procedures();
    }
    let steps: String = (0..STEPS).map(|_| step(random) + "\n").collect();
    format!(
        "{LEDGER}module types\nuse ledger\n{definitions}contains\n{procedures}end module\n\
         use types\ncall work\n\
         if (issued == 0 .or. any(finalized(:issued) /= 1)) print *, finalized(:issued)\n\
         print '(a)', 'ok'\ncontains\nsubroutine work\n\
         class(base), allocatable :: s0, s1, s2, a0(:), a1(:)\nclass(*), allocatable :: anything\n\
         {steps}end subroutine\nend\n"
    )
}

/// How a type holds objects of an earlier type.
#[derive(Clone, Copy)]
enum Holding {
    Scalar,
    Array,
    Allocatable,
    AllocatableArray,
    Polymorphic,
}

struct DerivedType {
    number: usize,
    parent: Option<usize>,
    has_final: bool,
    components: Vec<(Holding, usize)>,
}

impl DerivedType {
    fn new(random: &mut Random, number: usize) -> Self {
        use Holding::{Allocatable, AllocatableArray, Array, Polymorphic, Scalar};
        let holdings = [Scalar, Array, Allocatable, AllocatableArray, Polymorphic];
        let count = if number == 0 { 0 } else { random.below(3) };
        // Components are of the first few types, so that objects stay small.
        let mut component = |_| {
            (
                holdings[random.below(holdings.len())],
                random.below(number.min(3)),
            )
        };
        Self {
            number,
            components: (0..count).map(&mut component).collect(),
            parent: random.below(number + 1).checked_sub(1),
            has_final: number == 0 || random.below(3) > 0,
        }
    }

    fn definition(&self) -> String {
        let number = self.number;
        let parent = self
            .parent
            .map_or("base".to_owned(), |parent| format!("t{parent}"));
        let mut text =
            format!("type, extends({parent}) :: t{number}\ninteger :: serial{number} = 0\n");
        for (index, (holding, ty)) in self.components.iter().enumerate() {
            let name = format!("c{number}_{index}");
            text += &match holding {
                Holding::Scalar => format!("type(t{ty}) :: {name}\n"),
                Holding::Array => format!("type(t{ty}) :: {name}(2)\n"),
                Holding::Allocatable => format!("type(t{ty}), allocatable :: {name}\n"),
                Holding::AllocatableArray => format!("type(t{ty}), allocatable :: {name}(:)\n"),
                Holding::Polymorphic => format!("class(base), allocatable :: {name}\n"),
            };
        }
        text += &format!("contains\nprocedure :: renumber => renumber{number}\n");
        if self.has_final {
            text += &format!("final :: finish{number}\n");
        }
        text + "end type\n"
    }

    /// The binding that fills an object and numbers its parts, the final subroutine, and a function that makes one.
    fn procedures(&self) -> String {
        let number = self.number;
        let mut text = format!(
            "recursive subroutine renumber{number}(object)\nclass(t{number}), intent(inout) :: object\n"
        );
        if let Some(parent) = self.parent {
            text += &format!("call object%t{parent}%renumber\n");
        }
        if self.has_final {
            text += &format!("call issue(object%serial{number})\n");
        }
        for (index, (holding, ty)) in self.components.iter().enumerate() {
            let part = format!("object%c{number}_{index}");
            let fill = |what: String| format!("if (.not. allocated({part})) allocate ({what})\n");
            text += &match holding {
                Holding::Scalar => format!("call {part}%renumber\n"),
                Holding::Array => format!("call renumber_each({part})\n"),
                Holding::Allocatable => fill(part.clone()) + &format!("call {part}%renumber\n"),
                Holding::AllocatableArray => {
                    fill(format!("{part}(2)")) + &format!("call renumber_each({part})\n")
                }
                Holding::Polymorphic => {
                    fill(format!("t{ty} :: {part}")) + &format!("call {part}%renumber\n")
                }
            };
        }
        text + &format!(
            "end subroutine\nimpure elemental subroutine finish{number}(object)\n\
             type(t{number}), intent(inout) :: object\ncall record(object%serial{number})\nend subroutine\n\
             function new{number}() result(object)\ntype(t{number}) :: object\ncall object%renumber\nend function\n"
        )
    }
}

/// Statements that are valid whatever is allocated before them.
fn step(random: &mut Random) -> String {
    let ty = random.below(TYPES);
    let size = random.below(4);
    let first = random.below(3);
    let scalar = format!("s{first}");
    let other = format!("s{}", (first + 1 + random.below(2)) % 3);
    let array = format!("a{}", first % 2);
    let other_array = format!("a{}", 1 - first % 2);
    let free = |name: &str| format!("if (allocated({name})) deallocate ({name})");
    let given = |name: &str, statements: String| {
        format!("if (allocated({name})) then\n{statements}\nend if")
    };
    let renumber = format!("call {scalar}%renumber");
    let renumber_array = format!("call renumber_each({array})");
    match random.below(18) {
        0 | 1 => format!(
            "{}\nallocate (t{ty} :: {scalar})\n{renumber}",
            free(&scalar)
        ),
        2 => format!(
            "{}\nallocate (t{ty} :: {array}({size}))\n{renumber_array}",
            free(&array)
        ),
        3 => given(
            &other,
            format!(
                "{}\nallocate ({scalar}, source={other})\n{renumber}",
                free(&scalar)
            ),
        ),
        4 => given(
            &other,
            format!(
                "{}\nallocate ({array}({size}), mold={other})\n{renumber_array}",
                free(&array)
            ),
        ),
        5 => given(&other, format!("{scalar} = {other}\n{renumber}")),
        6 => given(
            &other_array,
            format!("{array} = {other_array}\n{renumber_array}"),
        ),
        7 => given(
            &array,
            format!(
                "if (size({array}) > 0) {scalar} = {array}(1)\nif (size({array}) > 0) {renumber}"
            ),
        ),
        8 => format!("call move_alloc({other}, {scalar})"),
        9 => format!("call move_alloc({other_array}, {array})"),
        10 => format!("call discard({scalar})"),
        11 => given(&scalar, format!("call reset({scalar})")),
        12 => given(&other, format!("{scalar} = clone({other})\n{renumber}")),
        13 => format!("{scalar} = new{ty}()\n{renumber}"),
        14 => given(
            &scalar,
            format!("call look_at(new{ty}())\ncall look_at(clone({scalar}))"),
        ),
        15 => given(
            &scalar,
            format!(
                "anything = {scalar}\nselect type (anything)\nclass is (base)\ncall anything%renumber\nend select"
            ),
        ),
        16 => format!(
            "do k = 1, 2\nblock\ntype(t{ty}) :: one, several(k)\ncall one%renumber\ncall renumber_each(several)\n\
             if (k == 1) cycle\none = new{ty}()\ncall one%renumber\nexit\nend block\nend do"
        ),
        _ => free(&scalar),
    }
}
