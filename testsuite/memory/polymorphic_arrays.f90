! Polymorphic arrays keep their type through intrinsics, pointers, constructors and associate names.
module m
  implicit none
  type :: base
    integer :: i = 0
  end type
  type, extends(base) :: child
    integer, allocatable :: v(:)
  end type
  type :: holder
    class(base), pointer :: one => null()
    class(base), allocatable :: many(:)
  end type
  type(child), target, save :: model
  class(base), pointer :: initialized => model
contains
  function every_other(x) result(p)
    class(base), target :: x(:)
    class(base), pointer :: p(:)
    p => x(::2)
  end function
  subroutine increment(x)
    type(base) :: x(:)
    x%i = x%i + 1
  end subroutine
end module

program polymorphic_arrays
  use m
  implicit none
  call run
  print '(a)', 'ok'
contains
  subroutine run
    class(base), allocatable, target :: a(:), grid(:, :)
    class(base), pointer :: remapped(:, :)
    class(*), allocatable :: any_type(:)
    type(holder) :: holders(2)
    integer :: i
    a = [(child(i, [i]), i = 1, 4)]
    remapped(0:1, 0:1) => a
    if (remapped(1, 1)%i /= 4) error stop 1
    grid = cshift(transpose(reshape(a, [2, 2])), 1, 2)
    if (grid(1, 1)%i /= 2 .or. .not. same_type_as(grid, initialized)) error stop 2
    call increment(every_other(a))
    if (any(a%i /= [2, 2, 4, 4])) error stop 3
    holders(1) = holder(a(1), a)
    forall (i = 1:2) holders(i) = holders(3 - i)
    if (.not. associated(holders(2)%one, a(1)) .or. allocated(holders(1)%many)) error stop 4
    associate (part => a(2:3), copy => (a))
      select type (part)
      type is (child)
        part(1)%v = [9]
      end select
      select type (copy)
      type is (child)
        if (copy(2)%v(1) /= 2) error stop 5
      end select
    end associate
    any_type = a([4, 2, 1])
    any_type = pack(any_type, [.false., .true., .true.])
    select type (any_type)
    class is (child)
      if (any_type(1)%v(1) /= 9) error stop 6
    class default
      error stop 7
    end select
  end subroutine
end program
