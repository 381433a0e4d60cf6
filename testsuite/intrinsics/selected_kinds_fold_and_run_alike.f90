! SELECTED_REAL_KIND and SELECTED_INT_KIND give the same at run time as in a constant.
program selected_kinds_fold_and_run_alike
  implicit none
  integer, parameter :: digits(*) = [0, 6, 7, 15, 16, 19, 33, 34], ranges(*) = [0, 37, 38, 307, 308, 4931, 4932]
  integer :: i, j
  integer, parameter :: reals(7, 8) = reshape([((selected_real_kind(digits(i), ranges(j)), j=1, 7), i=1, 8)], [7, 8])
  integer, parameter :: integers(0:39) = [(selected_int_kind(i), i=0, 39)]
  do i = 1, 8
    do j = 1, 7
      if (selected_real_kind(digits(i), ranges(j)) /= reals(j, i)) stop 1
    end do
  end do
  do i = 0, 39
    if (selected_int_kind(i) /= integers(i)) stop 2
  end do
  if (any([reals(1, 8), reals(7, 1), reals(7, 8), reals(2, 2), reals(3, 2)] /= [-1, -2, -3, 4, 8])) stop 3
  if (any(integers([2, 3, 9, 10, 38, 39]) /= [1, 2, 4, 8, 16, -1])) stop 4
  print '(a)', 'ok'
end program
