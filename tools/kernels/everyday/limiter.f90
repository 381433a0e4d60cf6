! Advection with a slope limiter, in array statements made of MIN, MAX and SIGN.
program limiter
  implicit none
  real(8), allocatable :: u(:), left(:), right(:), slope(:), flux(:)
  integer :: n, i, step
  n = 1000 + command_argument_count()
  allocate(u(0:n+1), left(n), right(n), slope(n), flux(0:n))
  u = [(1 + mod(i/50, 3) + sin(0.02d0*i), i = 0, n + 1)]
  do step = 1, 80000
    left = u(1:n) - u(0:n-1)
    right = u(2:n+1) - u(1:n)
    slope = sign(1d0, left)*max(0d0, min(2*abs(left), 2*sign(1d0, left)*right, abs(left + right)/2))
    flux(1:n) = min(max(u(1:n) + 0.3d0*slope, min(u(1:n), u(2:n+1))), max(u(1:n), u(2:n+1)))
    flux(0) = flux(n)
    u(1:n) = u(1:n) - 0.4d0*(flux(1:n) - flux(0:n-1))
    u(0) = u(n)
    u(n+1) = u(1)
  end do
  print '(2es14.6)', sum(u), sum(u**2)
end program
