! Formatted and list-directed transfers of every type, to and from variables and arrays.
program internal_files
  implicit none
  type record
    integer(2) :: n
    real(8) :: x(2)
    character(2) :: tag
  end type
  character(40) :: line
  character(4) :: lines(3), parts(3) = ['(i2,', '1x, ', 'i2) ']
  type(record) :: r(2)
  integer :: a(6), n, i
  integer(16) :: wide
  complex :: z
  logical(1) :: flag
  real(16) :: q
  write (line, '(i0,1x,l1,2f4.1,1x,a,f5.2)') 2_16**70, .true._1, (1.5, -2), 'hi', 0.25_16
  if (line /= '1180591620717411303424 T 1.5-2.0 hi 0.25') stop 1
  line = '36893488147419103232 t (1,2) 0.1'
  read (line, *) wide, flag, z, q
  if (wide /= 2_16**65 .or. .not. flag .or. z /= (1, 2) .or. q /= 0.1_16) stop 2
  a = [1, 2, 3, 4, 5, 6]
  write (lines, '(2i2)') a(6:1:-1)
  if (any(lines /= [' 6 5', ' 4 3', ' 2 1'])) stop 3
  write (line, parts) a([5, 2]) + 10
  if (line /= '15 12') stop 4
  line = '3 7 8 9'
  read (line, *) n, (a(2*i), i = 1, n)
  if (any(a /= [1, 7, 3, 8, 5, 9]) .or. i /= 4) stop 5
  line = '2 0 0'
  read (line, *) n, a(n:n + 1)
  if (any(a /= [1, 0, 0, 8, 5, 9])) stop 6
  line = '1 2*0.5 ab 2 3 4 cd'
  read (line, *) r
  write (line, '(2(i1,2f4.1,a),2i2)') r, r%n
  if (line /= '1 0.5 0.5ab2 3.0 4.0cd 1 2') stop 7
  line = '5,,6/'
  read (line, *) a(:4)
  if (any(a(:4) /= [5, 0, 6, 8])) stop 8
  write (line, 10) a(2:1), 'x', inner(3)
10 format (a, "'", a)
  if (line /= "x'003") stop 9
  print '(a)', 'ok'
contains
  character(3) function inner(n)
    integer, intent(in) :: n
    write (inner, '(i3.3)') n
  end function
end
