! The run-time checks let through what only looks wrong: empty ranges, masked elements and the ends of a kind.
! options: --check=all
program checks_pass_valid_code
  implicit none
  integer :: a(3), zero, i
  integer(1) :: small
  character(3) :: text
  zero = command_argument_count()
  a = [0, 1, huge(1)]; text = 'abc'
  if (size(a(9 + zero:8)) /= 0 .or. text(9 + zero:-1) /= '') stop 1
  if (size(a(1:4 + zero:2)) /= 2) stop 2
  where (a < 5) a = a + 1
  where (a /= 2) a = 4/(a - 2)
  if (any(a /= [-4, 2, 0])) stop 3
  forall (i = 1:5, i <= 3) a(i) = i
  small = -127_1 - int(1 + zero, 1)
  if (small /= -128 .or. (-2 + zero)**31 /= -huge(1) - 1 .or. (46340 + zero)**2 /= 2147395600) stop 4
  print '(a)', 'ok'
end
