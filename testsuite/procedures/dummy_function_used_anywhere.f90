! A typed dummy is a function wherever a statement gives it arguments, and a caller analysed earlier knows that.
module users
contains
  subroutine first(total)
    integer, intent(out) :: total
    total = 0
    call in_limit(double, total)
    call in_target(double, total)
    call in_range(double, total)
    call in_allocate(double, total)
    call in_mask(double, total)
  end subroutine
  integer function double(i)
    double = 2*i
  end function
  subroutine in_limit(f, total)
    integer :: f, total
    do i = 1, f(2)
      total = total + 1
    end do
  end subroutine
  subroutine in_target(f, total)
    integer :: f, total, a(4)
    a = 0
    a(f(2)) = 10
    total = total + a(4)
  end subroutine
  subroutine in_range(f, total)
    integer :: f, total, a(4)
    a = 100
    total = total + sum(a(f(1):))
  end subroutine
  subroutine in_allocate(f, total)
    integer :: f, total
    integer, allocatable :: a(:)
    allocate (a(f(500)))
    total = total + size(a)
  end subroutine
  subroutine in_mask(f, total)
    integer :: f, total, a(4)
    a = [1, 2, 3, 4]
    where (a > f(1)) a = 5000
    total = total + sum(a(3:))
  end subroutine
end module

use users
integer :: total
call first(total)
if (total /= 4 + 10 + 300 + 1000 + 10000) stop 1
print '(a)', 'ok'
end
