! Extensions and deleted features are errors under --std.
! std: f2018
program strict
  real*8 :: x ! error: E0116
  double complex :: z ! error: E0116
  integer k /1/ ! error: E0116
  integer :: cost$ ! error: E0116
  character*4 :: allowed
  x = 2.0**-1 ! error: E0115
  x = 1q0 ! error: E0116
  write (*, *), x ! error: E0116
  pause ! error: E0118
  if (x) 10, 10, 10 ! error: E0118
10 do 20 i = 1, 2
    do 20 j = 1, 2
20 continue ! error: E0118
30 format (2hok) ! error: E0118
40 format (i2 i3) ! error: E0116
end program
