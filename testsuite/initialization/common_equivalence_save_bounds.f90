! COMMON and SAVE bounds and EQUIVALENCE subscripts may be any constant expressions.
! std: f2018
subroutine s(total)
  implicit none
  integer, intent(out) :: total
  integer, parameter :: n = 2
  integer :: block, tail(n)
  common /store/ block(0:n**2)
  integer, save :: kept(size(block) + 1)
  equivalence (block(max(n, 3)), tail(n - 1))
  block = (/ 1, 2, 3, 4, 5 /)
  if (any(tail /= (/ 4, 5 /))) stop 1
  total = size(kept)
end subroutine
program p
  implicit none
  integer :: total
  call s(total)
  if (total /= 6) stop 2
  print '(a)', 'ok'
end program
