! Formatted input and output by a type's own procedures, with DT, list-directed and in a namelist.
module money
  implicit none
  type price
    integer, allocatable, private :: cents
  contains
    procedure :: put, get, value
    generic :: write(formatted) => put
    generic :: read(formatted) => get
  end type
  type, extends(price) :: bargain
  contains
    procedure :: put => put_bargain
  end type
  type item
    integer :: count
    type(price) :: each(2)
  end type
contains
  type(price) function costing(cents)
    integer, intent(in) :: cents
    costing%cents = cents
  end function
  integer function value(p)
    class(price), intent(in) :: p
    value = p%cents
  end function
  subroutine put(p, unit, iotype, sizes, iostat, iomsg)
    class(price), intent(in) :: p
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    if (p%cents < 0) then
      iostat = 77
      iomsg = 'negative'
    else
      write (unit, '(a, "<", i0, *(:, ",", i0))', iostat=iostat) iotype, p%cents, sizes
    end if
  end subroutine
  subroutine put_bargain(p, unit, iotype, sizes, iostat, iomsg)
    class(bargain), intent(in) :: p
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, '(a)', iostat=iostat) 'free'
  end subroutine
  subroutine get(p, unit, iotype, sizes, iostat, iomsg)
    class(price), intent(inout) :: p
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: iotype
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    p%cents = 0
    read (unit, '(i3)', iostat=iostat, iomsg=iomsg) p%cents
    p%cents = p%cents*product(sizes)
  end subroutine
end module

program defined_formatted
  use money
  implicit none
  type(price) :: p, both(2)
  type(bargain) :: b
  type(item) :: basket
  class(price), allocatable :: any_price, several(:)
  character(80) :: line, lines(4), message
  integer :: status, i
  namelist /bill/ p

  p = costing(5)
  write (line, '(dt, 1x, dt"eur"(3, 4))') p, costing(6)
  if (line /= 'DT<5 DTeur<6,3,4') stop 1
  write (line, *) p
  if (adjustl(line) /= 'LISTDIRECTED<5') stop 2

  basket = item(3, [costing(1), costing(2)])
  write (line, '(i1, *(dt))') basket, (basket%each(i), i = 2, 1, -1)
  if (line /= '3DT<1DT<2DT<2DT<1') stop 3

  ! The dynamic type chooses the procedure.
  any_price = b
  allocate (several(2), source=b)
  write (line, '(*(dt))') any_price, b, several
  if (line /= 'freefreefreefree') stop 4
  any_price = p
  write (line, '(dt)') any_price
  if (line /= 'DT<5') stop 5

  line = '012034'
  read (line, '(dt, dt(10))') both
  if (both(1)%value() /= 12 .or. both(2)%value() /= 340) stop 6

  write (line, '(dt)', iostat=status, iomsg=message) costing(-1)
  if (status /= 77 .or. message /= 'negative') stop 7

  write (lines, bill)
  if (lines(2) /= ' P=NAMELIST<5') stop 8
  print '(a)', 'ok'
end program
