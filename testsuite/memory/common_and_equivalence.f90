! COMMON blocks seen with different layouts, extended by EQUIVALENCE and filled by BLOCK DATA.
block data
  complex :: z
  character(4) :: word
  common /numbers/ n(4), z /text/ word(2)
  data n /1, 2*5, 7/, z /(1.5, 2.5)/, word /'abcd', 'efgh'/
end
subroutine other_view
  character(8) :: line
  common /numbers/ first, m(3), x, y /text/ line
  common k(3)
  integer :: first
  if (first /= 1 .or. sum(m) /= 17 .or. y /= 2.5 .or. line /= 'abcdefgh') stop 1
  if (any(k /= [10, 20, 30])) stop 2
  x = -1
end
program common_and_equivalence
  complex :: z
  integer :: longer(3), grid(2,2), row(4)
  character(5) :: left, right
  common /numbers/ n(4), z
  common start
  integer :: start
  equivalence (start, longer(1)), (grid(1,2), row(1)), (left(3:), right)
  data grid(1,1), row(4) /8, 9/
  longer = [10, 20, 30]
  call other_view
  if (z /= (-1, 2.5)) stop 3
  row(:2) = [3, 4]
  if (grid(1,1) /= 8 .or. grid(2,2) /= 4 .or. row(4) /= 9) stop 4
  left = '12345'
  right = left
  if (left /= '12123' .or. right /= '12345') stop 5
  print '(a)', 'ok'
end
