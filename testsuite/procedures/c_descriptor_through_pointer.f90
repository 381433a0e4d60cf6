! The one dummy whose C descriptor is not made is refused however its procedure is reached.
module interfaces
  abstract interface
    subroutine worded(text) bind(c)
      character(*) :: text(2)   ! error: E0901
    end subroutine
  end interface
contains
  subroutine calls(passed)
    procedure(worded) :: passed
    call passed(['one', 'two'])
  end subroutine
end module
