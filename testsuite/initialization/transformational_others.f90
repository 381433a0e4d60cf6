! Other transformational standard intrinsics with constant arguments are constant too.
! std: f2018
program p
  implicit none
  integer, parameter :: v(4) = [3, -1, 4, -2]
  integer, parameter :: total = sum(v), dot = dot_product(v, v)
  integer, parameter :: kept(count(v > 0)) = pack(v, v > 0)
  integer, parameter :: turned(4) = cshift(v, 1)
  logical, parameter :: mixed = any(v < 0) .and. .not. all(v < 0)
  if (total /= 4 .or. dot /= 30) stop 1
  if (size(kept) /= 2 .or. any(kept /= [3, 4])) stop 2
  if (any(turned /= [-1, 4, -2, 3])) stop 3
  if (.not. mixed) stop 4
  print '(a)', 'ok'
end program
