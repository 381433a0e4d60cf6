! A section whose vector subscript repeats a value must not be assigned to.
! std: f2018
program p
  implicit none
  integer :: a(4)
  a((/ 1, 3, 1 /)) = (/ 7, 8, 9 /) ! error: E0702
end program
