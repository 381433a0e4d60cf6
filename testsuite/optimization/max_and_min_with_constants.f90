! MAX and MIN treat a NaN and the two zeros alike whether the other argument is a constant or a variable.
program max_and_min_with_constants
  implicit none
  real, parameter :: nan = transfer(-1, 1.0)
  real, volatile :: hidden(4) = [nan, -0.0, 0.0, 3.0]
  real :: x(4), zero(4), two(4)
  x = hidden
  zero = hidden(3)
  two = hidden(4) - 1
  call expect(max(x, 0.0), max(x, zero), [0.0, -0.0, 0.0, 3.0])
  call expect(max(0.0, x), max(zero, x), [0.0, 0.0, 0.0, 3.0])
  call expect(min(x, -0.0), min(x, -zero), [-0.0, -0.0, 0.0, -0.0])
  call expect(min(-0.0, x), min(-zero, x), [-0.0, -0.0, -0.0, -0.0])
  call expect(max(x, 2.0), max(x, two), [2.0, 2.0, 2.0, 3.0])
  call expect(min(x, 2.0), min(two, x), [2.0, -0.0, 0.0, 2.0])
  call expect(max(x, nan, -2.0), max(nan, x, -two), [-2.0, -0.0, 0.0, 3.0])
  print '(a)', 'ok'
contains
  subroutine expect(one, other, wanted)
    real, intent(in) :: one(4), other(4), wanted(4)
    if (any(transfer(one, [0]) /= transfer(wanted, [0]))) stop 1
    if (any(transfer(other, [0]) /= transfer(wanted, [0]))) stop 2
  end subroutine
end program
