! RESHAPE takes SOURCE, then copies of PAD, and fills the result in the permuted subscript ORDER.
! std: f2018
program p
  implicit none
  integer :: i
  integer, parameter :: padded(2, 4) = reshape([1, 2, 3], [2, 4], pad=[8, 9])
  integer, parameter :: by_rows(2, 3) = reshape([1, 2, 3, 4], [2, 3], [0], [2, 1])
  integer, parameter :: cube(2, 3, 2) = reshape([(i, i = 1, 20)], [2, 3, 2], order=[2, 3, 1])
  if (any([padded] /= [1, 2, 3, 8, 9, 8, 9, 8])) stop 1
  if (any([by_rows] /= [1, 4, 2, 0, 3, 0])) stop 2
  if (any([cube] /= [1, 7, 2, 8, 3, 9, 4, 10, 5, 11, 6, 12])) stop 3
  print '(a)', 'ok'
end program
