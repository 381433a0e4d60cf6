! REDUCE, IS_CONTIGUOUS and two IEEE inquiries run at compile time. DATA may use a function, and an external function
! may come after its use.
! options: --fold-functions
! separately: no, an external function has no body outside its own compilation
module asking
  use ieee_arithmetic, only: ieee_is_finite, ieee_is_nan
  implicit none
contains
  pure integer function appended(number, digit)
    integer, intent(in) :: number, digit
    appended = 10*number + digit
  end function
  elemental integer function sort_of(x)
    real, intent(in) :: x
    sort_of = merge(1, 0, ieee_is_finite(x)) + merge(2, 0, ieee_is_nan(x))
  end function
  pure function contiguity(a)
    integer, intent(in) :: a(:)
    logical :: contiguity(2)
    contiguity = [is_whole(a), is_whole(a(::2))]
  end function
  pure logical function is_whole(a)
    integer, intent(in) :: a(:)
    is_whole = is_contiguous(a)
  end function
end module

program reduce_and_inquiries
  use asking
  implicit none
  interface
    pure integer function below(k)
      integer, intent(in) :: k
    end function
  end interface
  integer, parameter :: digits(2, 3) = reshape([1, 2, 3, 4, 5, 6], [2, 3])
  integer, parameter :: whole = reduce(digits, appended)
  integer, parameter :: rows(*) = reduce(digits, appended, 2, mask=digits == 1 .or. digits == 5, identity=-1)
  integer, parameter :: sorts(*) = sort_of([1.0, real(z'7F800000'), real(z'7FC00000')])
  logical, parameter :: answers(*) = contiguity([1, 2, 3])
  integer, parameter :: two = below(3)
  integer :: set(3)
  data set(next(1)) /7/
  if (whole /= 123456) stop 1
  if (any(rows /= [15, -1])) stop 2
  if (any(sorts /= [1, 0, 2])) stop 3
  if (any(answers .neqv. [.true., .false.])) stop 4
  if (two /= 2 .or. below(two) /= 1) stop 5
  if (set(2) /= 7) stop 6
  print '(a)', 'ok'
contains
  pure integer function next(k)
    integer, intent(in) :: k
    next = k + 1
  end function
end program

pure integer function below(k)
  integer, intent(in) :: k
  below = k - 1
end function
