! Each argument is checked against its dummy.
module m
contains
  subroutine takes(i, a, p, out)
    integer, intent(in) :: i
    real, intent(in), optional :: a(:)
    real, pointer, optional :: p
    real, intent(out), optional :: out(2)
  end subroutine
  subroutine runs(f)
    interface
      real function f(x)
        real, intent(in) :: x
      end function
    end interface
  end subroutine
  integer function counts(x)
    real, intent(in) :: x
    counts = 1
  end function
end module

subroutine caller(open, shaped)
  use m
  real :: open(*), shaped(:), x, v(4)
  call takes() ! error: E0309
  call takes(1, i=2) ! error: E0309
  call takes(1, b=v) ! error: E0309
  call takes(1_8) ! error: E0310
  call takes(1, x) ! error: E0310
  call takes(1, open) ! error: E0310
  call takes(1, p=x) ! error: E0310
  call takes(1, out=v + 1) ! error: E0702
  call takes(1, out=v([1, 3])) ! error: E0310
  call takes(1, out=shaped(2)) ! error: E0310
  call takes(1, out=v(2))
  call runs(counts) ! error: E0310
  call counts(x) ! error: E0216
  x = takes(1) ! error: E0216
  call unknown(n=1) ! error: E0309
end subroutine

subroutine without_interface
  real :: v(4)
  call caller(v, v) ! error: E0310
  call plain(1.0) ! warning: W0351
end subroutine

subroutine plain(n)
end subroutine
