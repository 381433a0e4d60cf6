! LEN_TRIM is elemental, not an inquiry, so its argument must be constant.
! std: f2018
program p
  implicit none
  character(len=8) :: name = 'ada'
  integer, parameter :: n = len_trim(name) ! error: E0501
end program
