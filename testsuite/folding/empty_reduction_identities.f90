! Reductions over zero elements yield the identity of the operation.
! std: f2018
program empty_reduction_identities
  implicit none
  integer, parameter :: void(2, 0) = 9
  integer, parameter :: bits(3) = [iall(void), iany(void), iparity(void)]
  integer, parameter :: sums(2) = sum(void, dim=2), prods(2) = product(void, dim=2)
  integer, parameter :: least = minval(void), hits = count(void > 0)
  logical, parameter :: every = all(void < 0), some = any(void > 0)
  if (any(bits /= [not(0), 0, 0])) stop 1
  if (any(sums /= 0)) stop 2
  if (any(prods /= 1)) stop 3
  if (least /= huge(0) .or. hits /= 0) stop 4
  if (.not. every .or. some) stop 5
  print '(a)', 'ok'
end program
