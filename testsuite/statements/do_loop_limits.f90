! Loops that reach the last value of their variable's kind, or span more than it.
program do_loop_limits
  implicit none
  integer :: i, trips, zero
  integer(1) :: small
  zero = command_argument_count(); trips = 0
  do i = huge(i) - 2 + zero, huge(i)
    trips = trips + 1
  end do
  do small = -128 + zero, 127
    trips = trips + 1
  end do
  do i = -2000000000, 2000000000, 1000000000 + zero
    trips = trips + 1
  end do
  if (trips /= 264) stop 1
  if (size([(small, small = int(zero, 1), 127_1)]) /= 128) stop 2
  print '(a)', 'ok'
end
