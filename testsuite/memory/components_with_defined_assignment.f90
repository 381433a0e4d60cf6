! Intrinsic assignment uses the type-bound assignment of a component, at any depth. That of an abstract
! parent is not used, as it may be deferred.
module m
  implicit none
  type, abstract :: assignable
  contains
    procedure(assigns), deferred :: assign
    generic :: assignment(=) => assign
  end type
  abstract interface
    elemental subroutine assigns(to, from)
      import
      class(assignable), intent(inout) :: to
      class(assignable), intent(in) :: from
    end subroutine
  end interface
  type, extends(assignable) :: counted
    integer :: copies = 0
  contains
    procedure :: assign
  end type
  type :: node
    type(counted) :: own
    class(assignable), allocatable :: held(:)
    class(*), allocatable :: anything
    class(node), allocatable :: next
  end type
contains
  elemental subroutine assign(to, from)
    class(counted), intent(inout) :: to
    class(assignable), intent(in) :: from
    select type (from)
    type is (counted)
      to%copies = from%copies + 1
    end select
  end subroutine
end module

program components_with_defined_assignment
  use m
  implicit none
  block
    type(node) :: list, copies(2)
    allocate (list%next)
    allocate (list%held(2), list%anything, source=counted(5))
    copies = list
    if (copies(2)%own%copies /= 1 .or. copies(2)%next%own%copies /= 1) error stop 1
    select type (held => copies(1)%held)
    type is (counted)
      if (any(held%copies /= 6)) error stop 2
    end select
    select type (anything => copies(1)%anything)
    type is (counted)
      if (anything%copies /= 5) error stop 3
    end select
    list = list%next
    if (allocated(list%next) .or. list%own%copies /= 1) error stop 4
    where ([.true., .false.]) copies = list
    if (any(copies%own%copies /= [2, 1])) error stop 5
  end block
  print '(a)', 'ok'
end program
