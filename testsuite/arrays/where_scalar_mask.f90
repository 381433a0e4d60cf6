! A WHERE mask must be an array of the variable's shape; a scalar is not broadcast.
! std: f2018
program p
  implicit none
  integer :: a(4) = 1
  where (any(a > 0)) a = 0 ! error: E0711
end program
