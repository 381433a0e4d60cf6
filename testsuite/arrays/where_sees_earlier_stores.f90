! A fused WHERE sees its own stores through an elemental function, a parent structure and an associate name.
program where_sees_earlier_stores
  implicit none
  type pair
    integer :: x, y
  end type
  type(pair) :: p(3), q(3)
  integer :: a(3), b(3), order(3), i
  logical :: mask(3)
  mask = [.true., .true., .false.]; p = pair(1, 2); q = pair(0, 0); a = [1, 2, 3]; b = 0
  where (mask)
    p%x = 5
    q = p
    b = total(p)
  end where
  if (any(q%x /= [5, 5, 0]) .or. any(b /= [7, 7, 0])) stop 1
  order = [3, 2, 1]
  where (mask)
    order = order - 1
    b = a(order)
  end where
  if (any(b /= [2, 1, 0])) stop 2
  associate (same => a)
    where (mask)
      a = a + 10
      b = same
    end where
  end associate
  if (any(b /= [11, 12, 0])) stop 3
  where (mask)
    a = 0
    b = size(a(:a(1) + 1)) + a
  elsewhere (a(2) == 0 .and. a > 0)
    b = [(a(1), i = 1, 3)]
  end where
  if (any(b /= [1, 1, 0])) stop 4
  print '(a)', 'ok'
contains
  elemental integer function total(it)
    type(pair), intent(in) :: it
    total = it%x + it%y
  end function
end
