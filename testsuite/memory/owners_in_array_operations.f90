! Elements that own memory, through every transformation and masked assignment at run time.
program owners_in_array_operations
  implicit none
  type bag
    character(:), allocatable :: text
  end type
  type(bag) :: a(4), m(2,2), none
  type(bag), allocatable :: list(:)
  integer :: i
  a = [(bag(repeat(achar(96 + i), i)), i = 1, 4)]
  a(2:) = a(:3)
  if (joined(a) /= 'a a bb ccc') stop 1
  a = eoshift(a, 1, bag('z'))
  a([4, 1]) = a(:2)
  if (joined(a) /= 'bb bb ccc a') stop 2
  m = spread(a(3:), 1, 2)
  list = [transpose(m)]
  list = unpack(list(2:), [.true., .false., .true.], none)
  if (joined(list) /= 'a - ccc') stop 3
  list = merge(list, twice(a(:3)), [.true., .false., .true.])
  if (joined(list) /= 'a bbbb ccc') stop 4
  where ([.true., .false., .true.])
    list = twice(list(3:1:-1))
  elsewhere
    list = none
  end where
  if (joined(list) /= 'cccccc - aa') stop 5
  forall (i = 1:3:2) list(i) = twice(a(i + 1))
  call replace(list(::2))
  if (joined(list) /= 'new - aa') stop 6
  call by_value(list(1))
  call clear(list(::2))
  if (joined(list) /= '- - -' .or. joined(twice(twice(a(4:)))) /= 'aaaa') stop 7
  deallocate(list)
  allocate(list(2), source=twice(a(4)))
  list = reshape(list, [3], [bag('p')])
  if (joined(list) /= 'aa aa p' .or. joined(pack(twice(a), [(i > 3, i = 1, 4)], a(:2))) /= 'aa bb') stop 8
  print '(a)', 'ok'
contains
  function joined(bags) result(text)
    type(bag), intent(in) :: bags(:)
    character(:), allocatable :: text
    integer :: i
    text = ''
    do i = 1, size(bags)
      if (allocated(bags(i)%text)) text = text//' '//bags(i)%text
      if (.not. allocated(bags(i)%text)) text = text//' -'
    end do
    text = text(2:)
  end function
  elemental type(bag) function twice(it)
    type(bag), intent(in) :: it
    twice%text = it%text//it%text
  end function
  subroutine replace(bags)
    type(bag) :: bags(2)
    bags(1) = bag('new')
  end subroutine
  subroutine clear(bags)
    type(bag), intent(out) :: bags(2)
  end subroutine
  subroutine by_value(it)
    type(bag), value :: it
    it%text = 'changed'
  end subroutine
end
