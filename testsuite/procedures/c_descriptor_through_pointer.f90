! An interface that needs a C descriptor is refused however its procedure is reached.
module interfaces
  abstract interface
    subroutine shaped(a) bind(c)
      real :: a(:)   ! error: E0901
    end subroutine
    subroutine worded(text) bind(c)
      character(*) :: text   ! error: E0901
    end subroutine
    subroutine held(n) bind(c)
      integer, allocatable :: n   ! error: E0901
    end subroutine
  end interface
  type :: table
    procedure(held), pointer, nopass :: entry
  end type
contains
  subroutine calls(pointed, passed, t)
    procedure(shaped), pointer :: pointed
    procedure(worded) :: passed
    type(table) :: t
    integer, allocatable :: n
    call pointed([1.0])
    call passed('word')
    call t%entry(n)
  end subroutine
end module
