! A specification expression may not use the value of any part of an INTENT(OUT) dummy.
! std: f2018
module queues
  implicit none
  type queue
    integer :: depth
  end type
contains
  subroutine reset(q)
    type(queue), intent(out) :: q
    logical :: busy(q%depth + 1) ! error: E0502
    busy = .false.
    q%depth = count(busy)
  end subroutine
end module
program intent_out_value_in_bounds
  use queues
  implicit none
  type(queue) :: line = queue(2)
  call reset(line)
end program
