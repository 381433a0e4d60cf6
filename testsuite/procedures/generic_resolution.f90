! Generics merge across modules, and fall back to an elemental specific, an intrinsic or a constructor.
module lengths
  implicit none
  type metres
    integer :: count
  end type
  interface metres
    module procedure from_real
  end interface
  interface abs
    module procedure magnitude
  end interface
  interface which
    module procedure each, whole
  end interface
contains
  type(metres) function from_real(x)
    real, intent(in) :: x
    from_real%count = nint(100*x)
  end function
  integer function magnitude(m)
    type(metres), intent(in) :: m
    magnitude = abs(m%count)
  end function
  elemental integer function each(i)
    integer, intent(in) :: i
    each = i + 1
  end function
  integer function whole(i)
    integer, intent(in) :: i(:)
    whole = -size(i)
  end function
end module

module texts
  interface which
    module procedure text
  end interface
contains
  integer function text(t, extra)
    character(len=*), intent(in) :: t
    integer, intent(in), optional :: extra
    text = len(t)
    if (present(extra)) text = text + extra
  end function
end module

program main
  use lengths
  use texts
  implicit none
  if (abs(metres(-0.5)) /= 50 .or. abs(metres(-3)) /= 3 .or. abs(-4) /= 4) stop 1
  if (which(1) /= 2 .or. which([1, 2, 3]) /= -3) stop 2
  if (any(which(reshape([1, 2], [1, 2])) /= reshape([2, 3], [1, 2]))) stop 3
  if (which('ab') /= 2 .or. which(extra=5, t='abc') /= 8) stop 4
  print '(a)', 'ok'
end program
