! A procedure with a vector loop receives every sort of argument, and gives every sort of result, in each version.
module vector_functions
  use iso_c_binding, only: c_double, c_int8_t
  implicit none
  type, bind(c) :: large
    real(c_double) :: parts(5)
  end type
  ! Code that runs at start-up fills this.
  real(8) :: table(20000) = 1
  integer, volatile :: length = 100
  procedure(shifted), pointer :: shift
  procedure(scaled), pointer :: scale
contains
  type(large) function shifted(given, small, a, b, c, d, e, f, g) bind(c)
    type(large), value :: given
    integer(c_int8_t), value :: small
    real(c_double), intent(in) :: a, b, c, d, e, f, g
    table(:length) = table(:length) + small
    given%parts = given%parts + table(length)
    shifted%parts = given%parts + [a + b, c + d, e, f, g]
  end function

  complex function scaled(factor, text, wide)
    complex, value :: factor
    character(*), intent(in) :: text
    real(16), value :: wide
    table(:length) = table(:length)*len(text)
    scaled = factor*real(table(1) + wide)
  end function

  recursive integer function halved(times) result(calls)
    integer, intent(in) :: times
    table(:length) = table(:length)/2
    calls = 1
    if (times > 1) calls = halved(times - 1) + 1
  end function
end module

program arguments_of_vector_functions
  use vector_functions
  implicit none
  type(large) :: given, got
  shift => shifted
  scale => scaled
  ! The library might change the pointers, so the calls cannot be inlined.
  flush (6)
  given%parts = [1, 2, 3, 4, 5]
  got = shift(given, -3_c_int8_t, 1d0, 2d0, 3d0, 4d0, 5d0, 6d0, 7d0)
  if (any(got%parts /= [2, 7, 6, 8, 10]) .or. any(given%parts /= [1, 2, 3, 4, 5])) stop 1
  if (scale((1.0, 2.0), 'four', 1.0_16) /= (-7.0, -14.0)) stop 2
  if (.not. associated(scale, scaled)) stop 3
  if (halved(3) /= 3) stop 4
  if (any(table(:100) /= -1) .or. any(table(101:) /= 1)) stop 5
  print '(a)', 'ok'
end program
