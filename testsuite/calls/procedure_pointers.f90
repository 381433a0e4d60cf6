! Procedure pointers as variables, components, dummies and results.
module operations
  implicit none
  abstract interface
    real function unary(x)
      real, intent(in) :: x
    end function
  end interface
  type step
    procedure(unary), pointer, nopass :: apply => null()
  end type
contains
  real function twice(x)
    real, intent(in) :: x
    twice = 2*x
  end function
  real function square(x)
    real, intent(in) :: x
    square = x*x
  end function
  function chosen(n) result(f)
    integer, intent(in) :: n
    procedure(unary), pointer :: f
    f => twice
    if (n == 2) f => square
  end function
  subroutine aim(f, g)
    procedure(unary), pointer :: f
    procedure(unary) :: g
    f => g
  end subroutine
  function label(n)
    integer, intent(in) :: n
    character(n) :: label(n)
    label = repeat('x', n)
  end function
end module
program procedure_pointers
  use operations
  implicit none
  intrinsic :: sqrt
  procedure(unary), pointer :: f => null(), g
  procedure(label), pointer :: h
  type(step) :: steps(2), copy
  if (associated(f) .or. associated(steps(2)%apply)) stop 1
  f => chosen(2)
  if (f(3.0) /= 9 .or. .not. associated(f, square) .or. associated(f, twice)) stop 2
  call aim(g, f)
  call aim(f, sqrt)
  if (f(g(5.0)) /= 5) stop 3
  steps = [step(twice), step(g)]
  copy = steps(2)
  if (steps(1)%apply(copy%apply(3.0)) /= 18) stop 4
  nullify(copy%apply)
  if (associated(copy%apply)) stop 5
  h => label
  if (size(h(3)) /= 3 .or. any(h(2) /= 'xx')) stop 6
  print '(a)', 'ok'
end
