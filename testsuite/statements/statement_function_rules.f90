! A statement function uses only scalars, array names, intrinsic operations and what is declared before it.
! std: f2018
module operations
  interface operator(.half.)
    module procedure half
  end interface
  type pair
    real :: first, second
  end type
contains
  real function half(x)
    real, intent(in) :: x
    half = x / 2
  end function
  real function head(a)
    real, intent(in) :: a(:)
    head = a(1)
  end function
end module
subroutine parts(a)
  use operations
  real :: a(3)
  type(pair) :: both
  plain(x) = half(x) + a(2) * size(a) + outside(a)
  total(x) = x * sum(a) ! error
  listed(x) = outside([x, x]) ! error
  cut(x) = outside(a(1:2)) ! error
  defined(x) = .half. x ! error
  shaped(x) = head(a) ! error
  both(x) = pair(x, x) ! error
end subroutine
subroutine order
  confirmed(x) = x + z
  used(x) = x + y ! error
  dummy(w) = 1 ! error
  scaled(x) = x * n ! error
  early(x) = late(x) ! error
  late(x) = x
  real :: z
  integer :: y, w
  parameter (n = 2)
end subroutine
