! Relational operators do not chain.
! std: f2018
program p
  implicit none
  integer :: i = 2
  logical :: inside
  inside = 1 < i < 3 ! error: E0113
end program
