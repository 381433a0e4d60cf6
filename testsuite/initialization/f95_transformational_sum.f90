! SUM is not one of the transformational functions allowed in an initialization expression.
! std: f95
program p
  implicit none
  integer, parameter :: parts(3) = (/ 1, 2, 3 /)
  integer, parameter :: total = sum(parts) ! error: E0501
end program
