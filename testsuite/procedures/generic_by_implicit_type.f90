! A name that is only EXTERNAL selects the specific that wants a function of its implicit type, by the
! rules of the unit that declares it.
module samplers
  implicit none
  interface sample
    module procedure sample_real, sample_integer
  end interface
contains
  integer function sample_real(f)
    real, external :: f
    sample_real = nint(f())
  end function
  integer function sample_integer(f)
    integer, external :: f
    sample_integer = -f()
  end function
end module
program generic_by_implicit_type
  use samplers
  implicit integer(s)
  external five, six, seven
  if (sample(five) /= 5 .or. sample(f=six) /= -6) stop 1
  call inner(five)
  print '(a)', 'ok'
contains
  subroutine inner(given)
    implicit real(s)
    external given
    if (sample(given) /= 5 .or. sample(seven) /= -7) stop 2
    if (seven() /= 7) stop 3
  end subroutine
end program
function five()
  five = 5
end function
integer function six()
  six = 6
end function
integer function seven()
  seven = 7
end function
