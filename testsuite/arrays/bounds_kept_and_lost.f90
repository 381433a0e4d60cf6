! Bounds and lengths that an expression keeps or loses, when they are known only at run time.
program bounds_kept_and_lost
  implicit none
  type box
    integer :: cells(-1:1)
    integer, allocatable :: held(:)
  end type
  type(box), target :: b(2:3)
  integer, allocatable :: a(:,:), list(:)
  integer, pointer :: p(:)
  integer :: n
  n = 2 + command_argument_count()
  allocate(a(n:4,-n:0), source=0)
  if (any(lbound(a) /= [2, -2]) .or. any(lbound((a)) /= 1) .or. any(lbound(a(:,:)) /= 1)) stop 1
  if (ubound(a, n) /= 0 .or. ubound(+a, n) /= 3 .or. any(ubound(transpose(a)) /= 3)) stop 2
  if (lbound(b(n)%cells, 1) /= -1 .or. lbound(b%cells(0), 1) /= 1) stop 3
  b(2) = box(1, a(:,0))
  list = b(2)%cells
  b(3) = box(2, list)
  if (lbound(b(2)%held, 1) /= 1 .or. lbound(b(3)%held, 1) /= -1) stop 4
  p => b(3)%held
  if (ubound(p, 1) /= 1) stop 5
  p => b%cells(1)
  if (lbound(p, 1) /= 1 .or. any(p /= [1, 2])) stop 6
  deallocate(list)
  list = (b(3)%held)
  if (lbound(list, 1) /= 1) stop 7
  deallocate(list)
  allocate(list, source=b(3)%held)
  if (lbound(list, 1) /= -1) stop 8
  call assumed(a(:n,:), a(:1,:))
  if (any(maxloc(a) /= 1) .or. kind(lbound(a, kind=1)) /= 1) stop 9
  block
    real(8), allocatable :: x(:)
    x = list
    if (lbound(x, 1) /= -1) stop 10
  end block
  print '(a)', 'ok'
contains
  subroutine assumed(x, empty)
    integer :: x(n:,:), empty(5:,7:)
    n = 50
    if (any(lbound(x) /= [2, 1]) .or. any(ubound(x) /= [2, 3])) stop 11
    if (any(lbound(empty) /= [1, 7]) .or. any(ubound(empty) /= [0, 9])) stop 12
  end subroutine
end
