! A procedure starts with quiet flags. Its caller gets back its own modes, and the flags of both.
module callees
  use, intrinsic :: ieee_arithmetic
  implicit none
contains
  subroutine meddle(leaves_early)
    logical, intent(in) :: leaves_early
    logical :: raised(5)
    type(ieee_round_type) :: mode
    call ieee_get_flag(ieee_all, raised)
    if (any(raised)) stop 1
    call ieee_get_rounding_mode(mode)
    if (mode /= ieee_down) stop 2
    call ieee_set_flag(ieee_overflow, .false.)
    call ieee_set_flag(ieee_underflow, .true.)
    call ieee_set_rounding_mode(ieee_up)
    call ieee_set_underflow_mode(.false.)
    if (leaves_early) return
    call ieee_set_flag(ieee_invalid, .true.)
  end subroutine

  subroutine divide_by_zero
    use, intrinsic :: ieee_exceptions
    real :: zero, r
    zero = 0
    r = 1/zero
  end subroutine

  pure logical function overflows(x)
    real, intent(in) :: x
    real :: square
    square = x*x
    call ieee_get_flag(ieee_overflow, overflows)
  end function
end module

program main
  use callees
  implicit none
  logical :: raised(5), is_gradual
  type(ieee_round_type) :: mode
  call ieee_set_rounding_mode(ieee_down)
  call ieee_set_flag(ieee_all, .false.)
  call ieee_set_flag(ieee_overflow, .true.)
  call meddle(.true.)
  call ieee_get_flag(ieee_all, raised)
  if (any(raised .neqv. [.true., .false., .false., .true., .false.])) stop 3
  call meddle(.false.)
  call divide_by_zero
  call ieee_get_flag(ieee_usual, raised(:3))
  if (.not. all(raised(:3))) stop 4
  call ieee_get_rounding_mode(mode)
  call ieee_get_underflow_mode(is_gradual)
  if (mode /= ieee_down .or. .not. is_gradual) stop 5
  if (overflows(2.)) stop 6
  if (.not. overflows(huge(1.))) stop 7
  call ieee_set_flag(ieee_all, .false.)
  print '(a)', 'ok'
end program
