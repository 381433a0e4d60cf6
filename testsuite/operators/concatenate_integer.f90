! Both operands of intrinsic // must be character.
! std: f2018
program p
  implicit none
  character(len=8) :: label
  label = 'row' // 7 ! error: E0301
end program
