! A polymorphic dummy sees the type of its argument, however that is stored and passed on.
module m
  implicit none
  type :: base
    integer :: i = 1
  contains
    procedure :: total => base_total
    procedure, nopass :: depth => base_depth
  end type
  type, extends(base) :: child
    real(8) :: x = 2
    integer, allocatable :: more(:)
  contains
    procedure :: total => child_total
    procedure, nopass :: depth => child_depth
  end type
contains
  elemental integer function base_total(self)
    class(base), intent(in) :: self
    base_total = self%i
  end function
  elemental integer function child_total(self)
    class(child), intent(in) :: self
    child_total = self%i + int(self%x)
  end function
  integer function base_depth()
    base_depth = 1
  end function
  integer function child_depth()
    child_depth = 2
  end function
  integer function assumed_shape(a)
    class(base), intent(in) :: a(:)
    assumed_shape = sum(a%total()) + 100 * explicit_shape(a, size(a))
  end function
  integer function explicit_shape(a, n)
    integer, intent(in) :: n
    class(base), intent(in) :: a(n)
    explicit_shape = a(n)%total()
  end function
  subroutine negate(a)
    type(base), intent(inout) :: a(2)
    a%i = -a%i
  end subroutine
  integer function by_value(a)
    class(base), value, optional :: a
    by_value = 0
    if (.not. present(a)) return
    a%i = 50
    by_value = a%total()
  end function
  integer function passed_on(a)
    class(base), optional :: a
    passed_on = by_value(a)
  end function
  integer function through_pointer(p)
    class(base), pointer, intent(in) :: p
    through_pointer = inner()
  contains
    integer function inner()
      inner = p%depth()
    end function
  end function
  subroutine reset(a)
    class(base), intent(out) :: a
  end subroutine
  function made(n) result(r)
    integer, intent(in) :: n
    class(base), allocatable :: r(:)
    allocate (r(n), source=child(n, 1, [1, 2]))
  end function
end module

program polymorphic_arguments
  use m
  implicit none
  call run
  print '(a)', 'ok'
contains
  subroutine run
    type(child), target :: c(4)
    type(child), pointer :: plain
    class(base), allocatable :: a(:), none
    integer :: k
    c%i = [(k, k = 1, 4)]
    if (assumed_shape(c(1::2)) /= 508) error stop 1
    if (assumed_shape(c%base) /= 410) error stop 2
    if (assumed_shape(c([4, 1])) /= 309) error stop 3
    a = c
    call negate(a(2:3))
    if (any(a%total() /= [3, 0, -1, 6])) error stop 4
    c(1)%more = [7]
    if (passed_on(c(1)) /= 52 .or. c(1)%i /= 1) error stop 5
    if (passed_on() /= 0 .or. passed_on(none) /= 0) error stop 6
    plain => c(2)
    if (through_pointer(plain) /= 2 .or. through_pointer(c(1)%base) /= 1) error stop 7
    c(1)%x = 9
    call reset(c(1))
    if (c(1)%x /= 2 .or. allocated(c(1)%more)) error stop 8
    if (assumed_shape(made(3)) /= 412) error stop 9
    a = a(2:)
    if (size(a) /= 3 .or. storage_size(a) /= storage_size(c)) error stop 10
    a = base(5)
    if (any(a%total() /= 5) .or. .not. same_type_as(a, none)) error stop 11
  end subroutine
end program
