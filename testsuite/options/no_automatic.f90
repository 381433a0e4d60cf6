! -fno-automatic saves local variables, but not those of a RECURSIVE procedure, nor automatic arrays.
! options: -fno-automatic
call remember(.true., 2)
call scribble(40)
call remember(.false., 3)
if (total(4) /= 10) stop 1
print '(a)', 'ok'
contains
recursive real function total(depth) result(sum)
  integer :: depth, own
  own = depth
  sum = 0
  if (depth > 1) sum = total(depth - 1)
  sum = sum + own
end function
end

subroutine remember(first, n)
  logical :: first
  integer :: declared(2), automatic(n)
  integer, allocatable :: heap(:)
  if (first) then
    declared = 5
    implicit = 6
    heap = [7]
  end if
  if (.not. allocated(heap) .or. size(automatic) /= n) stop 2
  if (any(declared /= 5) .or. implicit /= 6) stop 3
end subroutine

subroutine scribble(n)
  integer, volatile :: junk(n)
  junk = -1
end subroutine
