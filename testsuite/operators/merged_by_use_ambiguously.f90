! Specifics that two modules bring to one operator must be distinguishable, even if nothing refers to it.
! std: f2018
module one
  interface operator(.half.)
    module procedure by_division
  end interface
contains
  real function by_division(x)
    real, intent(in) :: x
    by_division = x/2
  end function
end module

module other
  interface operator(.half.)
    module procedure by_product
  end interface
contains
  real function by_product(x)
    real, intent(in) :: x
    by_product = 0.5*x
  end function
end module

use one
use other ! error: E0211
end
