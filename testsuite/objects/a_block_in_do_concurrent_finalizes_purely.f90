! The end of a BLOCK calls final subroutines, which must be pure inside DO CONCURRENT.
! std: f2018
module noisy
  type :: logged
    integer :: id
  contains
    final :: say
  end type
  type :: box
    class(*), allocatable :: content
  end type
contains
  subroutine say(self)
    type(logged) :: self
    print *, self%id
  end subroutine
  subroutine loop
    integer :: i
    do concurrent (i = 1:2)
      block
        type(logged) :: local ! error: E0708
        type(logged), pointer :: alias
      end block
    end do
  end subroutine
  pure subroutine empty(out)
    type(box), intent(out) :: out ! error: E0218
  end subroutine
end module
