! A program reaches `atexit` and the C library's variables, in memory as when it is linked.
module library
  use iso_c_binding
  implicit none
  integer(c_int), bind(c) :: optind
  ! The C library has a function of this name, but no variable.
  integer(c_int), bind(c) :: nice
  interface
    integer(c_int) function atexit(handler) bind(c)
      import
      type(c_funptr), value :: handler
    end function
  end interface
contains
  subroutine last() bind(c)
    print '(a)', 'ok'
  end subroutine
end module

use library
implicit none
! POSIX has it start at one.
if (optind /= 1) stop 1
nice = 3
if (nice /= 3) stop 2
if (atexit(c_funloc(last)) /= 0) stop 3
end
