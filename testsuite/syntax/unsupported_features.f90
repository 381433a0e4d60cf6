! Each feature outside the subset is named once, and causes no other error.
module objects
  implicit none
  type :: shape
    real :: size
  contains
    procedure :: area
    generic :: measure => area
  end type
  type, extends(shape) :: square
  end type
  type :: matrix(k) ! error: E0119
    integer, kind :: k
  end type
  interface write(formatted)
  end interface
contains
  real function area(self)
    class(shape), intent(in) :: self
    select type (self)
    type is (square)
      area = 1
    class default
      area = 0
    end select
  end function
  subroutine anything(a, b, c)
    real :: a(..)
    type(*) :: b
    class(*) :: c
  end subroutine
end module

subroutine images
  real, save :: total[*] ! error: E0119
  pointer (address, memory) ! error: E0119
  structure /old/ ! error: E0119
    integer count
  end structure
  record /old/ entry
  sync all
  critical
    total[1] = 1
  end critical
end subroutine
