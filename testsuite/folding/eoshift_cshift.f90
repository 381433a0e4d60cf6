! Shifts fold with array SHIFT and BOUNDARY; the default boundary is zero or blanks.
! std: f2018
program p
  implicit none
  integer, parameter :: m(2, 3) = reshape([1, 2, 3, 4, 5, 6], [2, 3])
  integer, parameter :: right(4) = eoshift([1, 2, 3, 4], -1), gone(2) = eoshift([1, 2], 5, 9)
  integer, parameter :: rows(2, 3) = eoshift(m, shift=[1, -2], boundary=[-1, -2], dim=2)
  integer, parameter :: turned(2, 3) = cshift(m, [-1, 4], 2)
  character(len=2), parameter :: words(3) = eoshift(['ab', 'cd', 'ef'], 2)
  if (any(right /= [0, 1, 2, 3]) .or. any(gone /= [9, 9])) stop 1
  if (any([rows] /= [3, -2, 5, -2, -1, 2])) stop 2
  if (any([turned] /= [5, 4, 1, 6, 3, 2])) stop 3
  if (any(words /= ['ef', '  ', '  '])) stop 4
  print '(a)', 'ok'
end program
