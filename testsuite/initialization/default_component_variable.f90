! A default component initializer must be a constant expression.
! std: f2018
module m
  implicit none
  integer :: start = 1
  type counter
    integer :: next = start ! error: E0501
  end type
end module
