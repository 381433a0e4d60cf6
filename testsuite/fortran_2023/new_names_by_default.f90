! Without --std, a name that Fortran 2023 added has its new meaning where the old one would be an error.
module listed
  use iso_fortran_env, only: logical16, byte => logical8
end module

program new_names_by_default
  use listed
  if (logical16 /= 2 .or. byte /= 1) error stop 1
  call declared(0.5)
  call in_constants(0.5)
  call without_type(0.5)
  call with_keyword(0.5)
  call in_implied_do(0.5)
  print '(a)', 'ok'
end program

subroutine declared(x)
  intrinsic sinpi
  if (sinpi(x) /= 1 .or. atand(x, -x) /= 135) error stop 2
end subroutine

subroutine in_constants(x)
  use iso_fortran_env
  real, parameter :: top = sinpi(0.5)
  logical(selected_logical_kind(9)) :: short
  logical(logical64) :: long
  if (top /= 1 .or. kind(short) /= 2 .or. kind(long) /= 8) error stop 3
  ! The constant has settled what the name means in this unit.
  if (sinpi(x) /= 1) error stop 4
  if (kind(.true._logical16) /= 2 .or. logical64 /= 8) error stop 5
  select case (nint(2*x))
  case (nint(tanpi(0.25)))
  case default
    error stop 6
  end select
end subroutine

subroutine without_type(x)
  use iso_fortran_env
  implicit none
  real :: x
  if (cospi(x) /= 0 .or. logical32 /= 4 .or. kind(.true._logical8) /= 1) error stop 7
end subroutine

subroutine with_keyword(angle)
  if (sinpi(x=angle) /= 1 .or. sinpi(-angle) /= -1) error stop 8
end subroutine

subroutine in_implied_do(x)
  real, parameter :: table(*) = [(cospi(i/2.0), i = 0, 2)]
  if (any(table /= [1, 0, -1]) .or. cospi(x) /= 0) error stop 9
end subroutine
