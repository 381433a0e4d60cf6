! Reductions that may share a loop keep their own shapes, masks and order.
program reductions_in_one_expression
  implicit none
  integer :: a(6), n, i, total
  integer, allocatable :: b(:)
  real :: x(4)
  a = [1, 2, 3, 4, 5, 6]; n = 3 + command_argument_count(); b = a(:n)
  if (sum(a(:n)) + sum(a(:n + 1)) + maxval(b) + count(a > 2) /= 23) stop 1
  total = sum(a(:n)*b) + sum(b, b > sum(b)/n) + minval(b - maxval(b)) + dot_product(b, a(n + 1:))
  if (total /= 47) stop 2
  a(1) = sum(a) + product(a(:2)) + sum(a*a(1))
  if (a(1) /= 44) stop 3
  total = 0
  do i = 1, 3
    total = total + sum(a(2:i)) + sum(a(2:i)**2)
  end do
  if (total /= 24) stop 4
  x = [1e8, 1.0, -1e8, 1.0]
  x(1) = sum(x) + 10*sum(x(4:1:-1))
  if (x(1) /= 1) stop 5
  if (optional_sums(b) /= 9 .or. optional_sums(b, b > 1) /= 8) stop 6
  print '(a)', 'ok'
contains
  integer function optional_sums(list, mask)
    integer :: list(:)
    logical, optional :: mask(:)
    optional_sums = sum(list, mask=mask) + maxval(list, mask=mask)
  end function
end
