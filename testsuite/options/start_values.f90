! The -finit options give a value to each local variable that has none, on every call.
! options: -finit-integer=-7 -finit-real=-inf -finit-logical=true -finit-character=42 -finit-derived
module kept
  integer :: in_module
  type pair
    integer :: counts(2)
    real :: given = 1
    character(2) :: tag
    integer, allocatable :: heap(:)
  end type
end module
use kept
integer :: large(20000)
if (any(large /= -7) .or. small /= -2*abs(small) .or. in_module /= 0) stop 1
do i = 1, 2
  call look(3)
end do
if (any(unset(2) /= -7) .or. never() /= -7) stop 2
print '(a)', 'ok'
contains
subroutine look(n)
  integer :: n
  integer(1) :: byte
  integer :: automatic(n)
  integer, save :: saved(2), initialized = 5
  complex(8) :: z
  logical :: flag
  character(n) :: word
  character(2), save :: words(2)
  type(pair) :: pairs(2)
  type(pair), save :: saved_pair
  if (byte /= -7 .or. any(automatic /= -7) .or. any(saved /= -7) .or. initialized /= 5) stop 3
  if (z%re >= -huge(1d0) .or. z%im >= -huge(1d0) .or. .not. flag) stop 4
  if (word /= '***' .or. any(words /= '**')) stop 5
  if (any(pairs(2)%counts /= -7) .or. any(pairs%given /= 1) .or. any(pairs%tag /= '**')) stop 6
  if (allocated(pairs(1)%heap) .or. saved_pair%counts(2) /= -7 .or. saved_pair%given /= 1) stop 7
  byte = 0
  automatic = 0
  block
    integer :: inner
    if (inner /= -7) stop 8
    inner = 0
  end block
end subroutine
function unset(n)
  integer :: n, unset(n)
end function
integer function never()
end function
end
