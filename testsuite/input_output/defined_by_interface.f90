! An interface block gives defined input and output to a type, a SEQUENCE type included, where it is accessible.
module pairs
  implicit none
  type pair
    sequence
    integer :: first, second
  end type
  type base
    integer :: n
  end type
  type, extends(base) :: derived
    integer :: more
  end type
  interface write(formatted)
    module procedure put_pair, put_base
  end interface
  interface write(unformatted)
    module procedure store
  end interface
  interface read(unformatted)
    module procedure load
  end interface
contains
  subroutine put_pair(p, unit, iotype, sizes, iostat, iomsg)
    type(pair), intent(in) :: p
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, '(i0, "&", i0)', iostat=iostat) p%first, p%second
  end subroutine
  subroutine put_base(b, unit, iotype, sizes, iostat, iomsg)
    class(base), intent(in) :: b
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    select type (b)
    type is (derived)
      write (unit, '("d", i0)', iostat=iostat) b%n + b%more
    class default
      write (unit, '("b", i0)', iostat=iostat) b%n
    end select
  end subroutine
  subroutine store(p, unit, iostat, iomsg)
    type(pair), intent(in) :: p
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, iostat=iostat, iomsg=iomsg) p%first + p%second
  end subroutine
  subroutine load(p, unit, iostat, iomsg)
    type(pair), intent(inout) :: p
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    read (unit, iostat=iostat, iomsg=iomsg) p%second
    p%first = 0
  end subroutine
end module

subroutine without_the_interface()
  use pairs, only: pair
  character(20) :: line
  write (line, '(2i2)') pair(1, 2)
  if (line /= ' 1 2') stop 4
end subroutine

program defined_by_interface
  use pairs
  implicit none
  type(pair) :: p(2)
  character(40) :: line, lines(3)
  integer :: unit, last
  namelist /group/ p
  write (line, '(*(dt, 1x))') pair(1, 2), base(3), derived(4, 5)
  if (line /= '1&2 b3 d9') stop 1
  open (newunit=unit, status='scratch', form='unformatted')
  write (unit) [pair(1, 2), pair(30, 40)], 99
  rewind (unit)
  read (unit) p, last
  close (unit)
  if (any(p%second /= [3, 70]) .or. any(p%first /= 0) .or. last /= 99) stop 2
  write (lines, group)
  if (lines(2) /= ' P=0&30&70') stop 3
  call without_the_interface()
  print '(a)', 'ok'
end program
