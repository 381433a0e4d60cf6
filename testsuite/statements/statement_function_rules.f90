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
  total(x) = x * sum(a) ! error: E0218
  listed(x) = outside([x, x]) ! error: E0218
  cut(x) = outside(a(1:2)) ! error: E0218
  defined(x) = .half. x ! error: E0218
  shaped(x) = head(a) ! error: E0218
  both(x) = pair(x, x) ! error: E0218
end subroutine
subroutine order
  confirmed(x) = x + z
  used(x) = x + y ! error: E0208
  dummy(w) = 1 ! error: E0208
  scaled(x) = x * n ! error: E0208
  early(x) = late(x) ! error: E0208
  late(x) = x
  real :: z
  integer :: y, w
  parameter (n = 2)
end subroutine
