! A DO loop's count is fixed on entry, is right near the ends of a kind, and leaves the variable one step on.
program do_loop_counts
  implicit none
  integer :: i, j, n, step, trips
  integer(1) :: small
  integer(8) :: wide
  n = 5; step = 2; trips = 0
  do i = 1, n, step
    n = 100; step = 1; trips = trips + 1
  end do
  if (trips /= 3 .or. i /= 7) stop 1
  do i = 3, 2
    stop 2
  end do
  if (i /= 3) stop 3
  step = -3
  do i = 1, 2, step
    stop 4
  end do
  do i = i + 9, i, step
  end do
  if (i /= -2) stop 5
  trips = 0
  do small = -120, 110, 10
    trips = trips + 1
  end do
  if (trips /= 24 .or. small /= 120) stop 6
  trips = 0
  do wide = 2_8**40, 2_8**42, 2_8**40
    trips = trips + 1
  end do
  if (trips /= 4) stop 7
  trips = 0
  outer: do i = 1, 5
    do j = 1, 5
      if (j > i) cycle outer
      if (i == 4) exit outer
      trips = trips + 1
    end do
  end do outer
  if (trips /= 6 .or. i /= 4 .or. j /= 1) stop 8
  do while (len(repeat('a', i)) < 9)
    i = i + 2
  end do
  if (i /= 10) stop 9
  trips = 0
  do 10 i = 1, 3
  do 10 j = 1, 2
10 trips = trips + 1
  if (trips /= 6) stop 10
  print '(a)', 'ok'
end
