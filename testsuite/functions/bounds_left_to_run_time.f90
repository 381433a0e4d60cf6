! A bound that is a valid specification expression stays one under the option, if its function has no value yet.
! options: --fold-functions
module settings
  implicit none
  integer :: scale = 1
contains
  pure integer function scaled(k)
    integer, intent(in) :: k
    scaled = k*scale
  end function
  integer function room(dummy)
    real, intent(in) :: dummy(scaled(1))
    real :: work(scaled(3))
    room = 10*size(work) + size(dummy)
  end function
end module

program bounds_left_to_run_time
  use settings
  implicit none
  scale = 2
  if (room([1.0, 2.0]) /= 62) stop 1
  print '(a)', 'ok'
end program
