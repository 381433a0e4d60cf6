! Dummies that may legally share memory with other names, which optimization must respect.
module aliased
  implicit none
  integer, target :: global(4)
  integer, pointer :: kept
  type holder
    integer, pointer :: to(:)
  end type
contains
  integer function through_target(x, y)
    integer, target :: x, y
    x = 1; y = 2
    through_target = x
  end function
  subroutine shift(x)
    integer, target :: x(:)
    x(2:) = global(:3)
  end subroutine
  subroutine through_component(h, x)
    type(holder), intent(in) :: h
    integer, target :: x(:)
    h%to = x(4:1:-1)
  end subroutine
  subroutine keep(x)
    integer, target :: x
    kept => x
  end subroutine
  subroutine poke
    kept = kept + 1
  end subroutine
  integer function poked(x)
    integer, target :: x
    x = 1
    call poke
    poked = x
  end function
  function view()
    integer, pointer :: view(:)
    view => global(4:1:-1)
  end function
  subroutine saved(n)
    integer :: n
    integer :: a(3), b(3)
    common /c/ a, b
    a = [1, 2, 3]
    b = rotated()
    n = b(1)
    b = rotated()
    n = 10*n + b(3)
  end subroutine
  function rotated()
    integer :: rotated(3), all(6)
    common /c/ all
    rotated = 0
    rotated = all([2, 3, 1])
  end function
end module
program legal_aliasing
  use aliased
  implicit none
  integer, target :: n
  integer :: k
  if (through_target(n, n) /= 2) stop 1
  global = [1, 2, 3, 4]
  call shift(global)
  if (any(global /= [1, 1, 2, 3])) stop 2
  call through_component(holder(global), global)
  if (any(global /= [3, 2, 1, 1])) stop 3
  call keep(n)
  if (poked(n) /= 2) stop 4
  global = view()
  if (any(global /= [1, 1, 2, 3])) stop 5
  global = view() + 1
  if (any(global /= [4, 3, 2, 2])) stop 6
  where (global > 0) global = view()
  if (any(global /= [2, 2, 3, 4])) stop 7
  call saved(k)
  if (k /= 21) stop 8
  print '(a)', 'ok'
end
