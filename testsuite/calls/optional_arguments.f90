! Absent arguments stay absent when passed on, to procedures and to intrinsics.
program optional_arguments
  implicit none
  integer, allocatable :: unallocated(:)
  integer, pointer :: nowhere => null()
  integer :: a(4) = [1, 2, 3, 4]
  if (outer() /= 0 .or. outer(n=5) /= 5 .or. outer(text='abc') /= 300) stop 1
  if (outer(list=a(::3)) /= 50 .or. outer(f=seven) /= 7000) stop 2
  if (outer(nowhere, unallocated) /= 0 .or. outer(null()) /= 0) stop 3
  if (any(shifted(a) /= a) .or. any(shifted(a, a) /= 2*a)) stop 4
  if (intrinsics(a) /= 1014 .or. intrinsics(a, a > 2, .true., 9) /= 739) stop 5
  print '(a)', 'ok'
contains
  integer function seven()
    seven = 7
  end function
  integer function outer(n, list, text, f)
    integer, optional :: n, list(:)
    character(*), optional :: text
    procedure(seven), optional :: f
    outer = inner(f=f, text=text, list=list, n=n)
  end function
  integer function inner(n, list, text, f)
    integer, optional :: n, list(2)
    character(*), optional :: text
    procedure(seven), optional :: f
    inner = 0
    if (present(n)) inner = n
    if (present(list)) inner = inner + 10*sum(list)
    if (present(text)) inner = inner + 100*len(text)
    if (present(f)) inner = inner + 1000*f()
  end function
  elemental integer function plus(x, y)
    integer, intent(in) :: x
    integer, intent(in), optional :: y
    plus = x
    if (present(y)) plus = x + y
  end function
  function shifted(x, y)
    integer :: x(:), shifted(size(x))
    integer, optional :: y(:)
    shifted = plus(x, y)
  end function
  integer function intrinsics(x, mask, back, third)
    integer :: x(:)
    logical, optional :: mask(:), back
    integer, optional :: third
    intrinsics = 100*sum(x, mask=mask) + 10*index('aba', 'a', back) + max(x(1), x(4), third)
  end function
end
