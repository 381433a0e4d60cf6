! ALLOCATE with bounds, SOURCE, MOLD, STAT and ERRMSG, and the bounds that reallocation gives.
program allocate_forms
  implicit none
  integer, allocatable :: a(:), b(:), m(:,:), one
  integer :: status, fixed(-3:-1) = [1, 2, 3]
  character(60) :: message
  message = 'untouched'
  allocate(a(5:4), m(-1:1,2), stat=status, errmsg=message)
  if (status /= 0 .or. message /= 'untouched' .or. size(a) /= 0) stop 1
  if (lbound(a, 1) /= 1 .or. ubound(a, 1) /= 0) stop 2
  allocate(a(3), stat=status, errmsg=message)
  if (status == 0 .or. message == 'untouched' .or. size(a) /= 0) stop 3
  deallocate(b, stat=status)
  if (status == 0) stop 4
  deallocate(a, m)
  allocate(m(2_8**40,2_8**40), stat=status)
  if (status == 0 .or. allocated(m)) stop 5
  a = fixed
  if (lbound(a, 1) /= -3) stop 6
  allocate(b, mold=a)
  b = [4, 5, 6]
  if (lbound(b, 1) /= -3) stop 7
  b = [b, a]
  if (lbound(b, 1) /= 1 .or. any(b /= [4, 5, 6, 1, 2, 3])) stop 8
  b = b(b(4:5))
  if (any(b /= [4, 5])) stop 9
  call move_alloc(a, b)
  if (allocated(a) .or. ubound(b, 1) /= -1) stop 10
  call move_alloc(a, b)
  if (allocated(b)) stop 11
  allocate(one, source=sum(fixed))
  if (one /= 6) stop 12
  print '(a)', 'ok'
end
