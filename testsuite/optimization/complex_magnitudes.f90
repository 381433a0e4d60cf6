! Comparing ABS of a COMPLEX with a limit gives what comparing its stored value does.
program complex_magnitudes
  implicit none
  real(8), parameter :: nan = transfer(-1_8, 1d0), infinity = transfer(int(z'7FF0000000000000', 8), 1d0)
  real(8), parameter :: least = transfer(1_8, 1d0), root = sqrt(2d0)
  real(8), parameter :: values(*) = [nan, infinity, -infinity, 0d0, -0d0, 1d0, -1d0, 3d0, -4d0, 5d0, root, &
    nearest(root, -1d0), nearest(5d0, 1d0), 1.4375d0, 1d38, 1.2d38, 1.5d38, 1d-40, huge(1d0), huge(1d0)/1.2d0, &
    tiny(1d0), least, transfer([2_8, 3_8, 4_8, 5_8], [1d0])]
  real(8), volatile :: magnitude
  real, volatile :: short_magnitude
  complex(8) :: z
  complex :: w
  real(8) :: limit
  real :: short
  integer :: i, j, k
  do i = 1, size(values)
    do j = 1, size(values)
      z = cmplx(values(i), values(j), 8)
      w = cmplx(z, kind=4)
      magnitude = abs(z)
      short_magnitude = abs(w)
      do k = 1, size(values)
        limit = values(k)
        short = real(limit)
        if (abs(z) < limit .neqv. magnitude < limit) stop 1
        if (abs(z) <= limit .neqv. magnitude <= limit) stop 2
        if (abs(z) > limit .neqv. magnitude > limit) stop 3
        if (abs(z) /= limit .neqv. magnitude /= limit) stop 4
        if (abs(w) >= short .neqv. short_magnitude >= short) stop 5
        if (abs(w) == short .neqv. short_magnitude == short) stop 6
      end do
    end do
  end do
  print '(a)', 'ok'
end program
