! Operands with side effects are evaluated once: in subscripts, bounds, broadcasts and masks.
program evaluated_once
  implicit none
  integer :: calls, a(4), m(2,2), i
  integer, allocatable :: held(:)
  character(4) :: text
  character(:), allocatable :: grown
  calls = 0; a = 0; m = 1
  a = next()
  if (any(a /= 1) .or. calls /= 1) stop 1
  a(next():) = 7
  if (any(a /= [1, 7, 7, 7]) .or. calls /= 2) stop 2
  where (a > next()) a = 0
  if (calls /= 3) stop 3
  held = [(next(), i = 1, 3)]
  if (any(held /= [4, 5, 6]) .or. calls /= 6) stop 4
  held = several() + 1
  if (any(held /= 8) .or. calls /= 7) stop 5
  calls = 0
  a = cshift(a, next())
  m = spread(several(), 1, 2)
  if (any(a /= [0, 0, 0, 1]) .or. any(m /= 2) .or. calls /= 2) stop 6
  text = 'abcd'
  grown = text(next():)//'x'
  if (grown /= 'cdx' .or. calls /= 3) stop 7
  deallocate(held)
  allocate(held(3), source=next())
  if (any(held /= 4)) stop 8
  deallocate(held)
  allocate(held, source=several())
  if (any(held /= 5) .or. calls /= 5) stop 9
  calls = 0
  write (text, '(4i1)') a(next():)
  call bump(a(next()::2))
  if (any(a /= [0, 1, 0, 2]) .or. calls /= 2) stop 10
  i = square(next())
  if (i /= 9) stop 11
  held = [held, pack(several(), .true.)]
  if (calls /= 4) stop 12
  calls = 0
  held = a(several())
  if (calls /= 1) stop 13
  held = eoshift(a, 2, next())
  if (calls /= 2) stop 14
  i = sum(a, a > next())
  if (calls /= 3) stop 15
  print '(a)', 'ok'
contains
  integer function next()
    calls = calls + 1
    next = calls
  end function
  function several()
    integer :: several(2)
    several = next()
  end function
  integer function square(n)
    integer :: n
    square = n*n
  end function
  subroutine bump(list)
    integer :: list(2)
    list = list + 1
  end subroutine
end
