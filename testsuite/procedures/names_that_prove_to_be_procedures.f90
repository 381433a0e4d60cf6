! A name with at most a type becomes a dummy procedure, a statement function or an intrinsic by its use.
module m
contains
  subroutine first
    intrinsic sqrt
    if (apply(sqrt, 9.0) /= 3) stop 1
    call run(second)
  end subroutine
  real function apply(f, x)
    block
      apply = f(x)
    end block
  end function
  subroutine run(action)
    call inner
  contains
    subroutine inner
      call action
    end subroutine
  end subroutine
  subroutine second
    print '(a)', 'ok'
  end subroutine
end module

program main
  use m
  integer :: twice, k
  real :: abs
  character(len=4) :: padded, text
  procedure(integer), pointer :: p
  twice(k) = 2*k + n
  padded(text) = text(2:) // '|'
  n = 1
  k = 50
  if (twice(3) /= 7 .or. k /= 50 .or. abs(-2.0) /= 2) stop 2
  if (padded('abcdef') /= 'bcd|') stop 3  ! warning: W0804
  p => iabs
  if (p(-6) /= 6) stop 4
  call first
end program
