! An operator defined by a scalar function that is not elemental does not apply to arrays.
! std: f2018
module m
  implicit none
  interface operator(.twice.)
    module procedure twice
  end interface
contains
  pure integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
end module
program p
  use m
  implicit none
  integer :: a(3) = 1
  a = .twice. a ! error: E0301
end program
