! fexprc module format 1 checksum b02cb06b
module vectors
  implicit none
  type :: vector
    real(kind=8) :: x
    real(kind=8) :: y
    real(kind=8) :: z
  end type
  interface operator(+)
    procedure :: add
  end interface
  interface operator(*)
    procedure :: scaled
  end interface
  interface operator(.cross.)
    procedure :: cross
  end interface
contains
  elemental type(vector) function add(a, b)
    type(vector), intent(in) :: a
    type(vector), intent(in) :: b
  end function add
  elemental type(vector) function scaled(s, a)
    real(kind=8), intent(in) :: s
    type(vector), intent(in) :: a
  end function scaled
  elemental type(vector) function cross(a, b)
    type(vector), intent(in) :: a
    type(vector), intent(in) :: b
  end function cross
end module vectors
