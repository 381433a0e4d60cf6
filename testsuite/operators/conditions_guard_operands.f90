! The standard does not promise it, but MERGE and .AND. skip a division or an absent argument that their condition rules out.
integer :: k(3)
k = [0, 1, 2] + command_argument_count()
if (any(merge(6/k, 0, k /= 0) /= [0, 6, 3])) stop 1
n = k(1)
if (merge(-1, mod(7, n), n == 0) /= -1) stop 2
if (n /= 0 .and. 7/n > 1) stop 3
call without(3)
print '(a)', 'ok'
contains
  subroutine without(n, x)
    real, optional :: x(n)
    if (present(x) .and. sum(x) > maxval(x)) stop 4
    y = merge(sum(x) + maxval(x), 1., present(x))
    if (y /= 1) stop 5
  end subroutine
end
