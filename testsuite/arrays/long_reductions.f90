! Reductions over extents that are no multiple of a vector, a stretch or a group of columns match plain loops.
program long_reductions
  implicit none
  real(8), allocatable :: a(:,:,:), x(:), sums(:,:), tops(:,:), across(:,:), plain(:)
  real(8) :: total, top
  integer :: n, i, j, k, at
  n = 301 + command_argument_count()
  allocate(a(n, 7, 3), sums(7, 3), tops(7, 3), across(n, 3), plain(7))
  a = reshape([(1/(1.5d0 + mod(37*i, 1009)), i = 1, size(a))], shape(a))
  sums = 0; tops = -1; across = -1
  do k = 1, 3
    do j = 1, 7
      do i = 1, n
        sums(j, k) = sums(j, k) + a(i, j, k)
        if (a(i, j, k) > tops(j, k)) tops(j, k) = a(i, j, k)
        if (a(i, j, k) > across(i, k)) across(i, k) = a(i, j, k)
      end do
    end do
  end do
  if (any(sum(a, dim=1) /= sums)) stop 1
  if (any(transpose(sum(a, dim=1)) /= transpose(sums))) stop 2
  if (any(maxval(a, dim=1) /= tops) .or. any(maxval(a, dim=2) /= across)) stop 3
  if (any(maxval(a(:, 2:1, :), dim=2) /= -huge(top))) stop 4
  x = a(:, 2, 2)
  plain = 0
  do j = 1, 7
    do i = 1, n
      plain(j) = plain(j) + x(i)*a(i, j, 1)
    end do
  end do
  if (any(matmul(x, a(:, :, 1)) /= plain)) stop 5
  do at = 1, n
    x = 0
    x(at) = 1
    if (.not. any(x > 0) .or. all(x == 0) .or. any(x > 1)) stop 6
    if (maxloc(x, 1) /= at .or. minloc(-x, 1, back=.true.) /= at) stop 7
    ! The second reduction must see the first assignment.
    x(at) = sum(x) + 1
    total = sum(x)
    top = maxval(x*total)
    if (total /= 2 .or. top /= 4) stop 8
  end do
  print '(a)', 'ok'
end program
