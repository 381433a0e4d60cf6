! A separate module procedure gets its one error, and the host's names that it uses get none.
module transforms
  implicit none
  integer, parameter :: wide = 8
  interface
    module subroutine forward(x) ! error: E0119
      real(wide) :: x(:)
    end subroutine
  end interface
end module
