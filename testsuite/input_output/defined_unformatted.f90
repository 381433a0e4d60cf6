! An unformatted transfer calls the procedures of components, of each element, and of the dynamic type.
module lists
  implicit none
  type :: list
    integer, allocatable :: v(:)
  contains
    procedure :: save, load
    generic :: write(unformatted) => save
    generic :: read(unformatted) => load
  end type
  type, extends(list) :: tagged
    character(3) :: tag = '---'
  contains
    procedure :: save => save_tagged, load => load_tagged
  end type
  type :: record
    integer :: before
    type(list) :: lists(2)
    real :: after
  end type
contains
  subroutine save(self, unit, iostat, iomsg)
    class(list), intent(in) :: self
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, iostat=iostat, iomsg=iomsg) size(self%v), self%v
  end subroutine
  subroutine load(self, unit, iostat, iomsg)
    class(list), intent(inout) :: self
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    integer :: n
    read (unit, iostat=iostat, iomsg=iomsg) n
    if (allocated(self%v)) deallocate (self%v)
    allocate (self%v(n))
    read (unit, iostat=iostat, iomsg=iomsg) self%v
  end subroutine
  subroutine save_tagged(self, unit, iostat, iomsg)
    class(tagged), intent(in) :: self
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    write (unit, iostat=iostat, iomsg=iomsg) self%tag, self%list
  end subroutine
  subroutine load_tagged(self, unit, iostat, iomsg)
    class(tagged), intent(inout) :: self
    integer, intent(in) :: unit
    integer, intent(out) :: iostat
    character(*), intent(inout) :: iomsg
    read (unit, iostat=iostat, iomsg=iomsg) self%tag, self%list
  end subroutine
end module

program main
  use lists, only: list, tagged, record
  implicit none
  call check
  print '(a)', 'ok'
contains
  subroutine check
    type(record) :: written, back
    class(list), allocatable :: some(:), others(:)
    integer :: unit
    written = record(7, [list([1, 2, 3]), list([4])], 0.5)
    allocate (some, source=[tagged([5, 6], 'abc'), tagged([8], 'def')])
    allocate (others, mold=some)
    open (newunit=unit, status='scratch', form='unformatted')
    write (unit) written, some, list([9, 9])
    rewind (unit)
    read (unit) back, others
    if (back%before /= 7 .or. back%after /= 0.5) stop 1
    if (any(back%lists(1)%v /= [1, 2, 3]) .or. any(back%lists(2)%v /= 4)) stop 2
    select type (others)
    type is (tagged)
      if (any(others%tag /= ['abc', 'def']) .or. any(others(2)%v /= 8)) stop 3
    class default
      stop 4
    end select
    close (unit)
  end subroutine
end program
