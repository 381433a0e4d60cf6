! The variable of an implied-do with constant controls is a constant primary.
! std: f2018
program p
  implicit none
  integer :: i
  character(len=4), parameter :: word = 'stop'
  integer, parameter :: cubes(4) = (/ (i**3, i = 1, 4) /)
  integer, parameter :: gaps(3) = (/ (cubes(i + 1) - cubes(i), i = 3, 1, -1) /)
  character, parameter :: back(4) = (/ (word(i:i), i = 4, 1, -1) /)
  if (any(cubes /= (/ 1, 8, 27, 64 /))) stop 1
  if (any(gaps /= (/ 37, 19, 7 /))) stop 2
  if (any(back /= (/ 'p', 'o', 't', 's' /))) stop 3
  print '(a)', 'ok'
end program
