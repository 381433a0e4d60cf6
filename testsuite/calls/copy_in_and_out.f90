! A section that is not contiguous is copied for an explicit-shape or CONTIGUOUS dummy, and copied back.
subroutine double(list, n)
  integer :: list(n)
  list = 2*list
end
program copy_in_and_out
  implicit none
  type pair
    integer :: x, y
  end type
  integer, target :: a(6), m(3,3)
  integer, pointer :: p(:)
  type(pair) :: pairs(3)
  character(3) :: words(2) = ['abc', 'def']
  integer :: i
  a = 1; m = 1; pairs = pair(1, 5)
  call double(a(6:1:-2), 2)
  if (any(a /= [1, 1, 1, 2, 1, 2])) stop 1
  call double(m(2:,2:), 4)
  if (sum(m) /= 13 .or. any(m(1,:) /= 1)) stop 2
  call double(pairs%y, 3)
  if (any(pairs%x /= 1) .or. any(pairs%y /= 10)) stop 3
  p => m(1,:)
  call double(p, 3)
  call pass_on(m(1,::2))
  if (any(m(1,:) /= [5, 2, 5])) stop 4
  call double(a(3:2:2), 0)
  call mark(words(:)(2:2))
  if (any(words /= ['a*c', 'd*f'])) stop 5
  i = 1
  call move(a(i::3), i)
  if (any(a /= [0, 1, 1, 0, 1, 2])) stop 6
  print '(a)', 'ok'
contains
  subroutine pass_on(list)
    integer :: list(:)
    call double(list, size(list))
    call increment(list)
  end subroutine
  subroutine increment(list)
    integer, contiguous :: list(:)
    list = list + 1
  end subroutine
  subroutine mark(letters)
    character :: letters(2)
    letters = '*'
  end subroutine
  subroutine move(list, start)
    integer :: list(2), start
    start = 2; list = 0
  end subroutine
end
