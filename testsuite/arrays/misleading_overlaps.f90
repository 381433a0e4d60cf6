! Sections that look shifted by a constant but are not, or whose storage is shared in another layout.
program misleading_overlaps
  implicit none
  type row
    integer :: a(3)
  end type
  integer :: m(3,3), a(9), i, n, k(2)
  integer(2) :: halves(8)
  integer :: wholes(4)
  equivalence (halves, wholes)
  type(row) :: r(3)
  character(2) :: short(4)
  character(4) :: long(2)
  equivalence (short, long)
  n = 1 + command_argument_count()
  a = [(i, i = 1, 9)]; m = reshape(a, [3, 3])
  m(:,3) = m(1,:)
  m(3,:) = m(:,n)
  if (any(m(:,3) /= [1, 4, 3]) .or. any(m(3,:) /= [1, 2, 3])) stop 1
  a(n/2 + 2:n/2 + 4) = a((n + 2)/2:(n + 2)/2 + 2)
  if (any(a(:4) /= [1, 1, 2, 3])) stop 2
  a = [(i, i = 1, 9)]
  a(3:9:2*n) = a(1:7:2*n)
  a(6:2:-2*n) = a(8:4:-2*n)
  if (any(a /= [1, 4, 1, 6, 3, 8, 5, 8, 7])) stop 3
  k = [2, 1]
  a(k(1):k(1) + 2) = a(k(2):k(2) + 2)
  if (any(a(:4) /= [1, 1, 4, 1])) stop 4
  r = [row([1, 2, 3]), row([4, 5, 6]), row([7, 8, 9])]
  r(3)%a = r%a(1)
  r%a(3) = r(n)%a
  if (any(r%a(3) /= [1, 2, 3]) .or. any(r(3)%a /= [1, 4, 3])) stop 5
  halves(:4) = [1, 2, 3, 4]
  wholes = halves(:4)
  if (any(wholes /= [1, 2, 3, 4])) stop 6
  short = ['ab', 'cd', 'ef', 'gh']
  long = short(:2)
  if (any(long /= ['ab', 'cd'])) stop 7
  print '(a)', 'ok'
end
