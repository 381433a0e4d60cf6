! A vector subscript must be an integer array of rank one.
! std: f2018
program p
  implicit none
  integer :: a(4) = 1, pick(2, 2) = 1, total
  total = sum(a(pick)) ! error: E0305
end program
