! Pointers made by functions and dummies, and pointers to parts of elements.
module kept
  implicit none
contains
  function slot(i)
    integer, intent(in) :: i
    integer, target, save :: cells(3) = 0
    integer, pointer :: slot
    slot => cells(i)
  end function
  subroutine bump(n)
    integer, intent(inout) :: n
    n = n + 1
  end subroutine
  subroutine retarget(p, to)
    integer, pointer :: p(:)
    integer, target :: to(:)
    p => to(2:)
  end subroutine
  integer function first(p)
    integer, pointer, intent(in) :: p(:)
    first = lbound(p, 1) + p(lbound(p, 1))
  end function
end module
program pointer_arguments
  use kept
  implicit none
  type pair
    integer(1) :: tag
    integer :: n
    character(3) :: text
  end type
  type(pair), target :: pairs(3)
  integer, target :: a(5:7) = [1, 2, 3]
  integer, pointer :: p(:)
  character(:), pointer :: texts(:)
  complex, target :: z(2) = [(1, 2), (3, 4)]
  real, pointer :: parts(:)
  slot(2) = 5
  call bump(slot(2))
  if (slot(2) /= 6) stop 1
  if (first(a) /= 6 .or. first(a(6:)) /= 3) stop 2
  pairs = pair(0, 0, 'abc')
  call retarget(p, pairs%n)
  p = [8, 9]
  if (any(pairs%n /= [0, 8, 9])) stop 3
  texts => pairs(::2)%text(2:)
  texts = 'XYZ'
  if (len(texts) /= 2 .or. any(pairs%text /= ['aXY', 'abc', 'aXY'])) stop 4
  write (pairs(2)%text, '(a)') texts(2)
  parts => z%im
  parts = parts(2:1:-1) + z%re
  if (any(z /= [(1, 5), (3, 5)]) .or. pairs(2)%text /= 'XY') stop 5
  call rename(texts)
  if (any(pairs%text /= ['a12', 'XY ', 'a34'])) stop 6
  print '(a)', 'ok'
contains
  subroutine rename(list)
    character(*) :: list(:)
    write (list(1), '(i2)') 12
    list(2) = '34'
  end subroutine
end
