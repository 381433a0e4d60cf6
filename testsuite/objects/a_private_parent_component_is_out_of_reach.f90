! The parent component is as accessible as the parent type. What is inherited from it keeps its own access.
module shapes
  type, private :: base
    integer :: id = 1
  end type
  type, extends(base) :: circle
    real :: radius = 2
  end type
contains
  subroutine reset(c)
    type(circle), intent(out) :: c
    c%base = base(0)
  end subroutine
end module

use shapes
type, extends(circle) :: ring
end type
type(circle) :: c
type(ring) :: r
c = circle(id=3, radius=4.0)
print *, c, c%id, r%circle%id
print *, c%base%id ! error: E0306
print *, r%base ! error: E0306
end
