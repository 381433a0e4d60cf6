! An object is finalized once, before its components, and they before its parent.
module m
  implicit none
  character(:), allocatable :: trace
  type :: part
    character :: name = 'p'
  contains
    final :: end_part
  end type
  type :: base
  contains
    final :: end_base, end_bases
  end type
  type, extends(base) :: whole
    type(part) :: own
    class(part), allocatable :: held
  contains
    final :: end_whole
  end type
contains
  impure elemental subroutine end_part(self)
    type(part), intent(inout) :: self
    trace = trace // self%name
  end subroutine
  subroutine end_base(self)
    type(base), intent(inout) :: self
    trace = trace // 'b'
  end subroutine
  subroutine end_bases(self)
    type(base), intent(inout) :: self(:, :)
    trace = trace // repeat('B', size(self, 2))
  end subroutine
  subroutine end_whole(self)
    type(whole), intent(inout) :: self
    trace = trace // 'w'
  end subroutine
  type(part) function made(name)
    character, intent(in) :: name
    made%name = name
  end function
  subroutine expect(wanted, code)
    character(*), intent(in) :: wanted
    integer, intent(in) :: code
    if (trace /= wanted) error stop code
    trace = ''
  end subroutine
end module

program finalization_order
  use m
  implicit none
  class(base), allocatable :: grid(:, :), from, to
  type(part) :: kept
  trace = ''
  block
    type(whole) :: w
    allocate (w%held, source=part('h'))
    call expect('', 1)
  end block
  call expect('wphb', 2)
  allocate (whole :: grid(1, 2))
  deallocate (grid)
  call expect('ppBB', 3)
  kept = made('r')
  call expect('pr', 4)
  kept = kept
  call expect('r', 5)
  allocate (whole :: from)
  to = from
  call expect('', 6)
  call move_alloc(from, to)
  call expect('wpb', 7)
  to = base()
  call expect('wpb', 8)
  deallocate (to)
  call expect('b', 9)
  deallocate (trace)
  print '(a)', 'ok'
end program
