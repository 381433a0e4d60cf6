! An impure elemental function is called once for each element, in array element order, whatever consumes it.
program impure_elemental_order
  implicit none
  integer :: calls, a(3), m(3,2), t(2,3)
  a = 0; m = 0
  calls = 0; m = spread(numbered(a), 2, 2)
  if (calls /= 3 .or. any(m(:,2) /= [1, 2, 3])) stop 1
  calls = 0; t = transpose(numbered(0*m))
  if (any(t(1,:) /= [1, 2, 3])) stop 2
  calls = 0; a = cshift(numbered(a), 1)
  if (any(a /= [2, 3, 1])) stop 3
  calls = 0; a = sum(numbered(0*m), 2)
  if (any(a /= [5, 7, 9])) stop 4
  calls = 0; a = 0; a(2:) = numbered(a(:2))
  if (any(a /= [0, 1, 2])) stop 5
  print '(a)', 'ok'
contains
  impure elemental integer function numbered(n)
    integer, intent(in) :: n
    calls = calls + 1
    numbered = calls + n
  end function
end
