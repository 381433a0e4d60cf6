! One iteration would see what another has done to the flags or to the halting modes (F2018 C1141).
use ieee_exceptions
logical :: seen(2)
do concurrent (i = 1:2)
  call ieee_get_flag(ieee_overflow, seen(i)) ! error: E0708
  call ieee_get_halting_mode(ieee_overflow, seen(i)) ! error: E0708
  block
    call ieee_set_halting_mode(ieee_overflow, .false.) ! error: E0708
  end block
  call ieee_set_flag(ieee_overflow, .false.)
end do
call ieee_get_flag(ieee_overflow, seen(1))
end
