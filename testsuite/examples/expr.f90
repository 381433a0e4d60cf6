! A first program: constants that fold, operators by precedence, and array expressions.
program expressions
  implicit none
  integer :: i
  real(8), parameter :: pi = 4*atan(1d0)
  integer, parameter :: squares(5) = [(i**2, i = 1, 5)]
  character(*), parameter :: line = 'to be' // ' or not to be'
  logical, parameter :: test_division = -7/5 == -1
  real :: a = 1, b = -3, c = 2, root
  integer :: v(5)

  root = (-b + sqrt(b**2 - 4*a*c)) / (2*a)
  v = squares
  v(2:5) = v(1:4) + v(2:5)

  print '(a, f18.15)', 'pi        =', pi
  print '(a, i0)', '2**3**2   = ', 2**3**2
  print '(a, l1)', 'truncates = ', test_division
  print '(a, f4.1)', 'root      =', root
  print '(a, 5(1x, i0))', 'v         =', v
  print '(3a, i0, a)', 'line      = ', line, ' (', len(line), ' characters)'
end program
