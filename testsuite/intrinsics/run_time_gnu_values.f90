! LOC, COMPLEX, and the functions of angles in degrees, which are exact where the true value is.
program gnu_values
  implicit none
  real(8), parameter :: exact(*) = [sind(30d0), cosd(90d0), tand(45d0), asind(0.5d0), acosd(-1d0), atan2d(1d0, -1d0)]
  real(8) :: a(5), half = 30
  character(4) :: text
  if (any(exact /= [0.5d0, 0d0, 1d0, 30d0, 180d0, 135d0])) stop 1
  if (sind(half) /= 0.5 .or. cosd(3 * half) /= 0) stop 2
  if (loc(a(4)) - loc(a) /= 24 .or. loc(a(2::2)) /= loc(a(2)) .or. loc(text(3:)) - loc(text) /= 2) stop 3
  if (kind(complex(1, 2_8)) /= 4 .or. kind(complex(1.0, half)) /= 8 .or. complex(1, 0.1d0) /= (1, 0.1d0)) stop 4
  print '(a)', 'ok'
end program
