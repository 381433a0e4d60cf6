! A VALUE dummy is a copy, whatever its type, and may be optional.
program value_arguments
  implicit none
  type pair
    integer :: n
    real(8) :: x(3)
  end type
  integer :: n = 1
  complex(8) :: z = (1, 2)
  character :: letter = 'a'
  character(3) :: word = 'abc'
  type(pair) :: p = pair(4, [1, 2, 3])
  call change(n, z, letter, word, p, .true._1)
  if (n /= 1 .or. z /= (1, 2) .or. letter /= 'a' .or. word /= 'abc' .or. p%x(3) /= 3) stop 1
  if (either() /= -1 .or. either(0) /= 0 .or. either(n) /= 1) stop 2
  print '(a)', 'ok'
contains
  subroutine change(m, z, letter, word, p, flag)
    integer, value :: m
    complex(8), value :: z
    character, value :: letter
    character(3), value :: word
    type(pair), value :: p
    logical(1), value :: flag
    if (z /= (1, 2) .or. letter /= 'a' .or. word /= 'abc' .or. sum(p%x) /= 6 .or. .not. flag) stop 3
    m = 9; z = 0; letter = 'z'; word = ''; p%x = 0
    if (n /= 1) stop 4
  end subroutine
  integer function either(m)
    integer, value, optional :: m
    either = -1
    if (present(m)) either = m
  end function
end
