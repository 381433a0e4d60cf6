! A DATA subscript may use the implied-do variable, but no other variable.
! std: f2018
program p
  implicit none
  integer :: i, a(4)
  integer :: shift = 1
  data (a(i + shift), i = 1, 3) / 1, 2, 3 / ! error: E0501
end program
