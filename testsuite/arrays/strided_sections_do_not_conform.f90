! 1:7:2 selects four elements and 2:7:2 three, so they do not conform.
! std: f2018
program p
  implicit none
  integer :: a(7) = 1, total
  total = sum(a(1:7:2) - a(2:7:2)) ! error: E0302
end program
