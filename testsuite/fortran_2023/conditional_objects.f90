! A conditional is polymorphic if any branch is, and has the dynamic type of the one that is chosen.
! std: f2023
module conditional_shapes
  implicit none
  type shape
    integer :: id = 0
  contains
    procedure :: corners
  end type
  type, extends(shape) :: polygon
    integer, allocatable :: sides(:)
  contains
    procedure :: corners => polygon_corners
  end type
  type tracked
    integer :: id = 0
  contains
    final :: finish
  end type
  integer :: finished = 0
  interface operator(+)
    module procedure joined
  end interface
  interface assignment(=)
    module procedure from_pair
  end interface
contains
  elemental integer function corners(self)
    class(shape), intent(in) :: self
    corners = 0*self%id
  end function

  elemental integer function polygon_corners(self)
    class(polygon), intent(in) :: self
    polygon_corners = size(self%sides)
  end function

  elemental integer function corners_of(object)
    class(shape), intent(in) :: object
    corners_of = object%corners()
  end function

  function square() result(made)
    class(shape), allocatable :: made
    made = polygon(4, [1, 1, 1, 1])
  end function

  integer function joined(left, right)
    class(shape), intent(in) :: left, right
    joined = left%corners() + right%corners()
  end function

  subroutine from_pair(to, from)
    integer, intent(out) :: to(2)
    type(shape), intent(in) :: from(2)
    to = from%id
  end subroutine

  subroutine finish(self)
    type(tracked), intent(inout) :: self
    finished = finished + self%id
  end subroutine

  type(tracked) function track(id)
    integer, intent(in) :: id
    track%id = id
  end function

  integer function id_of(object)
    type(tracked), intent(in) :: object
    id_of = object%id
  end function
end module

program conditional_objects
  use conditional_shapes
  implicit none
  class(shape), allocatable :: triangle, copy, many(:), copies(:)
  type(shape) :: plain, pair(2)
  class(*), allocatable :: number, text, anything
  integer :: ids(2)
  logical :: yes, no

  yes = .true.
  no = .false.
  triangle = polygon(3, [3, 4, 5])
  plain = shape(1)
  copy = (yes ? triangle : plain)
  if (copy%corners() /= 3) stop 1
  copy = (no ? triangle : plain)
  if (.not. same_type_as(copy, plain) .or. copy%id /= 1) stop 2
  copy = (no ? plain : square())
  if (copy%corners() /= 4) stop 3
  copy = (yes ? copy : triangle)
  if (copy%corners() /= 4) stop 4
  plain = (yes ? triangle : plain)
  if (plain%id /= 3) stop 5
  select type (chosen => (no ? plain : triangle))
  type is (polygon)
    if (any(chosen%sides /= [3, 4, 5])) stop 6
  class default
    stop 7
  end select
  if (corners_of((yes ? triangle : plain)) /= 3 .or. corners_of((no ? triangle : plain)) /= 0) stop 8
  if ((yes ? triangle : plain) + (no ? plain : square()) /= 7) stop 9
  if (.not. same_type_as((yes ? triangle : plain), triangle)) stop 10

  allocate (many(3), source=triangle)
  pair = [shape(5), shape(6)]
  copies = (yes ? many : pair)
  if (size(copies) /= 3 .or. any(corners_of(copies) /= 3)) stop 11
  copies = (no ? many : pair)
  if (size(copies) /= 2 .or. any(copies%id /= [5, 6]) .or. any(corners_of(copies) /= 0)) stop 12
  if (sum(corners_of((yes ? many : pair))) /= 9 .or. sum(corners_of((no ? many : pair))) /= 0) stop 13
  deallocate (copies)
  allocate (copies, source=(yes ? many(2:) : pair))
  if (any(corners_of(copies) /= [3, 3])) stop 14
  ids = (yes ? pair(2:1:-1) : pair)
  if (any(ids /= [6, 5])) stop 15

  number = 2.5
  text = 'seven'
  anything = (no ? number : text)
  select type (anything)
  type is (character(*))
    if (anything /= 'seven') stop 16
  class default
    stop 17
  end select

  ! Only the result that was made is finalized.
  ids(1) = id_of((no ? track(1) : track(10)))
  if (ids(1) /= 10 .or. finished /= 10) stop 18
  print '(a)', 'ok'
end program
