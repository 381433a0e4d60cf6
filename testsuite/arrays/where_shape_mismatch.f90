! The mask and the variable of a masked assignment must have the same shape.
! std: f2018
program p
  implicit none
  integer :: a(4) = 1, b(5) = 0
  where (a > 0) b = 1 ! error: E0302
end program
