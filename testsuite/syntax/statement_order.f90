! Each statement has its place in a unit.
module constants
  integer :: n
  n = 1 ! error: E0122
end module

subroutine late_use
  implicit none
  use iso_fortran_env ! error: E0122
end subroutine

subroutine late_implicit
  integer :: i
  implicit real(x) ! error: E0122
  i = 1
  real :: y ! error: E0122, E0709
  data y /1.0/
end subroutine

subroutine masked(a)
  real :: a(3)
  where (a > 0)
    print *, a ! error: E0122
  end where
  if (a(1) > 0) do i = 1, 2 ! error: E0122
end subroutine

subroutine after_contains
contains
  i = 1 ! error: E0122
end subroutine
