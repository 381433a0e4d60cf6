! What the selector of SELECT TYPE must be, and what its associate name does not inherit.
module selectors
  type :: shape
    integer :: id
  end type
  type :: holder
    class(shape), allocatable :: inner
  end type
contains
  subroutine choose(plain, input, list, owned, box)
    type(shape) :: plain
    class(shape), intent(in) :: input
    class(shape) :: list(:)
    class(shape), allocatable :: owned
    type(holder) :: box
    select type (plain) ! error: E0223
    type is (shape)
      plain%id = 1
    end select
    select type (number => input%id + 1) ! error: E0223
    class default
    end select
    select type (box%inner) ! error: E0112
    class default
    end select
    select type (list(1)) ! error: E0112
    class default
    end select
    select type (input)
    type is (shape)
      input%id = 1 ! error: E0702
    type is (holder) ! error: E0223
    end select
    select type (some => list([1, 3]))
    type is (shape)
      some%id = 1 ! error: E0702
    end select
    select type (copy => (owned))
    type is (shape)
      copy%id = 1 ! error: E0702
    end select
    select type (owned)
    type is (shape)
      deallocate (owned) ! error: E0707
    end select
  end subroutine
end module
