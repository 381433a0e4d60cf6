! MATMUL folds for all three rank pairs, mixed types and logicals; complex DOT_PRODUCT conjugates.
! std: f2018
program p
  implicit none
  integer, parameter :: m(2, 3) = reshape([1, 2, 3, 4, 5, 6], [2, 3])
  integer, parameter :: gram(2, 2) = matmul(m, transpose(m)), left(3) = matmul([1, -2], m)
  real, parameter :: right(2) = matmul(m, [0.5, 0.0, 1.0])
  logical, parameter :: reach(2) = matmul(m > 5, [.true., .false., .true.])
  complex, parameter :: dot = dot_product([(0.0, 1.0)], [(2.0, 3.0)])
  if (any([gram] /= [35, 44, 44, 56])) stop 1
  if (any(left /= [-3, -5, -7])) stop 2
  if (any(right /= [5.5, 7.0])) stop 3
  if (reach(1) .or. .not. reach(2)) stop 4
  if (dot /= (3.0, -2.0)) stop 5
  print '(a)', 'ok'
end program
