! Assignments of structures reach every element once, for odd and even counts and in either direction.
program structures_of_every_count
  implicit none
  type point
    real(8) :: x, y, z
  end type
  type(point) :: p(7)
  integer :: n, i
  do n = command_argument_count(), 6
    p = [(point(i, -i, 0), i = 1, 7)]
    p(2:n + 1) = p(1:n)
    if (any(p%x /= [1, (i, i = 1, n), (i, i = n + 2, 7)])) stop 1
    p = [(point(i, -i, 0), i = 1, 7)]
    p(1:n) = p(2:n + 1)
    if (any(p%y /= -[(i, i = 2, n + 1), (i, i = n + 1, 7)])) stop 2
  end do
  print '(a)', 'ok'
end program
