! An internal function is not a specification function, even if pure.
! std: f2018
program p
  implicit none
contains
  pure integer function twice(i)
    integer, intent(in) :: i
    twice = 2 * i
  end function
  subroutine s(n)
    integer, intent(in) :: n
    real :: a(twice(n)) ! error: E0502
  end subroutine
end program
