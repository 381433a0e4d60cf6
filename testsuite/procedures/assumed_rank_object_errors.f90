! What finalization and INTENT(OUT) ask of assumed rank.
module objects
  type :: counted
    integer :: mark = 1
  contains
    final :: end_one
    final :: end_any   ! error: E0221
  end type
contains
  subroutine end_one(x)
    type(counted) :: x
  end subroutine
  subroutine end_any(x)
    type(counted) :: x(..)
  end subroutine
  subroutine reset(x)
    type(counted), intent(out) :: x(..)
  end subroutine
  subroutine pass_on(sized, any_rank, owned)
    type(counted) :: sized(*), any_rank(..)
    type(counted), allocatable :: owned(..)
    call reset(sized)      ! error: E0224
    call reset(any_rank)   ! error: E0224
    call reset(sized(:3))
    call reset(owned)
  end subroutine
end module
