! Each of these arguments lacks a bound, a stride or a place that its dummy relies on.
module passing
  type :: point
    real :: x
  end type
contains
  subroutine caller(endless, points)
    real, target :: endless(*)
    class(point) :: points(3)
    real :: a(3)
    call aim(endless) ! error: E0310
    call aim(endless(:2))
    call take_two(points(1)) ! error: E0310
    call take_two(points(1:2))
    call watch(a([1, 3])) ! error: E0310
    call await(a([1, 3])) ! error: E0310
    call watch(a(1:3:2))
  end subroutine
  subroutine aim(p)
    real, pointer, intent(in) :: p(:)
  end subroutine
  subroutine take_two(two)
    type(point) :: two(2)
  end subroutine
  subroutine watch(x)
    real, volatile :: x(:)
  end subroutine
  subroutine await(x)
    real, asynchronous :: x(:)
  end subroutine
  subroutine copy(x) bind(c)
    real, value :: x(3) ! error: E0214
  end subroutine
  subroutine unlabelled(x) bind(c, name='')
    class(point) :: x ! error: E0214
  end subroutine
end module
