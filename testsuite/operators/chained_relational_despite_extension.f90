! The syntax forbids chained relations even if an extension would make the types fit.
! std: f2018
module m
  implicit none
  interface operator(==)
    module procedure same
  end interface
contains
  logical function same(a, b)
    logical, intent(in) :: a, b
    same = a .eqv. b
  end function
end module
program p
  use m
  implicit none
  logical :: a = .true., b = .false., c
  c = a == b == a ! error: E0113
end program
