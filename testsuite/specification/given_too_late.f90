! A specification cannot use an interface or a constant that comes after it.
! std: f2018
subroutine early(n, given)
  real :: a(later(n))  ! error: E0208
  real :: b(given(n))  ! error: E0208
  interface
    pure integer function later(n)
      intent(in) :: n
    end function
    pure integer function given(n)
      intent(in) :: n
    end function
  end interface
  real :: c(later(n), given(n))
end subroutine
real(k) function local_kind()  ! error: E0208
  integer, parameter :: k = 8
  local_kind = 1
end function
real(real64) function used_kind()
  use iso_fortran_env
  used_kind = 1
end function
character(n) function dummy_length(n)
  integer, intent(in) :: n
  dummy_length = ''
end function
