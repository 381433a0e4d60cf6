! Assignments that read their own target by way of substrings, complex parts, constructors and TRANSFER.
program hidden_overlaps
  implicit none
  type pair
    integer :: x, y
  end type
  type row
    integer :: a(3)
  end type
  type(pair) :: p, ps(3)
  type(row) :: r, rs(3)
  character(4) :: words(3)
  character(8) :: text
  complex :: z(3)
  integer :: a(4), i
  real :: x(4)
  integer :: bits(4)
  equivalence (x, bits)
  p = pair(1, 2)
  p = pair(p%y, p%x)
  if (p%x /= 2 .or. p%y /= 1) stop 1
  ps = [(pair(i, -i), i = 1, 3)]
  ps%x = ps(3:1:-1)%x + ps(1)%x
  ps = pair(ps(1)%y, ps(1)%x)
  if (any(ps%x /= -1) .or. any(ps%y /= 4)) stop 2
  r%a = [1, 2, 3]
  r = row(r%a(3:1:-1))
  rs = [r, row(4), row(5)]
  rs%a(3) = rs(1)%a
  rs(2)%a = rs%a(1) + rs%a(2)
  if (any(rs%a(3) /= [3, 10, 1]) .or. any(rs(2)%a /= [5, 8, 10])) stop 3
  words = ['abcd', 'efgh', 'ijkl']
  words(:)(2:) = words(:)(:3)
  words = words(:)(3:)//words(1)
  if (any(words /= ['bcaa', 'fgaa', 'jkaa'])) stop 4
  words(2:) = words(:2)(2:2)//words(2:)
  where (words > 'c') words = words(:)(2:)//words(:)(1:1)
  if (any(words /= ['bcaa', 'fgac', 'jkag'])) stop 5
  text = 'abcdefgh'
  text(3:) = text(5:6)//text
  text = adjustr(text(:4))//trim(text)
  if (text /= 'abefabef') stop 6
  z = [(1, 2), (3, 4), (5, 6)]
  z = cmplx(z%im, z%re)
  z(2:)%re = real(z(:2))
  z = z/z(1)%re
  if (any(z /= [(1, 0.5), (1, 1.5), (2, 2.5)])) stop 7
  a = [2, 3, 4, 1]
  a(a) = a + 10
  a = [a(3:), a(:2)]
  a(2:) = transfer(a(:3), a)
  if (any(a /= [13, 13, 14, 11])) stop 8
  a(:a(4) - 8) = a(4:2:-1) - size(a(:a(4) - 8))
  if (any(a /= [8, 11, 10, 11])) stop 9
  bits = a
  x(2:) = bits(:3)
  if (any(x(2:) /= [8, 11, 10])) stop 10
  print '(a)', 'ok'
end
