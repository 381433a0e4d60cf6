! A DATA repeat factor must be an integer constant or a subobject of one.
! std: f2018
program p
  implicit none
  integer :: n = 3
  integer :: a(3)
  data a / n*0 / ! error: E0501
end program
