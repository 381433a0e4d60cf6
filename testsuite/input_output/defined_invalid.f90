! The procedures for defined input and output have a fixed interface, and some items need one.
module m
  implicit none
  type :: box
    integer, allocatable :: v(:)
  end type
  type :: shelf
    type(box) :: top
  end type
  interface write(unformatted)
    module procedure good
  end interface
  interface read(unformatted)
    module procedure wrong_intent ! error: E0210
    module procedure not_polymorphic ! error: E0210
    module procedure fixed_message ! error: E0210
  end interface
  interface write(formatted)
    module procedure good ! error: E0210
  end interface
contains
  subroutine good(b, unit, iostat, iomsg)
    class(box), intent(in) :: b
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, iostat=iostat, iomsg=iomsg) b%v
  end subroutine
  subroutine wrong_intent(b, unit, iostat, iomsg)
    class(shelf), intent(in) :: b
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    iostat = 0
  end subroutine
  subroutine not_polymorphic(b, unit, iostat, iomsg)
    type(shelf), intent(inout) :: b
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    iostat = 0
  end subroutine
  subroutine fixed_message(b, unit, iostat, iomsg)
    class(shelf), intent(inout) :: b
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(80), intent(inout) :: iomsg
    iostat = 0
  end subroutine
  subroutine transfers(b, s, anything)
    type(box) :: b
    class(shelf) :: s
    class(*) :: anything
    integer :: n
    write (10) b, s%top
    write (10) s ! error: E0706
    write (10) anything ! error: E0706
    write (10, '(i4)') b ! warning: W0351
    inquire (iolength=n) b ! error: E0706
  end subroutine
end module
