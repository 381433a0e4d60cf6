! The bounds of an explicit-shape component must not depend on the value of a variable.
! std: f2018
subroutine s(n)
  implicit none
  integer, intent(in) :: n
  type row
    real :: cells(n) ! error: E0503
  end type
end subroutine
