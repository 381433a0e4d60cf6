! Implied-dos nest; inner controls may use the outer variable and may give no iterations.
! std: f2018
program p
  implicit none
  integer :: i, j, k
  integer, parameter :: tri(6) = [((10 * i + j, j = 1, i), i = 0, 3)]
  integer, parameter :: mix(7) = [(i, ((100 * j + k, k = j, i), j = i, 1, -1), i = 1, 2), 0]
  integer, parameter :: sums(4) = [(sum([(j * j, j = 1, i)]), i = 1, 4)]
  if (any(tri /= [11, 21, 22, 31, 32, 33])) stop 1
  if (any(mix /= [1, 101, 2, 202, 101, 102, 0])) stop 2
  if (any(sums /= [1, 5, 14, 30])) stop 3
  print '(a)', 'ok'
end program
