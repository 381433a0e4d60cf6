! Each broken rule of a type-bound procedure part gets one error.
module shapes
  implicit none
  type, abstract :: shape
  contains
    procedure, deferred :: measure ! error: E0112
    procedure(measure) :: length ! error: E0112
    procedure width => measure ! error: E0112
    procedure, pass, nopass :: height => measure ! error: E0112
    private ! error: E0122
    real :: size ! error: E0122
  end type
contains
  real function measure(self)
    class(shape), intent(in) :: self
    measure = 0
  end function
end module
