! A FORALL bound must not refer to an index of the same header.
! std: f2018
program p
  implicit none
  integer :: i, j, m(3, 3)
  forall (i = 1:3, j = 1:i) m(i, j) = 0 ! error: E0710
end program
