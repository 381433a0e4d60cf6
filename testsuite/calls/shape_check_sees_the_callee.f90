! The bounds that an argument is checked against may use an imported variable of the caller's host,
! or a variable of the callee.
! options: --check=shape
module bounds
  implicit none
contains
  subroutine host(n, fill)
    integer, intent(in) :: n
    interface
      subroutine fill(a)
        import :: n
        integer :: a(n)
      end subroutine
    end interface
    call inner
  contains
    subroutine inner
      integer :: a(3)
      call fill(a)
      if (any(a /= 7)) stop 1
    end subroutine
  end subroutine

  recursive subroutine shrink(n, a)
    integer, intent(in) :: n
    integer :: w(n), a(size(w))
    a(1) = n
    if (n > 1) call shrink(n - 1, a(2:))
  end subroutine
end module

subroutine sevens(a)
  integer :: a(3)
  a = 7
end subroutine

use bounds
implicit none
external :: sevens
integer :: a(3)
call host(3, sevens)
call shrink(3, a)
if (any(a /= [3, 2, 1])) stop 2
print '(a)', 'ok'
end
