! An internal procedure can write a type, and a format without DT writes the components instead.
program main
  implicit none
  type :: point
    integer :: x, y
  end type
  interface write(formatted)
    procedure :: put
  end interface
  character(20) :: line
  integer :: calls, i
  calls = 0
  write (line, '(2dt)') [(point(i, 2*i), i=1, 2)]
  if (line /= '<3><6>' .or. calls /= 2) stop 1
  write (line, '("dt", 2i2)') point(1, 2)
  if (line /= 'dt 1 2') stop 2
  if (calls > 0) then
    write (line, 10) point(3, 4)
10  format(2i2)
  end if
  if (line /= ' 3 4' .or. calls /= 2) stop 3
  print '(a)', 'ok'
contains
  subroutine put(p, unit, iotype, sizes, iostat, iomsg)
    class(point), intent(in) :: p
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    calls = calls + 1 + size(sizes)
    write (unit, '("<", i0, ">")', iostat=iostat) p%x + p%y
  end subroutine
end program
