! Unary minus binds less tightly than / and **, also when the operators are extended.
! std: f2018
module traced
  implicit none
  type node
    character(len=20) :: text
  end type
  interface operator(-)
    module procedure negate
  end interface
  interface operator(/)
    module procedure divide
  end interface
contains
  type(node) function negate(a)
    type(node), intent(in) :: a
    negate%text = 'n(' // trim(a%text) // ')'
  end function
  type(node) function divide(a, b)
    type(node), intent(in) :: a, b
    divide%text = 'd(' // trim(a%text) // ',' // trim(b%text) // ')'
  end function
end module
program unary_minus_below
  use traced
  implicit none
  integer, parameter :: values(3) = [-5**2, -2**2**3, -3**2 + 4]
  type(node) :: tree
  tree = -node('p') / node('q') / node('r')
  if (any(values /= [-25, -256, -5])) stop 1
  if (tree%text /= 'n(d(d(p,q),r))') stop 2
  print '(a)', 'ok'
end program
