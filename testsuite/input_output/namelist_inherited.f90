! A namelist can name an inherited component directly, or through the parent component.
program main
  implicit none
  type :: base
    integer :: a = 0, b = 0
  end type
  type, extends(base) :: child
    integer :: c = 0
  end type
  type(child) :: x
  character(60) :: line = '&group x%a=1 x%base%b=2 x%c=3 /'
  namelist /group/ x
  read (line, group)
  if (x%a /= 1 .or. x%b /= 2 .or. x%c /= 3) stop 1
  print '(a)', 'ok'
end program
