! Defined assignment must define its first argument, and an operator's result cannot assume its length.
! std: f2018
interface assignment(=)
  subroutine from_logical(x, flag) ! error: E0210
    logical, intent(in) :: flag
  end subroutine
end interface
interface operator(.text.)
  character(*) function spelled(x) ! error: E0210
    real, intent(in) :: x
  end function
end interface
end
