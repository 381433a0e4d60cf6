! The GENERIC statement does what an interface block and an access statement do.
module doubling
  private
  generic, public :: twice => twice_integer, twice_text
  generic :: twice => twice_real
  generic, public :: operator(.twice.) => twice_integer
contains
  integer function twice_integer(n)
    integer, intent(in) :: n
    twice_integer = 2*n
  end function
  real function twice_real(x)
    twice_real = 2*x
  end function
  function twice_text(text)
    character(*) :: text
    character(2*len(text)) :: twice_text
    twice_text = text//text
  end function
end module

program p
  use doubling
  if (twice(4) /= 8 .or. .twice. 5 /= 10) stop 1
  if (twice(1.5) /= 3 .or. twice('ab') /= 'abab') stop 2
  print '(a)', 'ok'
end program
