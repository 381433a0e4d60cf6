! Object orientation came after Fortran 95.
! std: f95
module shapes
  implicit none
  type, abstract :: shape ! error: E0117
    real :: size
  contains ! error: E0117
    procedure :: area
  end type
  type, extends(shape) :: square ! error: E0117
    real :: side
  end type
contains
  real function area(self)
    class(shape), intent(in) :: self ! error: E0117
    area = 0
    select type (self) ! error: E0117
    type is (square)
      area = self%side**2
    end select
  end function
end module
