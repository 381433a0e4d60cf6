! The modes, and the status with its flags, can be saved and brought back. Underflow can be made abrupt.
program main
  use, intrinsic :: ieee_arithmetic
  implicit none
  type(ieee_status_type) :: status
  type(ieee_modes_type) :: modes
  type(ieee_round_type) :: mode
  logical(1) :: is_on
  logical :: halting(5)
  real :: small, gradual, abrupt
  small = tiny(small)
  call ieee_set_flag(ieee_all, .false.)
  call ieee_get_status(status)
  call ieee_get_modes(modes)

  gradual = small/4
  call ieee_set_underflow_mode(gradual=.false.)
  call ieee_get_underflow_mode(is_on)
  abrupt = small/4
  call ieee_set_rounding_mode(ieee_to_zero)
  call ieee_set_modes(modes)
  if (is_on .or. abrupt /= 0 .or. gradual*4 /= small) stop 1
  call ieee_get_rounding_mode(mode)
  call ieee_get_underflow_mode(is_on)
  if (mode /= ieee_nearest .or. .not. is_on) stop 2
  call ieee_get_flag(ieee_underflow, is_on)
  if (.not. is_on) stop 3

  if (ieee_support_halting(ieee_underflow)) then
    ! The flag is signaling already, which is no reason to halt.
    call ieee_set_halting_mode(ieee_underflow, .true.)
    call ieee_get_halting_mode(ieee_all, halting)
    if (any(halting .neqv. [.false., .false., .false., .true., .false.])) stop 4
  end if
  call ieee_set_status(status)
  call ieee_get_flag(ieee_underflow, is_on)
  call ieee_get_halting_mode(ieee_all, halting)
  if (is_on .or. any(halting)) stop 5
  print '(a)', 'ok'
end program
