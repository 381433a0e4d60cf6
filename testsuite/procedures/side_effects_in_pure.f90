! A pure procedure changes nothing but its own variables and its output dummies.
module m
  integer, target :: counter
contains
  pure integer function f(i, loose) ! error: E0214
    integer, intent(in) :: i
    integer :: kept = 0 ! error: E0708
    integer, pointer :: p
    character(len=8) :: text
    counter = i ! error: E0702
    p => counter ! error: E0708
    print *, i ! error: E0708
    write (text, '(i0)') i
    call random_seed() ! error: E0708
    call elsewhere() ! error: E0708
    if (i < 0) error stop
    if (i > 9) stop ! error: E0708
    f = i
  end function
end module
