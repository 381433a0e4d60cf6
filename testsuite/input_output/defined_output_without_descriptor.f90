! An item that only its procedure can write, under a format with no DT, draws a warning and no error.
module texts
  type :: text
    character(:), allocatable :: letters
  end type
  interface write(formatted)
    module procedure write_text
  end interface
contains
  subroutine write_text(object, unit, iotype, widths, status, message)
    class(text), intent(in) :: object
    integer, intent(in) :: unit, widths(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: status
    character(*), intent(inout) :: message
    write (unit, '(a)', iostat=status) object%letters
  end subroutine
end module

program without_descriptor
  use texts
  character(20) :: line
  write (line, '(dt)') text('word')
  if (line /= 'word') write (*, '(a)') text('wrong')   ! warning: W0351
  if (line /= 'word') error stop 1
  print '(a)', 'ok'
end program
