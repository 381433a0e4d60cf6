! The operands of intrinsic .AND. must be logical.
! std: f2018
program p
  implicit none
  integer :: i = 6, j = 3
  i = i .and. j ! error: E0301
end program
