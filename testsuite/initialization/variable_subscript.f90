! Each subscript in a constant expression must itself be a constant expression.
! std: f2018
subroutine s(i)
  implicit none
  integer, intent(in) :: i
  integer, parameter :: table(3) = (/ 10, 20, 30 /)
  integer, parameter :: entry_i = table(i) ! error: E0501
end subroutine
