! What may be extended or polymorphic, and what may be done with a polymorphic object.
module types
  implicit none
  type :: base
    integer :: i
  contains
    procedure, private, nopass :: hidden
  end type
  type, extends(base) :: child
    integer :: j
  end type
  type, abstract :: idea
  end type
  type :: fixed
    sequence
    integer :: i
  end type
  type :: stranger
  end type
contains
  subroutine hidden()
  end subroutine
  subroutine replace(object)
    class(base), allocatable :: object
  end subroutine
  subroutine take_child(object)
    class(child) :: object
  end subroutine
end module

subroutine declarations
  use types
  type, extends(fixed) :: longer ! error: E0220
  end type
  type, extends(base) :: again
    real :: i ! error: E0202
  end type
  type(idea) :: thought ! error: E0220
  class(base) :: local ! error: E0222
  class(fixed), pointer :: sequential ! error: E0222
end subroutine

subroutine uses(object, plain)
  use types
  class(base) :: object
  type(base) :: plain
  class(child), allocatable :: young
  class(*), allocatable :: anything
  class(child), pointer :: narrow
  class(base), pointer :: wide
  object = plain ! error: E0701
  young = plain ! error: E0701
  narrow => wide ! error: E0703
  allocate (anything) ! error: E0707
  allocate (base :: young) ! error: E0707
  call replace(young) ! error: E0310
  call take_child(object) ! error: E0310
  call object%hidden() ! error: E0306
  plain = base(1, 2) ! error: E0308
  young = child(base=plain, i=1, j=2) ! error: E0308
  select type (plain) ! error: E0223
  end select
  select type (object)
  type is (stranger) ! error: E0223
  class is (child)
  class is (child) ! error: E0223
  end select
  select type (anything)
  type is (character(3)) ! error: E0223
  end select
end subroutine
