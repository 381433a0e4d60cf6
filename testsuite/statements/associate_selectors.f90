! An associate name is the variable itself, with its bounds, or a value computed once.
program associate_selectors
  implicit none
  type point
    integer :: x, y
  end type
  integer :: a(-1:4), i
  type(point) :: p(3)
  character(6) :: text
  a = [1, 2, 3, 4, 5, 6]; p = point(1, 2); i = 0; text = 'abcdef'
  associate (whole => a, part => a(4:0:-2), one => a(i), value => a + 1, copy => (i), y => p%y)
    i = 3
    if (lbound(whole, 1) /= -1 .or. lbound(part, 1) /= 1 .or. lbound(value, 1) /= 1) stop 1
    part = [60, 40, 20]
    if (one /= 20 .or. copy /= 0 .or. any(value /= [2, 3, 4, 5, 6, 7])) stop 2
    y = [7, 8, 9]
    associate (a => part(2:))
      a = a + 1
    end associate
  end associate
  if (any(a /= [1, 21, 3, 41, 5, 60]) .or. any(p%y /= [7, 8, 9]) .or. any(p%x /= 1)) stop 3
  associate (middle => text(2:i))
    if (len(middle) /= 2) stop 4
    middle = 'XYZ'
  end associate
  if (text /= 'aXYdef') stop 5
  associate (picked => a([4, -1]))
    if (any(picked /= [60, 1])) stop 6
  end associate
  print '(a)', 'ok'
end
