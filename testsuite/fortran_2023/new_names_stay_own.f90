! Without --std, an older program keeps its own meanings for the names that Fortran 2023 added.
module own_kinds
  integer, parameter :: logical16 = 77
end module

module passes_on
  use iso_fortran_env
end module

program new_names_stay_own
  use iso_fortran_env
  use passes_on
  use own_kinds
  integer, parameter :: logical8 = 55
  real(8) :: cospi
  ! An inquiry needs no value, so these are still the external function and an implicitly typed variable.
  integer, parameter :: wide = kind(cospi(1.0)), digits_of_variable = precision(real16)
  real16 = 2.5
  logical32 = 3
  if (logical8 /= 55 .or. logical16 /= 77 .or. logical32 /= 3 .or. real16 /= 2.5) error stop 1
  if (wide /= 8 .or. digits_of_variable /= 6) error stop 2
  if (sinpi(1.0) /= 11) error stop 3
  if (cospi(1.0) /= 21) error stop 4
  call typed_only
  print '(a)', 'ok'
end program

subroutine typed_only
  implicit none
  integer :: selected_logical_kind
  if (selected_logical_kind(8) /= 38) error stop 5
end subroutine

function sinpi(x)
  sinpi = x + 10
end function

real(8) function cospi(x)
  cospi = x + 20
end function

integer function selected_logical_kind(n)
  selected_logical_kind = n + 30
end function
